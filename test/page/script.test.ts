// Comments, strings, templates and regex literals neither hide script nor count as script.
import { describe, expect, test } from "vitest";
import { canPostBack } from "../../contracts/page/actions/ways-to-post.js";
import type { Action } from "../../contracts/page/dom/model.js";
import { readDocument } from "../../contracts/page/dom/read-document.js";
import { type Screen, screenOf } from "../../contracts/page/dom/screen.js";
import { validatorsOn, validatorsRunBy } from "../../contracts/page/forms/validators.js";
import { partsForBrowser } from "../../contracts/page/script/own-script.js";
import { parseScript } from "../../contracts/page/script/parse.js";
import { hasOwnGuard } from "../../contracts/page/script/script-calls.js";
import { linksIn } from "../../contracts/site/links.js";
import { form, PAGE } from "../client/mock-site.js";
import { expando } from "../client/validator-markup.js";

function screenWith(content: string): Screen {
  const body = form(content);
  return screenOf({ status: 200, url: PAGE, type: "text/html", body }, readDocument(body));
}

const block = (script: string): string => `<script>${script}</script>`;
const buttonWith = (handler: string, type = "submit"): string =>
  `<input type="${type}" name="go" id="go" onclick="${handler.replaceAll('"', "&quot;")}">`;
const actionIn = (content: string): Action | undefined =>
  screenWith(content).document.items.find((item) => item.kind === "action");

const TIMER = '$create(Sys.UI._Timer, {"enabled":true,"uniqueID":"t"}, null, null, $get("t"));';
const MANAGER = "Sys.WebForms.PageRequestManager._initialize('sm', 'f', ['tp',''], [], [], 90, '');";
const BOX = '<input name="box" id="box">';

describe.each([
  ["a block comment", "/* don't remove */"],
  ["a comment after code", "var x = 1; // it's needed\n"],
  ["an HTML comment", "<!-- don't show\n"],
  ["a regex literal", "var quote = /'/;"],
  ["a template", "var text = `it's`;"],
])("an apostrophe in %s", (_, before) => {
  test("does not hide the author's script", () => {
    expect(partsForBrowser(screenWith(block(before)))).toEqual([]);
    expect(partsForBrowser(screenWith(block(`${before} start();`)))).toHaveLength(1);
  });

  test("does not hide that a click is cancelled", () => {
    expect(actionIn(buttonWith(`${before} go();`))).toBeDefined();
    expect(actionIn(buttonWith(`${before} go(); return false;`))).toBeUndefined();
  });

  test("does not hide a button's own check", () => {
    expect(hasOwnGuard(`${before} return validate();`)).toBe(true);
  });
});

describe.each<[string, (code: string) => string]>([
  ["a block comment", (code) => `/* ${code} */`],
  ["a line comment", (code) => `var x; // ${code}\n`],
  ["an HTML comment", (code) => `<!-- ${code} -->\n`],
  ["a string", (code) => `var text = ${JSON.stringify(code)};`],
  ["a template", (code) => `var text = \`${code}\`;`],
  ["a regex literal", (code) => `var pattern = /${code}/;`],
])("what stands in %s", (_, hidden) => {
  test("is no postback", () => {
    const handler = `${hidden("__doPostBack('old','');")} __doPostBack('new','')`;
    expect(actionIn(buttonWith(handler, "button"))?.postBack?.target).toBe("new");
  });

  test("asks no question, and does not disable the button", () => {
    const handler = `${hidden("confirm('?'); this.disabled = true;")} __doPostBack('go','')`;
    expect(actionIn(buttonWith(handler))).toMatchObject({ asks: false, submits: true });
  });

  test("starts no timer and no partial rendering", () => {
    const { timers, partial } = screenWith(block(hidden(TIMER + MANAGER))).document;
    expect([timers.size, partial]).toEqual([0, undefined]);
  });

  test("neither sets up a validator nor runs one", () => {
    const override = block(hidden('v.enabled = "False";'));
    const screen = screenWith(BOX + expando("RequiredField") + override + buttonWith(hidden("Page_ClientValidate()")));
    expect(validatorsOn(screen)).toMatchObject([{ enabled: true }]);
    expect(validatorsRunBy(screen, screen.document.elementsById.get("go"))).toEqual([]);
  });

  test("is no link", () => {
    const { document } = screenWith(buttonWith(`${hidden("location = 'old.aspx';")} location = 'new.aspx'`, "button"));
    expect(linksIn(document, PAGE).map(({ url }) => url)).toEqual(["http://localhost/shop/new.aspx"]);
  });

  test("takes no browser", () => {
    expect(partsForBrowser(screenWith(block(hidden("start();"))))).toEqual([]);
  });
});

