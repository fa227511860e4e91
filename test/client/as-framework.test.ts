// The neighbours of the mocks in framework/: other forms of the same behaviour, and what only looks like it.
import { describe, expect, test } from "vitest";
import { checkPage } from "control-contracts";
import { readDocument } from "../../contracts/page/dom/read-document.js";
import { delta, form, html, mockSite, PAGE, redirect, resultOf, visit } from "./mock-site.js";

const BUTTON = '<input type="submit" name="go" id="go" value="Go">';
const GO = form(BUTTON);
const formFor = (action, content) => form(content).replace("./Page.aspx", action);
const link = (target, id = "") => `<a id="${id}" href="javascript:__doPostBack('${target}','')">${target}</a>`;
const manager = (lists = "['tup','up'], [], []", master = "") =>
  `<script>Sys.WebForms.PageRequestManager._initialize('sm', 'f', ${lists}, 90, '${master}');</script>`;
const check = async (answer, law, options = {}) =>
  resultOf(await checkPage(PAGE, { fetch: mockSite(answer).fetch, only: [law], ...options }), law);
const yellow = (type) => html(`<title>No</title><!-- \n[${type}]: No.\n-->`, { status: 500 });

describe("an error page with status 200", () => {
  const clickFor = async (reply, elsewhere = form("Elsewhere")) => {
    const { page } = await visit(({ isPost, path }) => (isPost ? reply : path === "/shop/Page.aspx" ? GO : elsewhere));
    return page.click("Go").catch((error) => error.kind);
  };

  test.each([
    ["in place, without a form", "<h1>Sorry</h1>An unexpected error has occurred."],
    ["in place, in German", "<title>Fehler</title>"],
    ["that is ASP.NET's own", "<title>Nein</title><!-- \n[FormatException]: Nein.\n-->"],
    ["by transfer, known by its name", formFor("GenericError.aspx", "抱歉")],
    ["by transfer, known by its heading", formFor("Sorry.aspx", "<h1>Something went wrong</h1>")],
    ["by a redirect with a query", redirect("/Help.aspx?statusCode=500")],
    ["by a redirect to a plain file", redirect("/sorry.htm"), "<h1>Error</h1>"],
  ])("%s is a crash", async (_, reply, elsewhere) => {
    expect(await clickFor(reply, elsewhere)).toBe("crash");
  });

  test.each([
    ["the page's own message", form("<h1>Error</h1>An error occurred: the name is taken.")],
    ["a transfer to a receipt", formFor("Receipt.aspx", "<h1>Thank you</h1>")],
    ["an entry of an error log", redirect("/errors/Detail.aspx?id=500"), formFor("Detail.aspx", "<h1>Error 17</h1>")],
    [
      "an article",
      redirect("/Post.aspx"),
      formFor("Post.aspx", `<h1>Error handling</h1>${"An error occurred. ".repeat(40)}`),
    ],
  ])("%s is none", async (_, reply, elsewhere) => {
    expect(await clickFor(reply, elsewhere)).toBeUndefined();
  });

  test.each(["<h1>Error</h1>", formFor("Error.aspx", BUTTON)])("on opening breaks no-crash (%#)", async (page) => {
    expect((await check(page, "no-crash")).failure.message).toContain("its error page");
  });

  test("another page that a transfer shows is not held to this one's laws", async () => {
    const receipt = formFor("Receipt.aspx", `Receipt ${link("print")}`);
    const answer = ({ fields, path }) =>
      path.endsWith("Receipt.aspx") ? yellow("Exception") : fields.go ? receipt : GO;
    expect((await check(answer, "no-crash", { writes: true })).status).toBe("passed");
  });
});

describe("an idle postback", () => {
  const crashesOnAnyPost =
    (page) =>
    ({ isPost }) =>
      isPost ? yellow("NullReferenceException") : page;

  test("is not sent from a page that cannot post", async () => {
    const site = mockSite(form('<a href="Other.aspx">Other</a><button type="button" onclick="print()">Print</button>'));
    await checkPage(PAGE, { fetch: site.fetch });
    expect(site.requests.filter(({ isPost }) => isPost)).toEqual([]);
  });

  test.each([
    ["Enter in its one box", '<input name="q">'],
    ["a button that may not be tried", BUTTON.replace('"Go"', '"Next"')],
  ])("finds the crash of a page that posts by %s", async (_, content) => {
    const options = { avoid: ["Next"] };
    const outcome = await check(crashesOnAnyPost(form(content)), "no-crash", options);
    expect(outcome.failure.message).toContain("NullReferenceException");
  });

  test("does not count where the page's own postbacks all work", async () => {
    const answer = ({ isPost, fields }) =>
      isPost && fields.__EVENTTARGET !== "show" ? yellow("InvalidCastException") : form(link("show"));
    expect((await check(answer, "no-crash")).status).toBe("passed");
  });

  test("does not name a page that takes events of its own", async () => {
    const { site, page } = await visit(form(link("__Page")));
    await page.idle();
    expect(site.last.fields.__EVENTTARGET).not.toMatch(/^(?:__Page)?$/);
  });

  test("may not bring an answer that a page with two buttons could not have meant", async () => {
    const answer = ({ isPost }) => form(`${isPost ? '<a href="Help.aspx">Help</a>' : ""}${BUTTON}${link("more")}`);
    expect((await check(answer, "idle-postback")).status).toBe("failed");
  });
});

