// Small pages with forms, each with a few ways to go wrong.
import { box, lines, list, required, submit, tick, validating } from "./small-page.js";

const GERMAN = ["Bearbeiten", "Speichern", "Abbrechen"];
export const CHINESE = ["编辑", "保存", "取消"];
export const FINNISH = ["Muokkaa", "Tallenna", "Peruuta"];
const SIZES = ["Small", "Large"];

/** A record, and its editor. `saves` gives what is stored of what was posted. */
export function editor({
  labels = GERMAN,
  saves = (all) => all,
  extra = () => "",
  around = () => "",
  cancels,
  leadsTo,
} = {}) {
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

export const without = (field) => (all) => Object.fromEntries(Object.entries(all).filter(([name]) => name !== field));

/** A form that is there from the start. `keeps` gives what the next opening shows of what was posted. */
export const direct =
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

export const hides = ({ state }) => (state.wasOpened ? "" : "Avain");

export const twoButtons = (shows) => (request) => lines(shows(request)) + submit("a", "Yksi") + submit("b", "Kaksi");
export const inTurn = ({ posted, state }) => {
  const clicked = posted.a ? "a" : posted.b ? "b" : state.last;
  const isTurn = clicked === "a" && state.last === "b";
  state.last = clicked;
  return (state.turns = (state.turns ?? 0) + Number(isTurn));
};

export const TOWNS = { Nord: ["Kiel", "Husum"], Süd: ["Ulm", "Passau"] };
export const regions = (others) => (request) =>
  list("region", Object.keys(TOWNS), request.posted.region, true) +
  others({ ...request, region: request.posted.region ?? "Nord", isChange: request.changed === "region" });

export const withTick = (shows) =>
  regions((request) => {
    const { state, changed } = request;
    if (changed === "region" || changed === "gift") state.text = shows(request);
    return `${tick("gift", request.posted.gift, true)}<p>${state.text ?? ""}</p>`;
  });

/** A list to add to. `adds` says whether the post is taken. */
export const guestbook =
  ({ adds = ({ posted }) => posted.words !== "", after = () => undefined, note = () => "" } = {}) =>
  (request) => {
    const { posted, session } = request;
    const entries = (session.entries ??= ["第一"]);
    if (posted.go && adds(request)) entries.push(`留言：${posted.words}`);
    const inputs = box("words", posted.words) + required("words") + validating("go", "提交");
    return (posted.go && after(request)) || `${lines(entries.slice(-3))}${inputs}<p>${note(request)}</p>`;
  };

export const votes = (counts) => (request) =>
  `<p>Stimmen: ${(request.session.n = (request.session.n ?? 0) + Number(counts(request)))}</p>${submit("go", "Abstimmen")}`;
