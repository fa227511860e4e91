import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { describe, expect, onTestFinished, test } from "vitest";
import { Baseline } from "../../contracts/site/baseline.js";
import { formatBaseline, readBaseline } from "../../contracts/site/baseline-file.js";
import { baselineName } from "../../contracts/site/baseline-page.js";
import { serve } from "../../tools/serve.js";
import { stoppedSite } from "../cli/command.js";
import { check, command, oldSite, QUICK, scratch } from "./old-site.js";

const read = (file) => JSON.parse(readFileSync(file, "utf8"));
const CRASH = (page, id) => `NullReferenceException in Shop.${page}.${id}_Click`;

test("the run that writes a baseline fails, and the next passes, with another seed, port, data, build and record", async () => {
  const defects = ["orders: left forgets", "orders: basket forgets", "orders: right crashes"];
  const [site, moved, path] = [await oldSite(...defects), await oldSite(...defects), scratch()];
  const flags = ["--baseline", path("known.json")];
  const first = await check(`${site.url}Orders.aspx?id=1&token=hunter2hunter2`, flags);
  expect([first.code, first.stdout]).toEqual([1, expect.stringContaining("with 3 entries")]);
  const text = readFileSync(path("known.json"), "utf8");
  expect(JSON.parse(text)).toEqual({
    version: 1,
    failures: {
      "/orders.aspx?id&token": { "idle-postback": ["#Main_left", "#basket"], "no-crash": [CRASH("orders", "right")] },
    },
    unchecked: {},
  });

  Object.assign(moved, { line: 77, start: 40 });
  const next = await check(
    `${moved.url}orders.aspx?token=another-token&id=2`,
    flags,
    "--seed=9",
    "--json",
    "--junit",
    path("j.xml"),
  );
  expect([next.code, JSON.parse(next.stdout)]).toMatchObject([
    0,
    {
      version: 1,
      ok: true,
      pages: [{ ok: false }],
      results: [
        { status: "failed", known: true, failure: { known: true }, further: [{ known: true }] },
        { status: "failed", known: true },
      ],
    },
  ]);
  expect(readFileSync(path("j.xml"), "utf8")).toMatch(/failures="0" errors="0" skipped="2"[^]*known failure/);
  expect([readFileSync(path("known.json"), "utf8"), readdirSync(path(""))]).toEqual([text, ["j.xml", "known.json"]]);
});

test.each([
  ["forgets", "left", "right", "#Main_right"],
  ["forgets", "right", "left", "#Main_left"],
  ["crashes", "left", "right", CRASH("orders", "right")],
  ["crashes", "right", "left", CRASH("orders", "left")],
])(
  "a new defect does not hide behind an old one: it %s on the %s, and then on the %s",
  async (how, old, added, mark) => {
    const [site, file] = [await oldSite(`orders: ${old} ${how}`), scratch()("known.json")];
    await check(site.pages("orders"), "--baseline", file);
    site.defects.add(`orders: ${added} ${how}`);
    const { code, stdout } = await check(site.pages("orders"), "--baseline", file);
    expect(code).toBe(1);
    expect(stdout).toContain(`2. click button "More ${added}"`);
    expect(stdout).not.toContain(`click button "More ${old}"`);
    // Without the baseline, the search would stop at the old one.
    expect(stdout).toMatch(/Replay: .* --baseline \S*known.json/);
    expect(stdout.split("does not list")[1]).toContain(mark);
  },
);

