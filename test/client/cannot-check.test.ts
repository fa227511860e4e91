import { once } from "node:events";
import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { CannotCheckError, checkPage } from "control-contracts";
import { serve } from "../../tools/serve.js";
import { serveMock } from "./framework.js";
import { form, html, mockSite, PAGE, redirect, resultOf } from "./mock-site.js";

const GO = form('<input type="submit" name="go" value="Go">');
const LOGIN_BOX =
  '<input name="user"><input type="password" name="password"><input type="submit" name="LoginButton" value="Log In">';
const LOGIN = `<form method="post">${LOGIN_BOX}</form>`;
const status = (code) => () => html("<title>No</title>", { status: code });
const challenge = (schemes) => () => html("", { status: 401, headers: { "www-authenticate": schemes } });
const failsWith = (code) => () =>
  Promise.reject(new TypeError("fetch failed", { cause: Object.assign(new Error(), { code }) }));
const toLogin = ({ path }) => (path === "/Account/Login" ? LOGIN : redirect("/Account/Login?ReturnUrl=%2fshop"));
const trickle = () =>
  html(
    new ReadableStream({
      async pull(body) {
        body.enqueue(await setTimeout(10, Buffer.from(" ")));
      },
    }),
  );

async function causeOf(url, options) {
  const error = await checkPage(url, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(CannotCheckError);
  return error.message;
}

test.each([
  ["redirects to a login page", toLogin, /redirects to a login page, \/Account\/Login/],
  [
    "signs in at another origin",
    () => redirect("https://sso.example.com/authorize"),
    /sso\.example\.com, which is another origin.*sign in/,
  ],
  ["shows a login page in place", LOGIN, /answers with a login page/],
  ["answers 401", status(401), /asks for a sign-in \(401\)/],
  ["asks for Negotiate", challenge("Negotiate, NTLM"), /Windows authentication.*anonymous authentication/],
  ["takes Basic as well", challenge('NTLM, Basic realm="shop"'), /Give the headers/],
  [
    "redirects to https",
    () => redirect("https://localhost:44300/shop/Page.aspx"),
    /instead: https:\/\/localhost:44300\/shop/,
  ],
  ["has a self-signed certificate", failsWith("DEPTH_ZERO_SELF_SIGNED_CERT"), /NODE_EXTRA_CA_CERTS/],
  ["has IIS Express's certificate", failsWith("UNABLE_TO_VERIFY_LEAF_SIGNATURE"), /NODE_EXTRA_CA_CERTS/],
  ["has a certificate for another name", failsWith("ERR_TLS_CERT_ALTNAME_INVALID"), /another host name/],
  ["answers 403", status(403), /forbids.*403/],
  ["answers 404", status(404), /not found \(404\)/],
  ["redirects to its page for 404", () => redirect("/NotFound.aspx?aspxerrorpath=/shop/Page.aspx"), /not found/],
  ["answers 503", status(503), /unavailable \(503\)/],
  ["answers 400", status(400), /answered with 400 No/],
  ["redirects endlessly", ({ url }) => redirect(`${url}x`), /redirects endlessly/],
  ["redirects to nonsense", () => redirect("http://["), /not valid/],
  ["sends JSON", () => Response.json({}), /not an HTML page.*application\/json/],
  ["has no form", "<p>Hello", /no form/],
  [
    "has a form for another page",
    '<form method="post" action="Other.aspx"></form>',
    /posts to another page, \/shop\/Other\.aspx/,
  ],
  ["sends too much", () => "x".repeat(20_000), /too large/],
])("a server that %s cannot be checked", async (_, answer, cause) => {
  expect(await causeOf(PAGE, { fetch: mockSite(answer).fetch, maxReplyBytes: 10_000 })).toMatch(cause);
});

test.each([
  ["never answers", () => new Promise(() => {})],
  ["trickles", trickle],
])("a server that %s is too slow", async (_, answer) => {
  expect(await causeOf(PAGE, { fetch: mockSite(answer).fetch, timeout: 0.1, maxReplyBytes: 100 })).toMatch(
    /too slow.*0\.1 seconds/,
  );
});

test("a server that is slow, and then down, is named as such over a socket too", async () => {
  const server = await serve(() => new Promise(() => {}));
  expect(await causeOf(server.url, { timeout: 0.1 })).toMatch(/too slow/);
  await server.stop();
  expect(await causeOf(server.url)).toMatch(/cannot be reached.*ECONNREFUSED/);
});

test.each([
  ["a redirect", toLogin, /sign-in was lost/],
  ["a login page in place", () => LOGIN, /sign-in was lost/],
  ["401", status(401), /sign-in was lost/],
  ["503", status(503), /cut short.*unavailable/],
])("%s half way ends the check, and is no verdict", async (_, later, cause) => {
  const site = mockSite((request) => (site.requests.length > 60 ? later(request) : GO));
  expect(await causeOf(PAGE, { fetch: site.fetch, cookies: { ".ASPXAUTH": "ticket" } })).toMatch(cause);
});

test.each([
  ["a login page that is asked for by name", "http://localhost/Login.aspx", LOGIN],
  ["a page with a login box at its side", PAGE, form(`${LOGIN_BOX}<input type="submit" name="go" value="Next">`)],
  ["a folder whose default page has another name", "http://localhost/shop/", GO],
  ["an address that redirects to the page", "http://localhost/", ({ path }) => (path === "/" ? redirect(PAGE) : GO)],
])("%s is checked", async (_, url, answer) => {
  expect(
    resultOf(await checkPage(url, { fetch: mockSite(answer).fetch, only: ["idle-postback"] }), "idle-postback").status,
  ).toBe("passed");
});

test("a port that does not speak https is named as such", async () => {
  const origin = await serveMock((_, response) => response.end());
  expect(await causeOf(origin.replace("http", "https"))).toMatch(/does not speak https/);
});

test("a check keeps its connection alive, and ends it", async () => {
  const sockets = new Map();
  const origin = await serveMock(({ socket }, response) => {
    // Only the client can end it, then.
    socket.server.keepAliveTimeout = 0;
    if (!sockets.has(socket)) sockets.set(socket, once(socket, "close"));
    response.end(GO);
  });
  await checkPage(`${origin}/Page.aspx`, { only: ["no-crash"] });
  expect(await Promise.all(sockets.values())).toHaveLength(1);
});
