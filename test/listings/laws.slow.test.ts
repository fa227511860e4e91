import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { form } from "../client/mock-site.js";
import { link, table, tr, wide } from "./markup.js";
import { dropDown, judge, LISTING_LAWS, Shop } from "./mock-listing.js";

const [PAGES, SORTING, SELECTION, EDIT, RADIOS, COMMAND, IN_RANGE] = LISTING_LAWS;
const RANKS = ["Low", "Medium", "High", "Critical"];

/** A shop with some members replaced. */
const shop = (changes = {}, Base = Shop) => Object.assign(new Base(), changes);
const usual = Shop.prototype;

/** Puts the deleted rows back before each sequence. */
function refilled(subject) {
  const { records } = subject;
  return { writes: true, reset: () => void (subject.records = records) };
}

const radios = (nameOf, attributes = "") => ({
  commands: (row) => `<input type="radio" name="${nameOf(row)}" value="r${row}"${attributes}>`,
});
const byPosition = { markFor: (_, row) => row, isMarked: (state, mark, _, row) => state[mark] === row };
const inFreshData = {
  idAt(state, row) {
    return this.shown(state)[row]?.id;
  },
};
const pageList = {
  pager(state) {
    return dropDown("sivu", [...Array(this.pageCount(state)).keys()], state.page, (page) => `Sivu ${page + 1}`);
  },
};
const cards = {
  listing(state) {
    const card = ({ name, price }, row) =>
      `<div class="card"><h3>${name}</h3><i>${price}</i>${this.commands(row)}</div>`;
    return `<div>${this.shown(state).map(card).join("")}</div>`;
  },
};
const unclamped = { inRange: ({ page }) => page };

test("a correct listing exercises every law but the one about radio buttons", async () => {
  const subject = shop();
  const { levels, told } = await judge(subject, LISTING_LAWS, refilled(subject));
  expect(levels, told).toEqual({
    ...Object.fromEntries(LISTING_LAWS.map((law) => [law, "passed"])),
    [RADIOS]: "not-exercised",
  });
});

describe("is quiet on", () => {
  const FOR_READING = [PAGES, SORTING];
  test.each(
    Object.entries({
      "a top five": {
        sorted(state) {
          return usual.sorted.call(this, state).slice(0, 5);
        },
      },
      "a footer with each page's count": {
        rows(state) {
          return [...usual.rows.call(this, state), tr(["Yhteensä", this.shown(state)[0].price + 1, "kpl", "-"])];
        },
      },
      "group rows, with the order inside each": {
        size: 10,
        rows(state) {
          const rowsIn = (zone) =>
            this.shown(state).flatMap((one, row) => (one.zone === zone ? this.row(state, one, row) : []));
          return ["Etelä", "Länsi"].flatMap((zone) => [wide(zone, 4), ...rowsIn(zone)]);
        },
      },
      "equal rows": { fields: ["zone"], size: 3 },
      "row numbers": {
        row(state, record, row) {
          return usual.row.call(this, state, record, row).replace("<td>", `<td>${state.page * 4 + row + 1}</td><td>`);
        },
        listing(state) {
          return usual.listing.call(this, state).replace("<th>", "<th>#</th><th>");
        },
      },
      ranks: { text: (record, field) => (field === "price" ? RANKS[String(record.price).length - 1] : record[field]) },
      "German money": {
        text: (record, field) => record[field].toLocaleString("de", { style: "currency", currency: "EUR" }),
      },
      "Chinese dates": {
        text: (record, field) =>
          field === "price"
            ? new Date(2020, 0, record.price).toLocaleDateString("zh", { dateStyle: "long" })
            : record[field],
      },
      "a sort that visibly clears the filter": {
        sort: (state, by) => ({ ...usual.sort(state, by), zone: "" }),
      },
      "a third click that switches the sort off": {
        sort: (state, by) => (state.by === by ? { ...state, by: undefined } : usual.sort(state, by)),
      },
      "a drop-down of pages": pageList,
    }),
  )("%s", async (_, changes) => {
    const { levels, told } = await judge(shop(changes), FOR_READING);
    expect([told, levels[SORTING]]).toEqual(["", "passed"]);
  });

  test("rows in random order", async () => {
    let turn = 0;
    const sorted = function (state) {
      return state.by
        ? usual.sorted.call(this, state)
        : this.records.map((_, at, all) => all[(at + turn) % all.length]);
    };
    const answer = function (request) {
      turn += 3;
      return usual.answer.call(this, request);
    };
    expect((await judge(shop({ sorted, answer }), FOR_READING)).told).toBe("");
  });

  test("a page that opens where the visitor left it", async () => {
    let left = 2;
    const subject = shop({
      inRange: (state) => (left = state.ids ? usual.inRange.call(subject, state) : left),
      filter: () => "",
      pager: (state) => usual.pager.call(subject, state).replace("Edellinen", "Previous").replace("Seuraava", "Next"),
    });
    expect((await judge(subject, FOR_READING, { reset: () => void (left = 2) })).told).toBe("");
  });

  test("details that name another row", async () => {
    const subject = shop({
      isMarked: () => false,
      commands: (row) => link("Valitse", `rivit$ctl0${row}$valitse`, `Select$${row}`),
      filter: (state) => `<p>${subject.records.find(({ id }) => id === state.valitse + 1)?.name ?? ""}</p>`,
    });
    expect((await judge(subject, [SELECTION, COMMAND])).told).toBe("");
  });

  test("a delete that asks on a page of its own", async () => {
    const subject = shop({
      act: (state, target, fields) =>
        target.endsWith("pois")
          ? { ...state, asks: true }
          : usual.act.call(subject, { ...state, asks: false }, target, fields),
      body: (state) => (state.asks ? `Varma? ${link("Ei", "ei")}` : usual.body.call(subject, state)),
      size: 3,
    });
    expect((await judge(subject, [COMMAND, IN_RANGE], refilled(subject))).told).toBe("");
  });

  test.each(
    Object.entries({
      "radio buttons with one name": radios(() => "valinta"),
      "radio buttons that script keeps exclusive": radios((row) => `rivit$ctl0${row}$valinta`, ' onclick="only(this)"'),
      "a yes and a no in each row": {
        commands: (row) =>
          radios(() => `rivit$ctl0${row}$ok`)
            .commands(row)
            .repeat(2),
      },
    }),
  )("%s", async (_, changes) => expect((await judge(shop(changes), [RADIOS])).told).toBe(""));
});

