import { direct, editor, guestbook, hides, votes, without, withTick } from "../forms/pages.js";
import { box, lines, submit } from "../forms/small-page.js";
import { SKIPPED, testCauses, testExcuse } from "./on-pages.js";

const CANCEL = "cancel-writes-nothing";
const losing = (text) => editor({ around: ({ state }) => (state.wasOpened ? "" : text) });
const headingStays = editor({ around: ({ state }) => (state.wasOpened ? "Muokkaus" : "Tiedot") });
const staysHidden = editor({ around: hides });

testExcuse(
  CANCEL,
  "status-line",
  [editor({ around: ({ posted }) => (posted.b3 ? "Hylätty" : "Valmis") }), "passed"],
  [headingStays, "failed"],
);
testExcuse(
  CANCEL,
  "goes-with-any-postback",
  [editor({ around: ({ isPost }) => (isPost ? "" : "Please sign in") }), "passed"],
  [staysHidden, "failed"],
);
testExcuse(CANCEL, "worded-as-notice", [losing("Status: Sent"), "advice"], [losing("Status: Closed"), "failed"]);
testExcuse(
  CANCEL,
  "record-in-place-of-prompt",
  [editor({ around: ({ state }) => (state.wasOpened ? lines(["Nimi", "Hinta"]) : "Valitse") }), "advice"],
  [staysHidden, "failed"],
);

/** A list, the details of its record, and an editor whose cancel leads to `afterCancel`. */
const drillDown =
  (afterCancel) =>
  ({ posted, state }) => {
    state.at = posted.open ? "details" : posted.edit ? "editor" : posted.cancel ? afterCancel : (state.at ?? "list");
    return {
      list: `<h2>People</h2>${submit("open", "Show")}`,
      details: `<p>Ada</p>${submit("edit", "Edit")}`,
      editor: box("name", "Ada") + submit("save", "Save") + submit("cancel", "Cancel"),
      nowhere: "<hr>",
    }[state.at];
  };

testExcuse(CANCEL, "leads-to-earlier-page", [drillDown("list"), "advice"], [drillDown("nowhere"), "failed"]);
testCauses(CANCEL, { "leaves part of the editor behind": headingStays, "does not put back": staysHidden });

const SAVE = "save-writes-input";
const dropsPrice = editor({ saves: without("price") });
const keepsFirst = (label) => direct({ a: "all", b: "any" }, ({ a }) => ({ a }), label);

function refusesSecond({ posted, isPost, session }) {
  if (posted.b1) session.a = posted.a;
  const complaint = posted.b1 ? "<span>Varattu</span>" : "";
  const shown = isPost ? posted : { a: session.a ?? "Ada", b: "Bath" };
  return `<p>${box("a", shown.a)}</p><p>${box("b", shown.b)}${complaint}</p>${submit("b1", "Tallenna")}`;
}

testExcuse(SAVE, "refused-by-server", [refusesSecond, "passed"], [keepsFirst("Tallenna"), "failed"]);
testExcuse(
  SAVE,
  "adds-to-record",
  [editor({ extra: () => box("note"), saves: (all, { note }) => ({ ...all, notes: [note] }) }), "passed"],
  [dropsPrice, "failed"],
);
testExcuse(SAVE, "started-empty", [editor({ extra: () => box("reason") }), "advice"], [dropsPrice, "failed"]);
testExcuse(SAVE, "labelled-as-search", [keepsFirst("Check"), "advice"], [keepsFirst("Tallenna"), "failed"]);
testExcuse(
  SAVE,
  "answer-may-say-why",
  [editor({ saves: () => ({}), around: ({ posted }) => (posted.b2 ? "Lukittu" : "") }), "advice"],
  [editor({ saves: () => ({}) }), "failed"],
);

const forgetsTick = withTick(({ region, posted, isChange }) => `${region} ${isChange ? undefined : posted.gift}`);

testExcuse(
  "inputs-commute",
  "list-of-choices",
  [withTick(({ changed, state }) => `${state.text ?? ""} ${changed}`), "passed"],
  [forgetsTick, "advice"],
);
testExcuse(
  "inputs-commute",
  "tells-last-input",
  [withTick(({ changed }) => `Muutettu: ${changed}`), "passed"],
  [forgetsTick, "advice"],
);

testExcuse(
  "server-validates",
  "valid-form-crashes-too",
  [guestbook({ after: () => ({ status: 500 }) }), SKIPPED],
  [guestbook({ after: ({ posted }) => posted.words === "" && { status: 500 } }), "advice"],
);

const revised = ({ posted, session }) => `Stand ${(session.n = (session.n ?? 0) + Number("b2" in posted))}`;
/** Its button reads as that of a search. */
const addsOnGo = (request) => guestbook()(request).replace("提交", "Go");

testExcuse(
  "refresh-is-safe",
  "only-revision-moves",
  [editor({ around: revised }), "passed"],
  [votes(({ posted }) => "go" in posted), "advice"],
);
testCauses("refresh-is-safe", { "a reload posts it again": addsOnGo });
