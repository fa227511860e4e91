// Each law of forms on the pages that tempt it into a false alarm, beside their faulty neighbours. Verdicts are
// model-labelled.
import { describe, expect, test } from "vitest";
import { checkControl, checkPage } from "control-contracts";
import { PAGE, resultOf } from "../client/mock-site.js";
import { button, Widget } from "../faults/twins.js";
import { box, judge, lines, list, required, siteOf, submit, tick, validating } from "./small-page.js";

const SKIPPED = "not-exercised";

function verdicts(law, rows) {
  describe(law, () => {
    test.each(rows)("%s: %s", async (_, expected, page) => {
      const { level, told } = await judge(law, page);
      expect(level, told).toBe(expected);
    });
  });
}

const GERMAN = ["Bearbeiten", "Speichern", "Abbrechen"];
const CHINESE = ["编辑", "保存", "取消"];
const FINNISH = ["Muokkaa", "Tallenna", "Peruuta"];
const SIZES = ["Small", "Large"];

/** A record, and its editor. `saves` gives what is stored of what was posted. */
function editor({ labels = GERMAN, saves = (all) => all, extra = () => "", around = () => "", cancels, leadsTo } = {}) {
  return (request) => {
    const { posted, state, session } = request;
    let record = (session.record ??= { name: "Ada", price: "3.50", size: "Large" });
    const isValid = posted.name?.trim() !== "";
    if (posted.b1) state.editing = state.wasOpened = true;
    if (posted.b3) state.editing = cancels?.(request) === true;
    if (posted.b2 && isValid) {
      record = session.record = {
        ...record,
        ...saves({ name: posted.name, price: posted.price, size: posted.size }, posted),
      };
      state.editing = false;
      if (leadsTo) return { redirect: leadsTo };
    }
    const { name, price, size } = state.editing && !posted.b1 ? posted : record;
    const inputs =
      box("name", name) + required("name") + box("price", price) + list("size", SIZES, size) + extra(record);
    const main = state.editing
      ? inputs + validating("b2", labels[1]) + submit("b3", labels[2])
      : lines([name, price, size, ...(record.notes ?? [])]) + submit("b1", labels[0]);
    return `<div id="main">${main}</div><h2>Info</h2><div id="around">${around(request)}</div>`;
  };
}

const without = (field) => (all) => Object.fromEntries(Object.entries(all).filter(([name]) => name !== field));

/** A form that is there from the start. `keeps` gives what the next opening shows of what was posted. */
const direct =
  (first, keeps, label = "Tallenna") =>
  ({ posted, isPost, session }) => {
    if (posted.b1) session.kept = keeps(posted);
    const shown = isPost ? posted : { ...first, ...session.kept };
    return (
      Object.keys(first)
        .map((name) => box(name, shown[name]))
        .join("") + submit("b1", label)
    );
  };

verdicts("save-writes-input", [
  ["an editor in Chinese", "passed", editor({ labels: CHINESE })],
  ["an editor in Finnish", "passed", editor({ labels: FINNISH })],
  [
    "trimming and reformatting",
    "passed",
    editor({
      saves: (all) => ({ ...all, name: all.name.toUpperCase().slice(0, 4), price: Number(all.price).toFixed(1) }),
    }),
  ],
  ["a password", "passed", editor({ extra: () => box("secret", "", "password") })],
  [
    "a box that adds a note",
    "passed",
    editor({ extra: () => box("note"), saves: (all, { note }) => ({ ...all, notes: [note] }) }),
  ],
  ["a form of which nothing comes back", SKIPPED, direct({ name: "", message: "" }, () => ({}))],
  ["a form that remembers only the name", "passed", direct({ name: "", qty: "1" }, ({ name }) => ({ name }))],
  ["a search that remembers one box", "passed", direct({ a: "all", b: "any" }, ({ a }) => ({ a }), "Suchen")],
  ["a box that may be about the save", "advice", editor({ extra: () => box("reason") + tick("notify", false) })],
  ["a save that drops a text, in Finnish", "failed", editor({ labels: FINNISH, saves: without("price") })],
  ["a save that drops a choice", "failed", editor({ saves: without("size") })],
  ["a save that drops a text and leads away", "failed", editor({ saves: without("price"), leadsTo: "List.aspx" })],
  ["a save that does nothing, and says nothing", "failed", editor({ saves: () => ({}) })],
  ["a profile that drops a text", "failed", direct({ a: "Ada", b: "Mill Lane" }, ({ a }) => ({ a }))],
  ["two boxes that change places", "failed", direct({ a: "", b: "" }, ({ a, b }) => ({ a: b, b: a }))],
]);

const hides = ({ state }) => (state.wasOpened ? "" : "Avain");

