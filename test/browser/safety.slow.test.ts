import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { describeWith } from "../support/installed.js";
import { checkInBrowser, formOf, mockSite } from "./mock.js";

const button = (label: string, script: string) => `<button type="button" onclick="${script}">${label}</button>`;
const post = (address: string, body = "{}") => `fetch('${address}', { method: 'POST', body: '${body}' })`;

const REQUESTS = formOf(
  [
    button("Apple", post("Users.asmx/GetUsers")),
    button("Birch", post("Page.aspx/DeleteUser")),
    button("Cedar", "fetch('api/users/1', { method: 'DELETE' })"),
    button("Daisy", post("Do.ashx", "action=save")),
    button("Elder", post("Unknown.ashx")),
    button("Fern", "ask() && fetch('Asked.ashx')"),
    button("Gorse", "leave()"),
    button("Hazel", "document.forms[0].purge.click()"),
    button("Ivy", "fetch('Report.ashx')"),
    `<input type="submit" name="purge" value="Delete all" style="display:none">
    <script>function leave() { location = "Logout.aspx"; } function ask() { return confirm("Really?"); } ${post("Visits.asmx/AddVisit")}.catch(() => {});</script>`,
  ].join(""),
);
const beyondPage = (seen: string[]) =>
  [...new Set(seen)].filter((line) => !/^\w+ \/(?:Page.aspx|favicon.ico)$/.test(line)).sort();

function childPrograms() {
  const statusOf = (id: string) => {
    try {
      return readFileSync(`/proc/${id}/stat`, "utf8");
    } catch {
      return "";
    }
  };
  const all = readdirSync("/proc").map((id) => /\((.*)\) \w (\d+)/.exec(statusOf(id)));
  return all.flatMap((found) => (Number(found?.[2]) === process.pid ? found[1] : []));
}

describeWith(["Chromium"], "what a page sends by itself", () => {
  test("without writes, only what reads is sent, and the rest is listed", async () => {
    const { url, seen } = await mockSite(REQUESTS);
    const { status, actions, warnings } = await checkInBrowser(url, { avoid: ["Report"] });
    expect([status, beyondPage(seen)]).toEqual(["passed", ["POST /Users.asmx/GetUsers"]]);
    expect(Object.fromEntries(actions.notTaken.map(({ action, reason }) => [action, reason]))).toMatchObject({
      'button "Birch"': "its script sends what looks like a write, and writes are not allowed",
      'button "Elder"': "its script posts to another address, and writes are not allowed",
      'button "Fern"': "it asks 'Really?', and writes are not allowed",
      'button "Gorse"': "its script sends a request that looks like sign-out",
      'button "Ivy"': "its script sends a request that is to be avoided",
    });
    expect(warnings).toContain("The page's own requests were held back: POST /Visits.asmx/AddVisit");
  });

  test("with writes, all is sent but sign-out, and questions get a yes", async () => {
    const { url, seen } = await mockSite(REQUESTS);
    await checkInBrowser(url, { writes: true });
    expect(beyondPage(seen)).toEqual([
      "DELETE /api/users/1",
      "GET /Asked.ashx",
      "GET /Report.ashx",
      "POST /Do.ashx",
      "POST /Page.aspx purge",
      "POST /Page.aspx/DeleteUser",
      "POST /Unknown.ashx",
      "POST /Users.asmx/GetUsers",
      "POST /Visits.asmx/AddVisit",
    ]);
  });

  test("another origin is never so much as connected to", async () => {
    let connections = 0;
    const other = createServer((socket) => void ((connections += 1), socket.destroy()));
    await new Promise((resolve) => other.listen(0, "127.0.0.1", resolve));
    onTestFinished(() => void other.close());
    const there = `http://127.0.0.1:${other.address().port}`;
    const page = formOf(
      [
        `<link rel="preconnect" href="${there}"><img src="${there}/a.png"><img src="moved.png"><iframe src="${there}/"></iframe>`,
        button("Fetch", `fetch('${there}/').catch(() => {}); navigator.sendBeacon('${there}/')`),
        button("Socket", `new WebSocket('${there.replace("http", "ws")}/')`),
        button("Worker", "new Worker('worker.js')"),
        button("Window", `var other = window.open('${there}/'); other.focus()`),
        button("Away", `void (location = '${there}/')`),
        `<a href="${there}/" target="_blank" id="link">Tab</a><script>link.addEventListener("click", () => {});</script>`,
      ].join(""),
    );
    const { url } = await mockSite(page, ({ url }) => {
      if (url.endsWith("worker.js"))
        return new Response(`fetch("${there}/").catch(() => {})`, { headers: { "content-type": "text/javascript" } });
      return url.endsWith("moved.png") ? Response.redirect(`${there}/b.png`) : undefined;
    });
    const { status, actions, warnings, failure } = await checkInBrowser(url, { writes: true });
    expect([status, actions.taken, connections], failure?.message).toEqual(["passed", 5, 0]);
    expect(warnings).toContain(`--allow-origin lets scripts and styles through: ${there}`);
  });

  test("an allowed origin gives scripts, without the visitor's cookies; without it, their lack is only advice", async () => {
    const cookies = new Set();
    const library = await mockSite("", (request) => {
      cookies.add(request.headers.get("cookie"));
      return new Response("function greet() {}", { headers: { "content-type": "text/javascript" } });
    });
    const { url } = await mockSite(
      formOf(
        `<script src="${library.origin}/greet.js"></script><img src="${library.origin}/logo.png">${button("Greet", "greet()")}`,
      ),
    );
    const blocked = await checkInBrowser(url);
    expect([blocked.status, library.seen]).toEqual(["passed", []]);
    expect(blocked.advice.message).toMatch(/greet is not defined[^]*denied a script/);
    const allowed = await checkInBrowser(url, { allowOrigins: [library.origin], cookies: { login: "secret" } });
    expect([allowed.results[0].advice, library.seen, [...cookies]]).toEqual([undefined, ["GET /greet.js"], [null]]);
  });

  test("dialogs, downloads, polling and a leaving prompt hang nothing, and the browser is closed afterwards", async () => {
    const page = formOf(
      [
        button("Alert", "alert('Hello'); print()"),
        button("Download", "void (location = 'List.csv')"),
        button("Poll", "setInterval(() => fetch('Poll.ashx'), 10)"),
        '<input type="submit" name="next" value="Next"><script>onbeforeunload = (event) => event.preventDefault();</script>',
      ].join(""),
    );
    const { url } = await mockSite(page, ({ url }) =>
      url.endsWith(".csv") ? new Response("a,b", { headers: { "content-disposition": "attachment" } }) : undefined,
    );
    const { status, actions } = await checkInBrowser(url);
    expect([status, actions.taken]).toEqual(["passed", 4]);
    if (process.platform === "linux") expect(childPrograms().join()).not.toMatch(/chrom/);
  });

  test("a script that never ends is a failure", async () => {
    const { url } = await mockSite(formOf(button("Spin", "for (;;) {}")));
    const { failure } = await checkInBrowser(url, { timeout: 5 });
    expect([failure.steps, failure.difference]).toEqual([
      ['click button "Spin"'],
      ["A script was still running after 5 seconds."],
    ]);
  });
});