test("script between the lines <!-- and --> is read", () => {
  const { timers, partial } = screenWith(block(`<!--\n${TIMER}${MANAGER}\n//-->`)).document;
  expect([timers.get("t"), partial?.manager]).toEqual([{ name: "t", isRunning: true }, "sm"]);
});

test("a template that is kept in a script element is no script", () => {
  expect(screenWith(`<script type="text/template">${MANAGER}</script>`).document.partial).toBeUndefined();
});

test.each([
  ["__doPostBack(`go`, 3)", { target: "go", argument: "3" }],
  ["window.__doPostBack('go')", { target: "go", argument: "" }],
  ["setTimeout(function () { __doPostBack('go', 'a\\u0027b') }, 0)", { target: "go", argument: "a'b" }],
  ["__doPostBack(`row${n}`, '')", undefined],
  ["return\n__doPostBack('go', '')", undefined],
])("the postback of %j is %j", (handler, expected) => {
  const postBack = actionIn(buttonWith(handler, "button"))?.postBack;
  expect(postBack && { target: postBack.target, argument: postBack.argument }).toEqual(expected);
});

test.each([
  ["if (!confirm('?')) return false;", 1],
  ["return confirm('?');", 0],
])("after %j, the validation that ASP.NET appends runs %i validators", (own, count) => {
  const appended = 'WebForm_DoPostBackWithOptions(new WebForm_PostBackOptions("go", "", true, "", "", false, false))';
  const screen = screenWith(BOX + expando("RequiredField") + buttonWith(own + appended));
  expect(validatorsRunBy(screen, screen.document.elementsById.get("go"))).toHaveLength(count);
});

test.each([
  ["function later() { __doPostBack('a', ''); }", true],
  [`var settings = { postBack: "__doPostBack('a', '')" };`, true],
  ["// __doPostBack('a', '');", false],
  ["function __doPostBack(target, argument) {}", false],
])("a page with nothing but the script %j can post back: %s", (script, expected) => {
  expect(canPostBack(screenWith(block(script)))).toBe(expected);
});

test("handlers that differ only in their arguments are one thing for a browser to try", () => {
  const rows = `<b onclick="pick('Tea', 1)">a</b><b onclick="pick('Rum', 2)">b</b><b onclick="drop(2)">c</b>`;
  expect(new Set(partsForBrowser(screenWith(rows))).size).toBe(2);
});

describe("script that cannot be parsed", () => {
  test("is read as far as it can be", () => {
    expect(screenWith(block(`var size = <%= Size %>;\n${MANAGER}`)).document.partial?.manager).toBe("sm");
  });

  test.each([
    ["broken", "if ("],
    ["long and broken throughout", "\\'".repeat(500_000)],
    ["nested too deeply", "[".repeat(15_000)],
    ["too long", `var text = "${"x".repeat(3_000_000)}";`],
  ])("is left to a browser, and may ask a question, if it is %s", (_, script) => {
    expect(partsForBrowser(screenWith(block(script)))).toHaveLength(1);
    expect(actionIn(buttonWith(`confirm('?'); ${script}`))?.asks).toBe(true);
  });
});

test("a script is parsed once, until enough others have taken its place", () => {
  const first = parseScript("start()");
  expect(parseScript("start()")).toBe(first);
  for (const letter of "abcde") parseScript(`"${letter.repeat(1_000_000)}"`);
  expect(parseScript("start()")).not.toBe(first);
});
