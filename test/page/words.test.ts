// A word may make a failure into advice. It is never the reason that nothing is reported.
import { expect, test } from "vitest";
import { checkPage } from "control-contracts";
import { readDocument } from "../../contracts/page/dom/read-document.js";
import { isSignInForm } from "../../contracts/page/wire/sign-in.js";
import { LOGIN_WORDS } from "../../contracts/page/words.js";
import { runOfOnePage } from "../../contracts/hosts/http/connection.js";
import { openOnce } from "../../contracts/site/opening.js";
import { form, mockSite, PAGE, resultOf } from "../client/mock-site.js";

const LINK = '<a href="parcel.aspx">Track it</a>';

test.each([
  ["Status: Pending", "Status: Closed", "failed"],
  ["Status: Pending", "Status: Shipped", "advice"],
  ["Status: Pending", "Status: Sent", "advice"],
  ["Status: Pending", "Status: Done", "advice"],
  ["Status: <b>Pending</b>", "Status: <b>Sent</b>", "advice"],
  ["Parcel: waiting", "Parcel: shipped", "failed"],
  ["Parcel: waiting", "Parcel: sent", "advice"],
  ["Empty", "1 item", "failed"],
  ["Empty", "1 item added", "advice"],
  ["", `Shipped. ${LINK}`, "failed"],
  ["", `Sent. ${LINK}`, "advice"],
  ["", `<span class="message">Shipped. ${LINK}</span>`, "advice"],
  ["", "Sent.", "passed"],
  ["", `<span role="status">Sent. ${LINK}</span>`, "passed"],
  ['<span role="status">Ready</span>', '<span role="status">Sent</span>', "passed"],
])("%j, which a click makes %j until the next postback: %s", async (atFirst, afterClick, level) => {
  const { fetch } = mockSite(({ fields }) =>
    form(`<p>${fields.b ? afterClick : atFirst}</p><input type="submit" name="b" value="Next">`),
  );
  const { status, advice } = resultOf(await checkPage(PAGE, { fetch, only: ["idle-postback"] }), "idle-postback");
  expect(advice ? "advice" : status).toBe(level);
});

test.each([
  ["<h1>Something went wrong</h1>", "nothing to check"],
  ["<h1>Something went wrong</h1><!-- \n[NullReferenceException]: No.\n-->", "crash"],
])("a page that is named after errors and answers %j is %s", async (body, expected) => {
  expect((await openOnce("http://localhost/ErrorLog.aspx", { fetch: mockSite(body).fetch }, runOfOnePage())).is).toBe(
    expected,
  );
});

test.each(["Log in", "Iniciar sesión", "Accedi", "登录"])("%s names both a login page and its button", (label) => {
  const page = form(`<input name="u"><input type="password" name="p"><input type="submit" name="b" value="${label}">`);
  expect([isSignInForm(readDocument(page), PAGE), LOGIN_WORDS.label.test(label)]).toEqual([true, true]);
});