verdicts("cancel-writes-nothing", [
  ["an editor in Chinese", "passed", editor({ labels: CHINESE })],
  ["a notice", "passed", editor({ around: ({ posted }) => (posted.b3 ? `Hylätty: ${posted.name}` : "") })],
  ["a status line", "passed", editor({ around: ({ posted }) => (posted.b3 ? "Hylätty" : "Valmis") })],
  ["a greeting for the first request", "passed", editor({ around: ({ isPost }) => (isPost ? "" : "Tervetuloa") })],
  [
    "a count of edits",
    "passed",
    editor({ around: ({ posted, state }) => `Avattu ${(state.count = (state.count ?? 0) + Number("b1" in posted))}` }),
  ],
  [
    "details that stay in place of a prompt",
    "advice",
    editor({ around: ({ state }) => (state.wasOpened ? lines(["Nimi", "Hinta"]) : "Valitse") }),
  ],
  ["text that stays hidden, in Finnish", "failed", editor({ labels: FINNISH, around: hides })],
  ["a heading that stays", "failed", editor({ around: ({ state }) => (state.wasOpened ? "Muokkaus" : "Tiedot") })],
  ["an editor that stays open", "failed", editor({ cancels: () => true })],
  ["a cancel that saves", "failed", editor({ cancels: ({ session, posted }) => (session.record.name = posted.name) })],
  [
    "a cancel that the validators stop",
    "failed",
    ({ posted, state }) => {
      state.open = posted.b1 || (state.open && !posted.b2 && !posted.b3);
      return state.open
        ? box("a") + required("a") + validating("b2", "Speichern") + validating("b3", "Abbrechen")
        : submit("b1", "Neu");
    },
  ],
]);

const twoButtons = (shows) => (request) => lines(shows(request)) + submit("a", "Yksi") + submit("b", "Kaksi");
const inTurn = ({ posted, state }) => {
  const clicked = posted.a ? "a" : posted.b ? "b" : state.last;
  const isTurn = clicked === "a" && state.last === "b";
  state.last = clicked;
  return (state.turns = (state.turns ?? 0) + Number(isTurn));
};

verdicts("cycles-settle", [
  [
    "up and down",
    "passed",
    twoButtons(({ posted, state }) => [(state.n = (state.n ?? 0) + Number("a" in posted) - Number("b" in posted))]),
  ],
  ["a count of rounds", SKIPPED, twoButtons((request) => [`Kierros ${inTurn(request)}`])],
  ["a log of rounds", SKIPPED, twoButtons((request) => Array(inTurn(request)).fill("Kierros"))],
  [
    "a button that adds a row like the first",
    SKIPPED,
    twoButtons(({ posted, state }) => Array((state.n = (state.n ?? 1) + Number("a" in posted))).fill("Rivi")),
  ],
  ["a row that comes again in each round", "failed", twoButtons((request) => Array(1 + inTurn(request)).fill("Rivi"))],
]);

const TOWNS = { Nord: ["Kiel", "Husum"], Süd: ["Ulm", "Passau"] };
const regions = (others) => (request) =>
  list("region", Object.keys(TOWNS), request.posted.region, true) +
  others({ ...request, region: request.posted.region ?? "Nord", isChange: request.changed === "region" });

verdicts("input-kept", [
  [
    "a list that depends on another",
    "passed",
    regions(({ region, posted }) => list("town", TOWNS[region], posted.town)),
  ],
  [
    "a list that chooses the record to edit",
    "passed",
    regions(
      ({ region, posted, isChange }) => box("a", isChange ? region : posted.a) + box("b", isChange ? "" : posted.b),
    ),
  ],
  ["a password", "passed", regions(() => box("secret", "", "password"))],
  ["a box that another input clears", "advice", regions(({ posted, isChange }) => box("a", isChange ? "" : posted.a))],
]);

const withTick = (shows) =>
  regions((request) => {
    const { state, changed } = request;
    if (changed === "region" || changed === "gift") state.text = shows(request);
    return `${tick("gift", request.posted.gift, true)}<p>${state.text ?? ""}</p>`;
  });

verdicts("inputs-commute", [
  ["a summary of both", "passed", withTick(({ region, posted }) => `${region} ${posted.gift}`)],
  ["a line about the last change", "passed", withTick(({ changed }) => `Muutettu: ${changed}`)],
  ["a list of the changes", "passed", withTick(({ changed, state }) => `${state.text ?? ""} ${changed}`)],
  ["a cascade", SKIPPED, regions(({ region, posted }) => list("town", TOWNS[region], posted.town, true))],
  [
    "a handler that forgets the other input",
    "advice",
    withTick(({ region, posted, isChange }) => `${region} ${isChange ? undefined : posted.gift}`),
  ],
]);