test("two boxes whose text is not encoded are two defects, though neither shows under an id", async () => {
  const raw = new Set(["name"]);
  const server = await serve(async (request) => {
    const form = new URLSearchParams(await request.text());
    const encoded = (name) => (form.get(name) ?? "").replace(/[&<>"']/g, (one) => `&#${one.charCodeAt(0)};`);
    const names = ["name", "town"];
    const boxes = names.map((name) => `<input name="${name}" value="${encoded(name)}">`);
    const echoes = names.map((name) => `<p>${raw.has(name) ? (form.get(name) ?? "") : encoded(name)}</p>`);
    const state = '<input type="hidden" name="__VIEWSTATE" value="">';
    const html = `<form method="post">${state}${boxes.join("")}<input type="submit" name="go" value="Show">${echoes.join("")}</form>`;
    return new Response(html, { headers: { "content-type": "text/html" } });
  });
  onTestFinished(() => server.stop());
  const args = ["check", server.url, "--no-cases", "--only=text-stays-text", "--baseline", scratch()("known.json")];
  expect([(await command(args)).code, (await command([args, "--seed=2"])).code]).toEqual([1, 0]);
  raw.add("town");
  expect(await command(args)).toMatchObject({ code: 1, stdout: expect.stringContaining("/: text-stays-text, #town") });
});

test("what no longer fails is listed, and an update drops only what was checked", async () => {
  const site = await oldSite("a: left forgets", "a: right crashes", "b: left forgets", "c: left forgets");
  const file = scratch()("known.json");
  expect((await check(site.pages("a", "b", "c"), "--baseline", file, "--update-baseline")).code).toBe(0);
  site.defects = new Set(["a: right forgets", "c: is closed"]);
  const partly = (...more) =>
    command(["check", site.pages("a", "c"), "--no-cases", "--only=idle-postback", "--baseline", file, ...more]);
  const before = readFileSync(file, "utf8");
  const listing = await partly();
  expect([listing.code, readFileSync(file, "utf8")]).toEqual([2, before]);
  expect(listing.stdout).toMatch(/1 entry that no longer fails.*\n {2}\/a.aspx: idle-postback, #Main_left\n$/);
  expect((await partly("--update-baseline")).code).toBe(0);
  expect(read(file)).toMatchObject({ unchecked: { "/c.aspx": expect.stringContaining("403") } });
  expect(read(file).failures).toEqual({
    "/a.aspx": { "idle-postback": ["#Main_right"], "no-crash": [CRASH("a", "right")] },
    "/b.aspx": { "idle-postback": ["#Main_left"] },
    "/c.aspx": { "idle-postback": ["#Main_left"] },
  });
});

test("a page that is known not to open is no error and no pass, and one that newly does not gives 2", async () => {
  const [site, path] = [await oldSite("b: is closed"), scratch()];
  const again = (...more) => check(site.pages("a", "b", "c"), "--baseline", path("known.json"), ...more);
  expect((await again()).code).toBe(2);
  expect(readFileSync(path("known.json"), "utf8")).not.toContain(new URL(site.url).port);
  const known = await again("--junit", path("j.xml"));
  expect([known.code, known.stderr]).toEqual([0, ""]);
  expect(known.stdout).toContain("b.aspx: could not be checked (known)");
  expect(readFileSync(path("j.xml"), "utf8")).toMatch(/errors="0" skipped="1"[^]*"can be checked"><skipped/);
  site.defects = new Set(["c: is closed"]);
  const changed = await again();
  expect(changed.code).toBe(2);
  expect(changed.stdout).toMatch(/no longer fails.*\n {2}\/b.aspx: cannot be checked/);
});

test("a defect stays known under a law that it breaks too, and under no other", () => {
  const file = scratch()("known.json");
  writeFileSync(file, formatBaseline([{ page: "/a.aspx", law: "cycles-settle", mark: "#names" }]));
  const failure = { defect: { marks: ["#names"] } };
  const results = [
    ...["input-kept", "text-stays-text"].map((law) => ({ law, status: "failed", failure, further: [] })),
    { law: "cycles-settle", status: "passed" },
  ];
  const baseline = new Baseline(file, false);
  const outcome = baseline.judge({ subject: "http://host/a.aspx", results });
  expect(outcome.results.map(({ known }) => known)).toEqual([true, false, undefined]);
  expect(baseline.settle([outcome], false).news.noLongerFailing).toEqual([]);
});

test("a server that is down is not recorded", async () => {
  const file = scratch()("known.json");
  const { code } = await check(await stoppedSite(), "--baseline", file, "--update-baseline");
  expect([code, existsSync(file)]).toEqual([2, false]);
});

test("an interrupted run neither starts a baseline nor drops what it did not get to", async () => {
  const file = scratch()("known.json");
  const interruptedAtB = async (...more) => {
    const site = await oldSite();
    const controller = new AbortController();
    let seen = 0;
    site.onRequest = (page) => page === "b" && ++seen === 20 && controller.abort();
    return command(["check", site.pages("a", "b", "c"), QUICK, "--baseline", file, ...more], controller.signal);
  };
  expect([(await interruptedAtB()).code, existsSync(file)]).toEqual([130, false]);
  writeFileSync(
    file,
    formatBaseline(
      ["a", "b", "c"].map((name) => ({ page: `/${name}.aspx`, law: "idle-postback", mark: "#Main_left" })),
    ),
  );
  expect((await interruptedAtB("--update-baseline")).code).toBe(130);
  expect([Object.keys(read(file).failures), read(file).unchecked]).toEqual([["/b.aspx", "/c.aspx"], {}]);
});

test("a comparison goes on past a known difference", async () => {
  const [first, second, file] = [await oldSite(), await oldSite("a: left forgets"), scratch()("known.json")];
  const compare = () => command(["compare", first.pages("a"), second.pages("a"), "--no-cases", "--baseline", file]);
  expect((await compare()).code).toBe(1);
  expect(read(file).failures).toEqual({ "/a.aspx against /a.aspx": { "same-behaviour": ["#Main_left"] } });
  expect((await compare()).code).toBe(0);
  second.defects.add("a: right crashes");
  expect(await compare()).toMatchObject({ code: 1, stdout: expect.stringContaining("how Main_rightUp ends") });
});

describe("the file", () => {
  const RELEASED = new URL("../kit/released/baseline-version-1.json", import.meta.url);
  const text = readFileSync(RELEASED, "utf8");

  test("of version 1 is read, and written again as it was, in whatever order its entries come", () => {
    const entries = readBaseline(RELEASED);
    expect(entries).toContainEqual({ page: "/bücher.aspx?id", law: "idle-postback", mark: "#Main_Größe" });
    expect(formatBaseline(entries.toReversed())).toBe(text);
  });

  const plain = JSON.stringify(JSON.parse(text), null, "\t");
  test.each(
    Object.entries({
      "with a byte-order mark and CRLF": Buffer.from(`\ufeff${plain.replaceAll("\n", "\r\n")}`),
      "as UTF-16": Buffer.from(`\ufeff${plain}`, "utf16le"),
      "as UTF-16 without a mark": Buffer.from(plain, "utf16le").swap16(),
      "in a code page": Buffer.from(text, "latin1"),
      "with a comma left behind": Buffer.from(text.replace(/"\n(\s*\])/, '",\n$1')),
    }),
  )("opens when saved %s", (_, bytes) => {
    const file = scratch()("known.json");
    writeFileSync(file, bytes);
    expect(readBaseline(file)).toEqual(readBaseline(RELEASED));
  });

  test.each([
    ["", "it is empty"],
    [text.slice(0, 90), "it is not JSON"],
    [`{\n<<<<<<< HEAD\n}`, "line 2 starts a merge conflict"],
    [`{"version": 2, "failures": {}}`, "needs a newer control-contracts"],
    [`{"version": 1, "results": []}`, "may not be a baseline"],
    [`{"version": 1, "failures": {"/a": {"no-crash": "x"}}}`, '"no-crash" of "/a" must be a list'],
  ])("that is damaged costs no request, and is left alone: %#", async (content, words) => {
    const [site, file] = [await oldSite(), scratch()("known.json")];
    writeFileSync(file, content);
    const { code, stderr } = await check(site.pages("a"), "--baseline", file, "--update-baseline");
    expect([code, site.requests, readFileSync(file, "utf8"), stderr]).toEqual([
      2,
      0,
      content,
      expect.stringContaining(words),
    ]);
  });
});

test.each([
  ["http://u:[redacted]@host:81/Shop/Item.aspx?b=2&A=1#top", "/shop/item.aspx?a&b"],
  ["https://host/([redacted])/Shop/Default.aspx", "/shop/"],
  ["http://host", "/"],
  ["http://host/products/17/edit", "/products/*/edit"],
  ["http://a/x.aspx?id=1 against http://b/y.aspx?id=2", "/x.aspx?id against /y.aspx?id"],
  ["Acme.Pager", "Acme.Pager"],
])("%s is known as %s", (subject, name) => expect(baselineName(subject)).toBe(name));

test("pages that were missed because the server had stopped are not recorded", async () => {
  const [site, stopped, file] = [await oldSite(), await stoppedSite(), scratch()("known.json")];
  const run = () => check([...site.pages("a"), `${stopped}b.aspx`], "--baseline", file);
  expect([(await run()).code, read(file).unchecked, (await run()).code]).toEqual([2, {}, 2]);
});