describe("requests", () => {
  test("have a browser's headers, unless others are given", async () => {
    const { site, page } = await visit(formFor("Page.aspx?x=1", BUTTON), { headers: { "Accept-Language": "de" } });
    await page.click("Go");
    const sent = site.requests.map(({ headers }) =>
      ["accept-language", "referer", "origin"].map((name) => headers.get(name)),
    );
    expect(sent).toEqual([
      ["de", null, null],
      ["de", PAGE, "http://localhost"],
    ]);
  });

  test.each([
    [302, false],
    [307, true],
  ])("after a %i to the same address, reloading posts: %s", async (status, posts) => {
    let count = 0;
    const { site, page } = await visit(() => (count++ === 1 ? redirect(PAGE, status) : GO));
    await page.click("Go");
    await page.refresh();
    expect(site.last.isPost).toBe(posts);
  });

  test("go to the real page behind a rewritten address", async () => {
    const site = mockSite(formFor("/Post.aspx?id=7", BUTTON));
    const report = await checkPage("http://localhost/2020/spring", { fetch: site.fetch, only: ["idle-postback"] });
    expect(resultOf(report, "idle-postback").status).toBe("passed");
    expect(site.requests.find(({ isPost }) => isPost).url).toBe("http://localhost/Post.aspx?id=7");
  });

  test("do not go to a page with another form", async () => {
    const site = mockSite(({ path }) => formFor("/Pay.aspx", path === "/Pay.aspx" ? '<input name="card">' : BUTTON));
    await expect(checkPage(PAGE, { fetch: site.fetch })).rejects.toThrow("posts to another page, /Pay.aspx");
    expect(site.requests.filter(({ isPost }) => isPost)).toEqual([]);
  });

  test("keep a cookieless ticket when the session expires", async () => {
    const start = `/(S(${"a".repeat(24)})F(ticket))/Page.aspx`;
    const { site, page } = await visit(({ path }) => (path.includes("S(") ? GO : redirect(start)));
    page.expireSession();
    await page.click("Go");
    const { path } = site.last;
    await page.click("Go");
    expect(path).toMatch(/^\/\(S\((?!a{24})[a-z]{24}\)F\(ticket\)\)\/Page.aspx$/);
    expect(site.last.path).toBe(path);
  });
});

describe("partial postbacks", () => {
  const replying = (page, ...entries) =>
    visit(({ fields }) => (fields.__ASYNCPOST ? delta(["#", "", "4"], ...entries) : page));
  const PANEL = `${manager()}<div id="up">${BUTTON}</div>`;

  test.each([
    ["Expected List<int>.", "500 Expected List<int>."],
    ["", "gives no message"],
  ])("report the error %j", async (text, message) => {
    const { page } = await replying(form(PANEL), ["error", "500", text]);
    await expect(page.click("Go")).rejects.toThrow(message);
  });

  test("drop the count of split view state, and keep other hidden fields", async () => {
    const hidden = ["__VIEWSTATEFIELDCOUNT", "__PREVIOUSPAGE"].map(
      (name) => `<input type="hidden" name="${name}" value="2">`,
    );
    const { site, page } = await replying(form(hidden.join("") + PANEL));
    await page.click("Go");
    await page.click("Go");
    expect([site.last.fields.__VIEWSTATEFIELDCOUNT, site.last.fields.__PREVIOUSPAGE]).toEqual([undefined, "2"]);
  });

  test.each([true, false])("set a timer outside the panel to running: %s", async (runs) => {
    const timer = `<span id="t"></span><script>$create(Sys.UI._Timer, {"enabled":${!runs},"uniqueID":"t"}, null, null, $get("t"));</script>`;
    const { page } = await replying(form(PANEL + timer), ["dataItemJson", "t", `[${runs},1000]`]);
    const before = page.actions.length;
    await page.click("Go");
    expect([before, page.actions.length]).toEqual(runs ? [1, 2] : [2, 1]);
  });

  test.each([
    ["a container without the master's name", "m$grid$ctl02$show", "grid", undefined],
    ["no container at all", "m$list$ctl02$show", "other", "up|m$list$ctl02$show"],
  ])("go by %s", async (_, target, outer, source) => {
    const content = `${manager(undefined, "m")}<div id="${outer}"><div id="up">${link(target, "show_0")}</div></div>`;
    const { site, page } = await replying(form(content));
    await page.click(target);
    expect(site.last.fields.sm).toBe(source);
  });
});

test.each([
  ["another tab", `<div class="ajax__tab_panel" id="p" style="display:none">${BUTTON}</div>`, ["Go"]],
  [
    "a disabled tab",
    `<div class="ajax__tab_panel" id="p" style="display:none">${BUTTON}</div>
     <script>$create(Sys.Extended.UI.TabPanel, {"enabled":false,"headerTab":$get("h")}, null, {"owner":"t"}, $get("p"));</script>`,
    [],
  ],
  [
    "a default button",
    `<div onkeypress="javascript:return WebForm_FireDefaultButton(event, &#39;go&#39;)"><input name="q"><p hidden>${BUTTON}</p></div>`,
    ["Go"],
  ],
  ["nodes that nothing expands", `<table></table><div id="n0Nodes" style="display:none">${BUTTON}</div>`, []],
])("hidden as %s, these actions are offered", async (_, content, actions) => {
  expect((await visit(form(content))).page.actions).toEqual(actions);
});

test("content has the looks of options, and neither the framework's wrapper nor a session's id", () => {
  const content = `<div class="aspNetHidden"></div><a href="/(S(abc))/A.aspx">A</a>
    <select name="s"><option title="Four seats" disabled>S</select>`;
  expect(readDocument(form(content)).items.flatMap(({ text }) => text ?? [])).toEqual([
    '"A" /A.aspx',
    '<option title="Four seats" disabled>',
  ]);
});
