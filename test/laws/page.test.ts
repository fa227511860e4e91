import { expect, test } from "vitest";
import { lawsEchoing } from "../../contracts/laws/page/index.js";
import { scriptErrorNoVisitorMeets, scriptWasDenied } from "../../contracts/laws/page/excuses/crashes.js";
import { Inconclusive } from "../../contracts/laws/kit.js";
import { ScriptError } from "../../contracts/page/wire/errors.js";
import { delta, form, html, mockSite } from "../client/mock-site.js";
import { direct, editor, regions } from "../forms/pages.js";
import { box, judge, lines, list, submit, tick } from "../forms/small-page.js";
import { SKIPPED, testCauses, testExcuse } from "./on-pages.js";

const BUTTONS = submit("a", "Next") + submit("b", "Back");
const LINK = '<a href="parcel.aspx">Track it</a>';
const showing = (text) => (request) => `<div id="out">${text(request) ?? ""}</div>${BUTTONS}`;
const losesLink = showing(({ posted }) => (posted.a ? LINK : ""));
const losesFirstText = showing(({ isPost }) => (isPost ? "" : "Price list"));

const IDLE = "idle-postback";
const answersAnyPost = ({ isPost }) => (isPost ? LINK : "");

testExcuse(
  IDLE,
  "answer-to-only-button",
  [(request) => answersAnyPost(request) + submit("a", "Next"), "passed"],
  [showing(answersAnyPost), "failed"],
);
testExcuse(
  IDLE,
  "shown-after-any-postback",
  [showing(({ isPost }) => (isPost ? "Welcome back" : "")), "passed"],
  [losesLink, "failed"],
);
testExcuse(IDLE, "passing-notice", [showing(({ posted }) => posted.a && "Kiitos."), "passed"], [losesLink, "failed"]);
testExcuse(
  IDLE,
  "every-postback-redirects",
  [(request) => (request.posted.a || request.posted.b ? { redirect: "Page.aspx" } : losesFirstText(request)), "advice"],
  [losesFirstText, "failed"],
);

/** A page with one panel, whose button gives `reply` as a partial postback, and `outside` as a full one. */
function withPanel(reply, outside = "") {
  const manager = "<script>Sys.WebForms.PageRequestManager._initialize('sm', 'f', ['tp',''], [], [], 90, '');</script>";
  const inside = (isDone) => `${submit("go", "Next")}<input type="hidden" name="done" value="${isDone || ""}">`;
  return mockSite(({ fields }) => {
    if (fields.__ASYNCPOST) return reply(delta(["updatePanel", "p", inside(true)]));
    const isDone = Boolean(fields.go || fields.done);
    return form(
      `${manager}<div id="p">${inside(isDone)}</div>${isDone ? outside : ""}${submit("b", "Back")}`,
      'id="f"',
    );
  });
}

function oneBehind({ posted, state }) {
  const shown = state.isOpen ? LINK : "";
  state.isOpen ||= "a" in posted;
  return shown;
}

testCauses(IDLE, {
  "adds to a value or a list": showing(({ state }) => "Row ".repeat((state.n = (state.n ?? 0) + 1))),
  "set on the first request only": losesFirstText,
  "did not refresh": withPanel((reply) => reply, LINK),
  "before the step's handler ran": showing(oneBehind),
  "not built again": losesLink,
  "sets it back": showing(({ posted }) => `Page ${posted.a ? 2 : 1}`),
});

const CRASH = "no-crash";
const errorPage = (message, type = "InvalidOperationException") =>
  `<title>${message}</title><h1>Server Error in '/' Application.</h1><!-- \n[${type}]: ${message}\n-->`;
const crash = (message = "No.") => ({ status: 500, body: errorPage(message) });
const crashingOn =
  (when, content = BUTTONS) =>
  (request) =>
    request.isPost && when(request) ? crash() : content;
const GUARDED = box("name") + submit("a", "Next").replace(">", ' onclick="return check();">');

function needsSession(message) {
  return ({ isPost, session }) => {
    if (!isPost) session.isKnown = true;
    return session.isKnown ? BUTTONS : crash(message);
  };
}

testExcuse(
  CRASH,
  "only-idle-postback-crashes",
  [crashingOn(({ posted }) => !posted.a && !posted.b), "passed"],
  [crashingOn(({ posted }) => posted.a), "failed"],
);
testExcuse(
  CRASH,
  "stopped-by-own-script",
  [crashingOn(({ posted }) => posted.a && !posted.name, GUARDED), "advice"],
  [crashingOn(({ posted }) => posted.a && !posted.name, box("name") + BUTTONS), "failed"],
);
testExcuse(
  CRASH,
  "state-of-another-session",
  [needsSession("Validation of Anti-XSRF token failed."), "passed"],
  [needsSession("No."), "failed"],
);