/** A list to add to. `adds` says whether the post is taken. */
const guestbook =
  ({ adds = ({ posted }) => posted.words !== "", after = () => undefined, note = () => "" } = {}) =>
  (request) => {
    const { posted, session } = request;
    const entries = (session.entries ??= ["第一"]);
    if (posted.go && adds(request)) entries.push(`留言：${posted.words}`);
    const inputs = box("words", posted.words) + required("words") + validating("go", "提交");
    return (posted.go && after(request)) || `${lines(entries.slice(-3))}${inputs}<p>${note(request)}</p>`;
  };

verdicts("server-validates", [
  ["a handler that asks", "passed", guestbook()],
  [
    "a count of attempts",
    "passed",
    guestbook({ note: ({ posted, session }) => `尝试 ${(session.n = (session.n ?? 0) + Number("go" in posted))}` }),
  ],
  [
    "a message for the next page",
    "passed",
    guestbook({
      note({ posted, session }) {
        const { flash = "" } = session;
        session.flash = posted.words === "" ? "不行" : "";
        return flash;
      },
    }),
  ],
  ["a handler that does not ask", "advice", guestbook({ adds: () => true })],
  ["a handler that crashes", "advice", guestbook({ after: ({ posted }) => posted.words === "" && { status: 500 } })],
]);

const votes = (counts) => (request) =>
  `<p>Stimmen: ${(request.session.n = (request.session.n ?? 0) + Number(counts(request)))}</p>${submit("go", "Abstimmen")}`;

verdicts("refresh-is-safe", [
  ["a redirect after the post", "passed", guestbook({ after: () => ({ redirect: "Page.aspx" }) })],
  [
    "a list that takes no duplicates",
    "passed",
    guestbook({ adds: ({ posted, session }) => !session.entries.includes(`留言：${posted.words}`) }),
  ],
  [
    "a save that gives the same twice, with a revision",
    "passed",
    editor({ around: ({ posted, session }) => `Stand ${(session.n = (session.n ?? 0) + Number("b2" in posted))}` }),
  ],
  ["a count of requests", SKIPPED, votes(() => true)],
  ["an insert", "advice", guestbook()],
  ["a vote", "advice", votes(({ posted }) => "go" in posted)],
]);

const FORM_LAWS = [
  "save-writes-input",
  "cancel-writes-nothing",
  "inputs-commute",
  "server-validates",
  "refresh-is-safe",
];

test("a page without inputs costs the laws of forms no request", async () => {
  const requestsFor = async (only) => {
    const { fetch, requests } = siteOf(twoButtons(() => []));
    await checkPage(PAGE, { fetch, writes: true, only: ["unique-names", ...only], cases: false });
    return requests.length;
  };
  expect(await requestsFor(FORM_LAWS)).toBe(await requestsFor([]));
});

test("without writes nothing is saved, and a cancel is still judged", async () => {
  const { fetch, requests } = siteOf(editor({ around: hides }));
  const report = await checkPage(PAGE, { fetch, only: FORM_LAWS, cases: false });
  expect(requests.filter(({ fields }) => fields.b2)).toEqual([]);
  expect(resultOf(report, "cancel-writes-nothing").status).toBe("failed");
  expect(resultOf(report, "save-writes-input").reason).toContain("writes are not allowed");
});

describe("changed-in-place-survives", () => {
  const statusOf = async (members) => {
    class Marks extends Widget {
      build() {
        return [button("flag", "Flag", () => this.clicked?.())];
      }
    }
    Object.assign(Marks.prototype, members);
    const law = "changed-in-place-survives";
    return resultOf(await checkControl(() => new Marks(), { only: [law] }), law).status;
  };
  function declare() {
    this.viewState.set("marks", []);
  }
  function push() {
    this.viewState.get("marks", []).push("mark");
  }
  function declareLate() {
    if (!this.page.isPostBack) declare.call(this);
  }

  test.each([
    ["an entry that is saved anyway", "passed", { onLoad: declareLate, clicked: push }],
    ["a change that each request makes", "passed", { onInit: declare, onLoad: push }],
    ["a default that each rendering adds to", "passed", { onPreRender: push }],
    ["no list", SKIPPED, {}],
    ["a declared entry", "failed", { onInit: declare, clicked: push }],
  ])("%s: %s", async (_, expected, members) => {
    expect(await statusOf(members)).toBe(expected);
  });
});

const PROFILE = { name: "Ada", town: "Bath" };
verdicts("unchanged-save", [
  ["a standing form that keeps its record", "passed", direct(PROFILE, (all) => all, "Save")],
  ["a standing form that wipes a box", "advice", direct(PROFILE, (all) => ({ ...all, town: "" }), "Save")],
  ["a form that goes on to the next record", SKIPPED, direct(PROFILE, () => ({ name: "Bo", town: "" }), "Save")],
  ["a form that starts empty", SKIPPED, direct({ name: "" }, (all) => all, "Save")],
]);
