import { readdirSync, readFileSync } from "node:fs";
import { beforeEach, expect, test, vi } from "vitest";
import { checkPage } from "control-contracts";
import { filledLoginForm } from "../../contracts/hosts/http/login-form.js";
import { patternOf } from "../../contracts/hosts/http/password.js";
import { workspace } from "../cli/command.js";
import { resultOf } from "../client/mock-site.js";
import { button, checked, crash, html, link, page, redirect, siteOf } from "./mock.js";

const PASSWORD = "tr0ub4dor & <zwölf>%41";
const SIGN_IN = ["--sign-in", "/Zugang.aspx", "--user", "erika"];
const FORM = `<input name="q">${button("suchen")}<input name="n"><input type="password" name="k">${button("los")}`;

beforeEach(() => {
  vi.stubEnv("CONTROL_CONTRACTS_PASSWORD", PASSWORD);
  return () => vi.unstubAllEnvs();
});

/**
 * Its login lives in a `cookie`, in the `session`, or needs `both`. `inside` answers those who are signed in, and
 * `refusal` a wrong password.
 */
async function guardedSite({ lives = "cookie", inside = undefined, refusal = undefined, lapsesEvery = Infinity } = {}) {
  const state = { attempts: [], password: PASSWORD };
  const [sessions, tickets] = [new Map(), new Map()];
  let served = 0;
  const answer = (request, session, cookies) => {
    const { path, fields } = request;
    if (path === "/Zugang.aspx") {
      if (!fields.los) return page(FORM);
      state.attempts.push([fields.n, fields.k]);
      if (!["erika", "max"].includes(fields.n) || fields.k !== state.password)
        return (
          refusal?.() ?? page(`${FORM}<p>Falsch: ${fields.k.replace(/[&<]/g, (c) => `&#${c.charCodeAt(0)};`)}</p>`)
        );
      if (lives !== "cookie") session.user = fields.n;
      const ticket = `ticket-of-sixteen-${state.attempts.length}`;
      if (lives !== "session") cookies.push(`Karte=${ticket}; Path=/`);
      tickets.set(ticket, fields.n);
      return redirect("/Start.aspx");
    }
    if (path === "/" || path === "/Leider.aspx") return page("Public");
    if (++served % lapsesEvery === 0) tickets.clear();
    const user = lives === "session" ? session.user : tickets.get(request.cookies.Karte);
    if (!user) return redirect("/Zugang.aspx");
    if (lives === "both" && !session.user && path !== "/Start.aspx") return crash("No user in the session");
    if (path === "/Start.aspx") return page(link("a.aspx") + link("b.aspx") + link("Ende.aspx", "Abmelden"));
    return inside?.(request, session, user) ?? page(button("show"));
  };
  const site = await siteOf((request) => {
    const id = sessions.has(request.cookies.S) ? request.cookies.S : `s${sessions.size}`;
    const cookies = sessions.has(id) ? [] : [`S=${id}; Path=/`];
    if (!sessions.has(id)) sessions.set(id, {});
    const reply = answer(request, sessions.get(id), cookies);
    const response = typeof reply === "string" ? html(reply) : reply;
    for (const cookie of cookies) response.headers.append("set-cookie", cookie);
    return response;
  });
  const real = () => state.attempts.filter(([name, password]) => name === "erika" || password === PASSWORD);
  return { ...site, state, real };
}

test("a login in a cookie is used once for a whole site, whose admin area only the sign-in leads to", async () => {
  const site = await guardedSite();
  const { code, pages } = await checked("check", site.url, "--crawl", "--jobs", "3", ...SIGN_IN);
  expect([code, pages]).toEqual([0, ["/", "/Start.aspx", "/Zugang.aspx", "/a.aspx", "/b.aspx"]]);
  expect(site.real()).toEqual([["erika", PASSWORD]]);
  expect(site.addresses()).not.toContain("/Ende.aspx");
});

const counter = (request, session) => {
  if (request.fields.up) session.count = (session.count ?? 0) + 1;
  return page(`${button("up")}<p>${session.count ?? 0}</p>`);
};

test.each(["cookie", "session"])("with the login in the %s, each visitor has a session of their own", async (lives) => {
  const site = await guardedSite({ lives, inside: counter });
  const signIn = { path: "/Zugang.aspx", user: "erika" };
  const report = await checkPage(`${site.url}a.aspx`, {
    signIn,
    only: ["users-isolated", "tabs-isolated", "no-crash"],
  });
  expect(report.results.map(({ status }) => status)).toEqual(["not-exercised", "failed", "passed"]);
  expect(resultOf(report, "tabs-isolated").failure.difference.join()).toMatch(/- 0.*\+ 1/);
  expect(site.real().length > 1).toBe(lives === "session");
});

test("the end of a session leaves a ticket alone, so that what the page then does is seen", async () => {
  const site = await guardedSite({ lives: "both" });
  const { code, report } = await checked("check", `${site.url}a.aspx`, ...SIGN_IN);
  expect(code).toBe(1);
  expect(report.results[0].failure.steps.join()).toMatch(/session/);
  expect(report.results[0].failure.replay).toContain("--sign-in /Zugang.aspx --user erika");
});

test("one error is not taken for a login that needs the session", async () => {
  let served = 0;
  const site = await guardedSite({ inside: ({ isPost }) => (!isPost && ++served === 6 ? crash() : undefined) });
  await checked("check", `${site.url}a.aspx`, ...SIGN_IN, "--only", "no-crash,idle-postback");
  expect([served > 6, site.real().length]).toEqual([true, 1]);
});

test("signs in again when the login expires", async () => {
  const site = await guardedSite({ lapsesEvery: 12 });
  expect((await checked("check", `${site.url}a.aspx`, ...SIGN_IN, "--only", "no-crash,idle-postback")).code).toBe(0);
  expect(site.real().length).toBeGreaterThan(1);
  expect(site.real().length).toBeLessThan(site.requests.length / 10);
});

test("a second user lets users-isolated be checked", async () => {
  vi.stubEnv("CONTROL_CONTRACTS_PASSWORD_2", PASSWORD);
  const [shared, own] = [{}, { erika: {}, max: {} }];
  const site = await guardedSite({
    inside: (request, _, user) => {
      const holder = request.path === "/a.aspx" ? shared : own[user];
      holder.count = (holder.count ?? 0) + (request.fields.go ? 1 : 0);
      return page(`<p>${user}</p><p>${holder.count} clicks</p>${button("go")}`);
    },
  });
  const urls = [`${site.url}a.aspx`, `${site.url}b.aspx`];
  const ran = await checked("check", ...urls, ...SIGN_IN, "--user", "max", "--only", "users-isolated");
  expect([ran.failed, ran.report.results[1].status]).toEqual([["/a.aspx users-isolated"], "passed"]);
});

test.each([
  ["shows the form again", undefined],
  ["leads to another page", () => redirect("/Leider.aspx")],
  ["crashes", () => crash(PASSWORD.replace("<", "&lt;"))],
])("a wrong password is tried once in all, on a site that then %s", async (_, refusal) => {
  const site = await guardedSite({ refusal });
  site.state.password = "another";
  const urls = [..."abcd"].map((name) => `${site.url}${name}.aspx`);
  const { code, stdout, stderr } = await checked("check", ...urls, "--jobs", "4", ...SIGN_IN);
  expect([code, site.state.attempts.length]).toEqual([2, 1]);
  expect(stderr).toContain("The sign-in as erika failed.");
  expect(stdout + stderr).not.toMatch(/tr0ub4dor|zwölf/);
});

test("a password that stops working is tried once more, and no further", async () => {
  const site = await guardedSite({
    lives: "session",
    inside: () => void (site.state.attempts.length === 4 && (site.state.password = "another")),
  });
  const { code, stderr } = await checked("check", `${site.url}a.aspx`, `${site.url}b.aspx`, ...SIGN_IN);
  expect([code, site.state.attempts.length, stderr]).toEqual([2, 5, expect.stringContaining("no longer")]);
});

test("the login page is checked as a stranger, and never with the real name, even if it offers that", async () => {
  const site = await guardedSite();
  expect((await checked("check", `${site.url}Zugang.aspx`, ...SIGN_IN)).code).toBe(0);
  expect([site.state.attempts.length > 0, site.real()]).toEqual([true, []]);
  const remembering = await siteOf(() => page(FORM.replace('name="n"', 'name="n" value="Erika"')));
  await checked("check", `${remembering.url}Zugang.aspx`, ...SIGN_IN);
  expect(remembering.requests.filter(({ fields }) => fields.n === "Erika")).toEqual([]);
});

test("a page that echoes the password gets it into no report, case or command", async () => {
  const echo = `${encodeURIComponent(PASSWORD)} ${btoa(unescape(encodeURIComponent(`erika:${PASSWORD}`)))}`;
  const site = await guardedSite({
    inside: ({ isPost }) => (isPost ? crash(echo) : page(button("show", `Show ${echo}`))),
  });
  const { path } = workspace();
  const outputs = ["--cases", path("cases"), "--html", path("a.html"), "--junit", path("a.xml")];
  const { code, stdout } = await checked("check", `${site.url}a.aspx`, ...SIGN_IN, ...outputs);
  const files = ["a.html", "a.xml", ...readdirSync(path("cases")).map((name) => `cases/${name}`)];
  expect([code, files.length]).toEqual([1, 3]);
  for (const text of [stdout, ...files.map((name) => readFileSync(path(name), "utf8"))]) {
    expect(text).toContain("[redacted]");
    expect(text).not.toMatch(/tr0ub4dor|dHIwdWI0ZG9y/);
  }
});

test.each([
  encodeURIComponent(PASSWORD),
  encodeURIComponent(encodeURIComponent(PASSWORD)),
  new URLSearchParams({ k: PASSWORD }).toString().slice(2).toLowerCase(),
  escape(PASSWORD),
  "tr0ub4dor &amp; &lt;zw&#246;lf&gt;%41",
  "tr0ub4dor \\u0026 \\u003czw\\u00f6lf\\x3e%41",
  Buffer.from(PASSWORD).toString("hex"),
])("the password is recognised as %s", (spelling) => {
  expect(`(${spelling})`.replace(patternOf(PASSWORD), "")).toBe("()");
});

test("a function signs in through a client, or returns a header", async () => {
  const site = await guardedSite({
    inside: ({ isPost }) => (isPost ? crash(PASSWORD.replace("<", "&lt;")) : undefined),
  });
  const signIn = async (client) => {
    await client.open("/Zugang.aspx");
    await client.type("n", "erika");
    await client.type("k", PASSWORD);
    await client.click("los");
  };
  const report = await checkPage(`${site.url}a.aspx`, { signIn, only: ["no-crash"] });
  expect([report.ok, site.real().length]).toEqual([false, 1]);
  expect(JSON.stringify(report)).not.toContain("tr0ub4dor");

  let [token, served] = [0, 0];
  const byHeader = await siteOf(({ headers }) => {
    if (++served === 8) token += 1;
    return headers.get("authorization") === `Bearer t${token}` ? page(button("show")) : html("", { status: 401 });
  });
  const issue = vi.fn(() => ({ headers: { authorization: `Bearer t${token}` } }));
  expect((await checkPage(byHeader.url, { signIn: issue, only: ["no-crash", "idle-postback"] })).ok).toBe(true);
  expect(issue).toHaveBeenCalledTimes(2);
});

const postBack = (target, label) => `<a id="${target}" href="javascript:__doPostBack('${target}','')">${label}</a>`;
const BOXES = '<input name="u"><input type="password" name="p">';

test.each([
  ["a link that says so", page(`${BOXES}${postBack("lost", "Lost it?")}${postBack("go", "登录")}${button("de")}`)],
  ["a button before a link", page(`${BOXES}${postBack("lost", "?")}${button("go")}${button("de")}`)],
  [
    "a panel's default button",
    page(
      `<div onkeypress="return WebForm_FireDefaultButton(event, 'go')">${BOXES}${button("de")}${postBack("go", "→")}</div>`,
    ),
  ],
  [
    "a login beside a form to register",
    page(
      `<input name="new"><input type="password" name="a"><input type="password" name="b">${button("de")}${BOXES}${button("go")}`,
    ),
  ],
  [
    "a trap for robots",
    page(`<input name="u"><input name="t" style="display:none"><input type="password" name="p">${button("go")}`),
  ],
  ["a form of its own", `${page(button("de"))}<form method="post" action="/in">${BOXES}${button("go")}</form>`],
])("the form is found by its structure: %s", (_, body) => {
  const { fields } = filledLoginForm(
    { status: 200, url: "http://localhost/L.aspx", type: "text/html", body },
    "me",
    "pw",
  );
  const filled = fields.filter(([name, value]) => value !== "" && name !== "__VIEWSTATE");
  expect(filled.map(([name, value]) => (value === "go" ? value : `${name}=${value}`)).sort()).toEqual([
    "go",
    "p=pw",
    "u=me",
  ]);
});

test.each([
  [{ path: "/L.aspx", user: "me", password: 12345678 }, /"signIn" must be/],
  [{ path: "http://127.0.0.2/L.aspx", user: "me" }, /a path on the site/],
  [{ path: "/L.aspx", user: "me", password: "" }, /CONTROL_CONTRACTS_PASSWORD/],
])("%j is refused before any request", async (signIn, message) => {
  const fetch = vi.fn();
  const error = await checkPage("http://localhost/", { signIn, fetch }).catch((thrown) => thrown);
  expect([error.message, fetch.mock.calls]).toEqual([expect.stringMatching(message), []]);
  expect(error.message).not.toContain("12345678");
});