describe("finds", () => {
  test.each([
    [
      "a sort that paging forgets",
      PAGES,
      "failed",
      /sort is not applied again/,
      { turn: (state, page) => ({ ...state, page, by: undefined }) },
    ],
    [
      "a filter that paging forgets",
      PAGES,
      "failed",
      /filter is not applied again/,
      {
        ...pageList,
        turn: (state, page) => ({ ...state, page, isTurned: true }),
        matching(state) {
          return usual.matching.call(this, state.isTurned ? {} : state);
        },
      },
    ],
    [
      "pages that overlap",
      PAGES,
      "failed",
      /On more than one page: "Suola/,
      {
        ...cards,
        shown(state) {
          return this.sorted(state).slice(state.page * 4, state.page * 4 + 5);
        },
      },
    ],
    [
      "a sort that forgets the filter",
      SORTING,
      "failed",
      /Listed only after the sort/,
      {
        size: 10,
        matching(state) {
          return usual.matching.call(this, state.by ? {} : state);
        },
      },
    ],
    [
      "numbers that are sorted as text",
      SORTING,
      "failed",
      /numbers as text/,
      { keyOf: (record, field) => String(record[field]) },
    ],
    ["headers that do nothing", SORTING, "failed", /stay as they were/, { sort: (state) => state }],
    ["a sort by another field", SORTING, "advice", /in order of "name:"/, { keyOf: ({ price }) => price }],
    ["a selection that stays by position", SELECTION, "advice", /now stands in its row/, byPosition],
    ["an editor that stays by position", EDIT, "advice", /is being edited/, byPosition],
    [
      "radio buttons with a name for each row",
      RADIOS,
      "advice",
      /Both are chosen/,
      radios((row) => `rivit$ctl0${row}$valinta`),
    ],
    [
      "an editor that opens on the unsorted row",
      COMMAND,
      "failed",
      /"Muokkaa" stood beside/,
      {
        act(state, target, fields) {
          const unsorted = { ...state, by: undefined };
          const ids = this.shown(unsorted).map(({ id }) => id);
          return usual.act.call(this, target.endsWith("muokkaa") ? { ...unsorted, ids } : state, target, fields);
        },
      },
    ],
    ["a delete by position, after another tab's", COMMAND, "failed", /new tab[^]*it deleted/, inFreshData],
    ["the same among cards", COMMAND, "failed", /it deleted/, { ...inFreshData, ...cards }],
    ["an empty last page without a pager", IN_RANGE, "failed", /no row and no pager/, unclamped],
    [
      "the same among cards, with a drop-down of pages",
      IN_RANGE,
      "failed",
      /no row and no pager/,
      { ...unclamped, ...cards, ...pageList },
    ],
    [
      "an empty last page with a pager",
      IN_RANGE,
      "advice",
      /shows no row, though/,
      {
        ...unclamped,
        body(state) {
          return this.listing(state) + this.pager(state);
        },
      },
    ],
    [
      "a crash when the last page goes",
      IN_RANGE,
      "failed",
      /500/,
      {
        ...unclamped,
        answer(request) {
          const page = usual.answer.call(this, request);
          return page.includes("Tyhjä") ? new Response("Invalid CurrentPageIndex value.", { status: 500 }) : page;
        },
      },
    ],
  ])("%s", async (_, law, level, message, changes) => {
    const subject = shop(changes);
    const { levels, told } = await judge(subject, [law], refilled(subject));
    expect(levels[law], told).toBe(level);
    expect(told).toMatch(message);
  });

  test("cards whose link sorts numbers as text", async () => {
    const subject = shop({
      ...cards,
      size: 10,
      filter: () => link("Hinnan mukaan", "price"),
      keyOf: ({ price }) => String(price),
    });
    expect((await judge(subject, [SORTING])).told).toMatch(/numbers as text/);
  });

  test("a GridView that is not bound again when it is paged", async () => {
    const subject = shop({
      rows: (state) => [...usual.rows.call(subject, state), wide(`1 ${link("2", "grid", "Page$2")}`, 4)],
      pager: () => "",
    });
    expect((await judge(subject, [PAGES])).told).toMatch(/Page 2 shows the rows of page 1/);
  });

  test("a sort that shows only after another postback once, under the law about idle postbacks", async () => {
    const subject = shop({
      act: (state, target, fields) => ({
        ...usual.act.call(subject, state, target, fields),
        isLate: subject.fields.includes(target),
      }),
      rows: (state) => usual.rows.call(subject, state.isLate ? { ...state, by: undefined } : state),
      size: 10,
    });
    expect((await judge(subject, [SORTING])).levels[SORTING]).toBe("failed");
    const { levels } = await judge(subject, ["idle-postback", SORTING]);
    expect(levels).toEqual({ "idle-postback": "failed", [SORTING]: "not-exercised" });
  });

  test("a listing that shows only after a search", async () => {
    const subject = shop({
      keyOf: (record, field) => String(record[field]),
      act: (state, target, fields) => usual.act.call(subject, { ...state, isOpen: true }, target, fields),
      body: (state) => (state.isOpen ? usual.body.call(subject, state) : link("Hae", "hae")),
    });
    expect((await judge(subject, [SORTING])).told).toMatch(/click link "Hae"[^]*numbers as text/);
  });
});