const DANGEROUS = "A potentially dangerous Request.Form value was detected from the client";
const refusal = { status: 500, body: errorPage(DANGEROUS, "HttpRequestValidationException") };

testCauses(
  CRASH,
  {
    "markup in its own form": ({ isPost }) => (isPost ? refusal : box("text", "&lt;b&gt;") + BUTTONS),
    "straight to the response": withPanel(() => new Response("Hello", { headers: { "content-type": "text/plain" } })),
    "a value in the session": needsSession("No."),
  },
  crashingOn(({ posted }) => posted.a),
);

// Only a browser gives a script's error, so these two are shown the violation itself.
const scriptError = (steps, isPagesOwn = true) => ({
  visit: { steps },
  crash: { error: Object.assign(Object.create(ScriptError.prototype), { isPagesOwn }) },
});

test("a script's error counts after a click, and not after the kit's own postback", () => {
  const afterClick = scriptError([{ do: "click" }]);
  expect(scriptErrorNoVisitorMeets(afterClick)).toBe(afterClick);
  expect(() => scriptErrorNoVisitorMeets(scriptError([{ do: "idle" }]))).toThrow(expect.any(Inconclusive));
});

test("a script's error is advice only if the page was denied something", () => {
  expect([false, true].map((isOwn) => scriptWasDenied(scriptError([], isOwn)).isAdvice)).toEqual([true, undefined]);
});

testCauses("partial-equals-full", {
  "straight to the response": withPanel(() => new Response("Hello", { headers: { "content-type": "text/plain" } })),
  "fails only as a partial one": withPanel(() => html(errorPage("No."), { status: 500 })),
  "outside its panel": withPanel((reply) => reply, LINK),
});

/** The click counts only on a page that a postback gave. `nameOn` gives the button's name. */
const needsSecondClick =
  (nameOn) =>
  ({ posted, isPost, state }) => {
    state.isOpen ||= state.wasPosted && nameOn(true) in posted;
    state.wasPosted = isPost;
    return (state.isOpen ? LINK : "") + submit(nameOn(isPost), "Next") + submit("b", "Back");
  };

testCauses(
  "first-click",
  { "another automatic id": needsSecondClick((isPost) => (isPost ? "ctl01" : "ctl02")) },
  needsSecondClick(() => "a"),
);

const INPUT = "input-kept";
/** It is named as a server control is. */
const serverBox = (value) => `<input type="text" name="main$a" id="main_a" value="${value ?? ""}">`;
const overwritten = () => serverBox("Ada") + BUTTONS;

function pager(showsPage) {
  return ({ posted, state }) => {
    const page = (state.page = ["1", "2", "3"].find((one) => `p${one}` in posted) ?? state.page ?? "1");
    const others = ["1", "2", "3"].filter((one) => one !== page);
    return serverBox(showsPage ? page : "1") + others.map((one) => submit(`p${one}`, one)).join("");
  };
}

testExcuse(
  INPUT,
  "plain-html-input",
  [() => submit("main$a", "Next") + box("q") + submit("main$b", "Back"), "advice"],
  [overwritten, "failed"],
);
testExcuse(INPUT, "page-number-box", [pager(true), "advice"], [pager(false), "failed"]);
testExcuse(
  INPUT,
  "fills-in-other-inputs",
  [
    regions(
      ({ region, posted, isChange }) => box("a", isChange ? region : posted.a) + box("b", isChange ? "" : posted.b),
    ),
    "passed",
  ],
  [regions(({ posted, isChange }) => box("a", isChange ? "" : posted.a)), "advice"],
);
testCauses(INPUT, {
  "posts nothing": ({ posted, state }) => tick("main$a", (state.isOn ||= "main$a" in posted)) + BUTTONS,
  "taken for no value": ({ posted, state }) => serverBox((state.a = posted.main$a || state.a || "Ada")) + BUTTONS,
  "bound, set or rebuilt": overwritten,
});

const afterEachChange =
  (shows) =>
  ({ posted, changed, state }) => {
    state.n = (state.n ?? 0) + Number(changed === "size");
    return list("size", ["Small", "Large"], posted.size, true) + lines(shows(state.n));
  };

testCauses(
  "cycles-settle",
  { "should replace": afterEachChange((count) => Array(count).fill("Row")) },
  afterEachChange((count) => [`Change ${count % 7}`]),
);

