import { expect, test } from "vitest";
import { whyLeftAlone } from "../../contracts/site/caution.js";
import { counterparts } from "../../contracts/site/counterpart.js";
import { button, checked, command, crash, link, page, redirect, siteOf, siteWith } from "./mock.js";

const PLAIN = page(button("show"));
const menu = (...paths) => page(paths.map((path) => link(path)).join(""));

test("follows links, frames, GET forms and scripted links, and stays on its origin", async () => {
  const other = await siteOf(() => PLAIN);
  const site = await siteWith({
    "/": `${menu("a.aspx", "A.ASPX#top", other.url, "mailto:a@b.invalid")}<iframe src="/frame.aspx"></iframe>
      <form action="find.aspx"><input name="q"></form><span onclick="location.href='shop/b.aspx'">b</span>
      <span onclick="location.href='half.aspx?id=' + id">c</span>`,
    "/a.aspx": PLAIN,
    "/frame.aspx": PLAIN,
    "/find.aspx": PLAIN,
    "/shop/b.aspx": menu("c.aspx"),
    "/shop/c.aspx": (request) => (request.isPost ? crash() : PLAIN),
  });
  const { code, pages, failed, leftAlone } = await checked("check", site.url, "--crawl");
  expect(pages).toEqual(["/", "/a.aspx", "/frame.aspx", "/find.aspx?q=", "/shop/b.aspx", "/shop/c.aspx"]);
  expect([code, failed, other.requests]).toEqual([1, ["/shop/c.aspx no-crash"], []]);
  expect(Object.values(leftAlone)).toEqual(["it is another site"]);
  expect((await checked("check", site.url)).pages).toEqual(["/"]);
});

test("opens two values of a parameter, and checks the second if its form is another", async () => {
  const ids = [1, 2, 3, 4];
  const site = await siteWith({
    "/": menu(...ids.flatMap((id) => [`same.aspx?id=${id}`, `other.aspx?id=${id}`, `/item/${id}`])),
    "/same.aspx": PLAIN,
    "/other.aspx": ({ query }) => page(button(query.get("id") === "1" ? "show" : "hide")),
    "/item/1": PLAIN,
    "/item/2": PLAIN,
  });
  const { pages } = await checked("check", site.url, "--crawl");
  expect(pages).toEqual(["/", "/same.aspx?id=1", "/other.aspx?id=1", "/item/1", "/other.aspx?id=2"]);
  expect(site.addresses().filter((address) => /[34]/.test(address))).toEqual([]);
});

test("a further parameter is checked if it changes what the page says", async () => {
  const site = await siteWith({
    "/": menu("list.aspx", "list.aspx?refresh=1", "list.aspx?colour=red"),
    "/list.aspx": ({ query }) => page(button("show") + (query.get("colour") ?? "all")),
  });
  expect((await checked("check", site.url, "--crawl")).pages).toEqual(["/", "/list.aspx", "/list.aspx?colour=red"]);
});

test("rewritten addresses are one page if their forms say so", async () => {
  const post = (id) =>
    `<form method="post" action="/post.aspx?id=${id}"><input type="hidden" name="__VIEWSTATE"></form>`;
  const site = await siteOf(({ path }) => (path === "/" ? menu("/p/one", "/p/two", "/p/three") : post(path.length)));
  expect((await checked("check", site.url, "--crawl")).pages).toEqual(["/", "/p/one"]);
});

test("titles under a date that have the same form are checked once, and listed", async () => {
  const paths = ["/2010/11/one.aspx", "/2011/01/two.aspx", "/2011/01/poll.aspx", "/a/one.aspx", "/a/two.aspx"];
  const site = await siteOf(({ path }) =>
    path === "/" ? menu(...paths) : page(button(path.includes("poll") ? "go" : "show")),
  );
  const { pages, notChecked } = await checked("check", site.url, "--crawl");
  expect(pages).toEqual(["/", ...paths.toSpliced(1, 1)]);
  expect(notChecked).toEqual({ "/2011/01/two.aspx": "it has the same form as /2010/11/one.aspx" });
});

