// Each reply here is large enough that reading it in quadratic time would outlast the test's limit.
import { expect, test } from "vitest";
import { checkPage } from "control-contracts";
import { placeOf } from "../../contracts/page/dom/dom.js";
import { MAX_DEPTH } from "../../contracts/page/dom/parse.js";
import { readDocument } from "../../contracts/page/dom/read-document.js";
import { htmlReport } from "../../contracts/report/html/page.js";
import { checkInProcess } from "../cli/in-process.js";
import { serveMock } from "./framework.js";
import { form, html, mockSite, PAGE, resultOf, visit } from "./mock-site.js";

const BUTTON = '<input type="submit" name="go" value="Go">';
const nested = (levels, content) => "<div>".repeat(levels) + content + "</div>".repeat(levels);

test("a page nested 50,000 deep is refused at the stated limit", async () => {
  const origin = await serveMock((_, response) => response.end(form(nested(50_000, BUTTON))));
  const { exit, failed, stderr } = await checkInProcess(`${origin}/Page.aspx`);
  expect([exit, failed]).toEqual([2, []]);
  expect(stderr).toContain("over the limit of 2000 levels");
});

test("a page at the limit is checked and reported", async () => {
  // html, body, form and the innermost element are levels too.
  const deep = (text) => form(`<label>${nested(MAX_DEPTH - 5, `${text}${BUTTON}<input name="t">`)}</label>`);
  const { fetch } = mockSite(({ isPost }) => deep(isPost ? "Lost" : "Kept"));
  const report = await checkPage(PAGE, { fetch, only: ["idle-postback"], ignore: ["form p"] });
  expect(resultOf(report, "idle-postback").failure.difference).toEqual(["- Kept", "+ Lost"]);
  expect(htmlReport([report])).toContain("Kept");
});

test.each([
  ["nested 50,000 deep", nested(50_000, "No")],
  ["full of dotted names", "A.".repeat(500_000)],
])("an error page %s is still a crash", async (_, body) => {
  const { page } = await visit(({ isPost }) => (isPost ? html(body, { status: 500 }) : form(BUTTON)));
  await expect(page.click("Go")).rejects.toMatchObject({ kind: "crash" });
});

test.each([
  ["a string that never ends", `<b onclick="return __doPostBack(${"\\'".repeat(500_000)}">x</b>`],
  ["a very long string", `<b onclick="alert('${"x".repeat(12_000_000)}'); return false">x</b>`],
  ["unfinished timers", `<script>${"$create(Sys.UI._Timer, {}".repeat(200_000)}</script>`],
  ["a label around many inputs", `<label>${"a<input>".repeat(60_000)}</label>`],
  ["an address that is nearly cookieless", `<a href="/(${"a()".repeat(100)}">x</a>`],
])("a page with %s is read", async (_, content) => {
  expect((await visit(form(BUTTON + content))).page.actions).toEqual(["Go"]);
});

test("every row of a long list has a place of its own", () => {
  const { items } = readDocument(form("<p>x</p>".repeat(200_000)));
  expect(new Set(items.map(({ node }) => placeOf(node))).size).toBe(200_000);
});

test("a partial reply may have very many entries", async () => {
  const ids = Array.from({ length: 50_000 }, (_, at) => `p${at}`);
  const markup =
    form(`<script>Sys.WebForms.PageRequestManager._initialize('sm', 'f', [], ['go',''], [], 90, '');</script>
    ${BUTTON}${ids.map((id) => `<b id="${id}"></b>`).join("")}`);
  const reply = ids.map((id) => `1|updatePanel|${id}|x|1|hiddenField|${id}|y|`).join("");
  const { site, page } = await visit(({ isPost }) => (isPost ? reply : markup));
  await page.click("Go");
  expect(page.text).toBe("x".repeat(ids.length));
  await page.click("Go");
  expect(site.last.fields.p49999).toBe("y");
});

test("a form whose action stops being an address ends the sequence, not the check", async () => {
  const { fetch } = mockSite(({ fields }) => form(BUTTON).replace("./Page.aspx", fields.go ? "http://[" : "Page.aspx"));
  expect(resultOf(await checkPage(PAGE, { fetch, only: ["no-crash"] }), "no-crash").status).toBe("passed");
});