/** A button sets a flag in `store`, which gives where it is kept. With `rows`, each row has the button. */
function flag(store, label, rows = ["Tea"]) {
  return (request) => {
    const kept = store(request);
    const row = rows.findIndex((_, at) => `grid$ctl0${at}$x` in request.posted);
    if (row >= 0) kept.picked = `${rows[row]}${kept.picked?.endsWith("!") ? "?" : "!"}`;
    const cells = rows.map((name, at) => `<tr><td>${name}</td><td>${submit(`grid$ctl0${at}$x`, label)}</td></tr>`);
    return `<p id="picked">${kept.picked ?? "None"}</p><table>${cells.join("")}</table>`;
  };
}
const ROWS = ["Tea", "Milk", "Jam"];
const forAll =
  (shared = {}) =>
  () =>
    shared;
const inSession = ({ session }) => session;

testExcuse(
  "users-isolated",
  "may-write-for-all-visitors",
  [flag(forAll(), "Merkitse", ROWS), "advice"],
  [flag(forAll(), "Show", ROWS), "failed"],
);
testExcuse(
  "tabs-isolated",
  "may-write-for-all-tabs",
  [flag(inSession, "Merkitse", ROWS), "advice"],
  [flag(inSession, "Show", ROWS), "failed"],
);

test.each([
  ["has failed", { only: ["users-isolated", "tabs-isolated"] }],
  ["is waived", { waivers: { "users-isolated": "It is meant." } }],
])("tabs-isolated leaves what all visitors share to users-isolated, when that %s", async (_, options) => {
  expect((await judge("tabs-isolated", flag(forAll(), "Show", ROWS), options)).level).toBe(SKIPPED);
});

const UNCHANGED = "unchanged-save";

/** Beside the editor stands `before`, and from the first save on `after`. `store` gives where that is remembered. */
function stamped(before, after, store = inSession) {
  return editor({
    around(request) {
      store(request).wasSaved ||= "b2" in request.posted;
      return store(request).wasSaved ? after : before;
    },
  });
}

const roundsPrice = editor({ saves: (all) => ({ ...all, price: "4" }) });
const wipesTown = (attribute) => (request) =>
  direct(
    { name: "Ada", town: "Bath" },
    (all) => ({ ...all, town: "" }),
    "Save",
  )(request).replace('id="town"', `id="town" ${attribute}`);

testExcuse(
  UNCHANGED,
  "revision-number",
  [stamped("Stand 1", "Stand 2"), "passed"],
  [stamped("Stand 1", "Stand 0"), "failed"],
);
testExcuse(
  UNCHANGED,
  "notice-of-save",
  [stamped("Ready", "Saved", ({ state }) => state), "passed"],
  [stamped("Ready", "Closed"), "failed"],
);
testExcuse(UNCHANGED, "worded-as-stamp", [stamped("Pending", "Sent"), "advice"], [roundsPrice, "failed"]);
testExcuse(
  UNCHANGED,
  "worded-as-stamp",
  [editor({ saves: (all) => ({ ...all, name: "Savannah" }) }), "advice"],
  [editor({ saves: (all) => ({ ...all, name: "Hannah" }) }), "failed"],
);
testExcuse(UNCHANGED, "input-for-one-use", [wipesTown(""), "advice"], [wipesTown("disabled"), "failed"]);
testCauses(UNCHANGED, {
  "disabled or read-only": wipesTown("disabled"),
  "what the editor showed": roundsPrice,
  "a field that was not edited": stamped("Ready", "Closed"),
  "has no input for": stamped("Ready", ""),
});

/** Each row's button removes it, after the rows were read. */
function staleRows(label) {
  return ({ posted, session }) => {
    const rows = (session.rows ??= ROWS);
    session.rows = rows.filter((_, at) => !(`grid$ctl0${at}$x` in posted));
    const cells = rows.map((name, at) => `<tr><td>${name}</td><td>${submit(`grid$ctl0${at}$x`, label)}</td></tr>`);
    return `<table>${cells.join("")}</table>`;
  };
}

testExcuse("writes-shown", "labelled-as-looking", [staleRows("Close"), "advice"], [staleRows("Poista"), "failed"]);

test("a law echoes those that it overlaps, and those that overlap it", () => {
  expect(lawsEchoing("input-kept").toSorted()).toEqual([
    "cycles-settle",
    "first-click",
    "idle-postback",
    "inputs-commute",
    "partial-equals-full",
    "save-writes-input",
  ]);
  expect(lawsEchoing("first-click")).toContain("sorting-orders");
  expect(lawsEchoing("constructor")).toEqual([]);
});