test("finds the pages that postbacks lead to, and the links that they bring", async () => {
  const site = await siteWith({
    "/": ({ fields }) => {
      if (fields.next) return redirect("/second.aspx?step=2");
      if (fields.back) return redirect("/needy.aspx");
      return page(button("next") + button("more") + button("back") + (fields.more ? link("hidden.aspx") : ""));
    },
    "/second.aspx": ({ isPost }) => (isPost ? redirect("/third.aspx") : PLAIN),
    "/third.aspx": ({ isPost }) => (isPost ? redirect("/third.aspx?message=1") : PLAIN),
    "/hidden.aspx": PLAIN,
    "/needy.aspx": ({ headers }) => (headers.get("referer") ? PLAIN : crash()),
  });
  const { pages, errors, failed } = await checked("check", site.url, "--crawl");
  expect(pages.sort()).toEqual(["/", "/hidden.aspx", "/needy.aspx", "/second.aspx?step=2", "/third.aspx"]);
  expect([failed, errors]).toEqual([[], { "/needy.aspx": expect.stringContaining("Only a postback leads") }]);
});

test("lists what has nothing to check, and counts none of it as a pass", async () => {
  const site = await siteWith({
    "/": `${link("about.htm")}${link("feed.aspx")}${link("gone.aspx")}${link("old.aspx")}${link("terms.pdf")}`,
    "/about.htm": `<p>About</p>`,
    "/feed.aspx": () => new Response("<rss/>", { headers: { "content-type": "text/xml" } }),
    "/old.aspx": () => redirect("/new.aspx"),
    "/new.aspx": PLAIN,
  });
  const { code, pages, notChecked, leftAlone } = await checked("check", site.url, "--crawl");
  expect([code, pages, leftAlone]).toEqual([0, ["/new.aspx"], { "/terms.pdf": "it is a file or a service" }]);
  expect(notChecked).toEqual({
    "/": "it has no form",
    "/about.htm": "it has no form",
    "/feed.aspx": "it is not HTML",
    "/gone.aspx": "it was not found",
    "/old.aspx": "it redirects to /new.aspx",
  });
  const { stdout } = await command("check", site.url, "--crawl", "--only", "unique-names", "--no-cases");
  expect(stdout).toMatch(/Not checked \(it is not HTML\): \S*\/feed\.aspx/);
  const empty = await checked("check", `${site.url}about.htm`, "--crawl");
  expect([empty.code, empty.report.error]).toEqual([2, expect.stringContaining("nothing was checked")]);
});

test("a page behind a login could not be checked", async () => {
  const site = await siteWith({
    "/": menu("admin.aspx"),
    "/admin.aspx": () => redirect("/login.aspx?ReturnUrl=%2fadmin.aspx"),
    "/login.aspx": PLAIN,
  });
  const { code, errors } = await checked("check", site.url, "--crawl");
  expect([code, errors]).toEqual([2, { "/admin.aspx": expect.stringContaining("--sign-in") }]);
});

test("never requests a write, a sign-out or what is to be avoided, by link or by redirect", async () => {
  const site = await siteWith({
    "/": page(
      `<a href="x.aspx?id=1"><img src="x.gif"></a>${link("x.aspx?id=1", "Delete")}${link("bye.aspx", "Log out")}` +
        `${link("Reports/Big.aspx")}${link("go.aspx")}<a href="y.aspx" onclick="return confirm('Sure?')">Y</a>`,
    ),
    "/go.aspx": () => redirect("/z.aspx?action=remove"),
  });
  const { leftAlone, notChecked } = await checked("check", site.url, "--crawl", "--writes", "--avoid", "reports/");
  expect(site.addresses()).toEqual(["/", "/go.aspx"]);
  expect(leftAlone).toEqual({
    "/x.aspx?id=1": "it looks like a write",
    "/y.aspx": "it looks like a write",
    "/bye.aspx": "it looks like sign-out",
    "/Reports/Big.aspx": "it is to be avoided",
  });
  expect(notChecked["/go.aspx"]).toMatch(/not followed: it looks like a write/);
});

const reasonFor = (path, label = "", options = {}) =>
  whyLeftAlone({ url: `http://localhost${path}`, label, marks: [], asks: false }, options);

test.each([
  ["/DeleteUser.aspx?id=3"],
  ["/deleteuser.aspx?id=3"],
  ["/list.aspx?operate=update&id=3", "审核"],
  ["/list.aspx?operate=delete&id=3", "Edit"],
  ["/list.aspx?del=3"],
  ["/AddToCart.aspx?id=3"],
  ["/items/3/approve"],
  ["/item.aspx/remove/3"],
  ["/item.aspx?id=3", "Archive"],
  ["/x.aspx?id=3", "Löschen"],
  ["/x.aspx", "Delete all of the old orders"],
  ["/ClearCache.aspx"],
  ["/ResetData.aspx"],
  ["/order.aspx?id=3&do=cancel"],
])("%s (%s) looks like a write", (path, label = "") => {
  expect(reasonFor(path, label)).toBe("it looks like a write");
  expect(reasonFor(path, label, { notWrite: [path] })).toBeUndefined();
});