describe("spares the page", () => {
  test("deletes nothing unless writes are allowed, and says so", async () => {
    const subject = shop(unclamped);
    const { results } = await judge(subject, [COMMAND, IN_RANGE]);
    expect(subject.deletes).toBe(0);
    expect(results[1]).toMatchObject({ blocked: true, reason: "writes are not allowed" });
  });

  test("replays a saved case on the rows that are left, and confirms it with one more try", async () => {
    const cases = mkdtempSync(join(tmpdir(), "listing-cases-"));
    onTestFinished(() => rmSync(cases, { recursive: true }));
    const first = shop(inFreshData);
    await judge(first, [COMMAND], { ...refilled(first), cases });
    const subject = shop(inFreshData);
    const { levels } = await judge(subject, [COMMAND], { writes: true, replay: join(cases, readdirSync(cases)[0]) });
    expect([levels[COMMAND], subject.deletes]).toEqual(["failed", 4]);
  });

  test("spends one request on a page with no listing", async () => {
    const requestsFor = async (only) => {
      let requests = 0;
      const page = form(table([tr(["Nimi", '<input name="nimi">']), tr(["", link("Hae", "hae")])]));
      await judge({ answer: () => (requests++, page) }, only);
      return requests;
    };
    expect((await requestsFor(["unique-names", ...LISTING_LAWS])) - (await requestsFor(["unique-names"]))).toBe(1);
  });
});