test.each([
  ["/AddProduct.aspx", "Add a product"],
  ["/Register.aspx", "Sign up"],
  ["/Account/change-password.aspx", "Change password"],
  ["/post.aspx?post=3", "How to delete a file"],
  ["/Book.aspx?id=3"],
  ["/archive.aspx", "Archive"],
  ["/Edit.aspx?id=3", "Edit"],
  ["/Add_entry.aspx?id=3", "Edit"],
  ["/list.aspx?operate=update&id=3", "编辑"],
  ["/DeletedItems.aspx"],
  ["/Updates.aspx?year=2010"],
  ["/Login.aspx?ReturnUrl=Delete"],
  ["/Address.aspx?id=3"],
])("%s (%s) does not", (path, label = "") => {
  expect(reasonFor(path, label)).toBeUndefined();
  expect(reasonFor(path, label, { isWrite: [path.slice(1, 5)] })).toBe("it looks like a write");
});

test("says when the limit is hit", async () => {
  const site = await siteOf(({ path }) => menu(`${path.replace(".aspx", "")}x.aspx`));
  const { pages, report } = await checked("check", `${site.url}p.aspx`, "--crawl", "--max-pages", "3");
  expect([pages.length, site.addresses().length, report.crawl.limit]).toEqual([3, 3, { pages: 3, waiting: 1 }]);
  const { stdout } = await command("check", site.url, "--crawl", "--max-pages=1", "--only=no-crash", "--no-cases");
  expect(stdout).toContain("limit of 1 page");
});

test("shards check every page once between them", async () => {
  const paths = [..."abcdefgh"].map((name) => `/${name}.aspx`);
  const site = await siteOf(() => menu(...paths));
  const shardsOf = async (...args) => {
    const parts = [];
    for (const shard of ["1/3", "2/3", "3/3"]) parts.push((await checked("check", ...args, "--shard", shard)).pages);
    return parts;
  };
  const crawled = await shardsOf(`${site.url}a.aspx`, "--crawl");
  expect(crawled.flat().sort()).toEqual(paths);
  expect(crawled.filter(({ length }) => length > 0).length).toBeGreaterThan(1);
  const named = await shardsOf(...paths.map((path) => site.url + path.slice(1)));
  expect([named.flat().sort(), named.map(({ length }) => length)]).toEqual([paths, [3, 3, 2]]);
});

test("compare crawls the first site, and holds each page against its counterpart", async () => {
  const pagesUnder = (root, word) => ({
    [`${root}/start.aspx`]: menu("same.aspx", "sub/changed.aspx", "/outside.aspx"),
    [`${root}/same.aspx`]: PLAIN,
    [`${root}/sub/changed.aspx`]: ({ isPost }) => page(button("show") + (isPost ? word : "")),
  });
  const site = await siteWith({ ...pagesUnder("/old", "Before"), ...pagesUnder("/new", "After") });
  const ran = await checked("compare", `${site.url}old/start.aspx`, `${site.url}new/start.aspx`, "--crawl");
  expect([ran.code, ran.pages.length]).toEqual([1, 3]);
  expect(ran.failed).toEqual(["/old/sub/changed.aspx against /new/sub/changed.aspx same-behaviour"]);
  expect(ran.leftAlone).toEqual({ "/outside.aspx": expect.stringContaining("outside") });
});

test.each([
  ["http://a/shop/Cart.aspx", "http://b/shop/Cart.aspx", "http://a/Home.aspx?x=1", "http://b/Home.aspx?x=1"],
  ["http://a/", "http://b/app/", "http://a/x/y.aspx", "http://b/app/x/y.aspx"],
  ["http://a/Default.aspx", "http://b/Home.aspx", "http://a/Default.aspx", "http://b/Home.aspx"],
  ["http://a/", "http://a/new/", "http://a/new/y.aspx", undefined],
])("between %s and %s, %s stands for %s", (first, second, address, expected) => {
  expect(counterparts(first, second)(address)).toBe(expected);
});
