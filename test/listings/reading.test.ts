import { describe, expect, test } from "vitest";
import { readDocument } from "../../contracts/page/dom/read-document.js";
import { screenOf } from "../../contracts/page/dom/screen.js";
import { viewOf } from "../../contracts/page/dom/view.js";
import { orderOf } from "../../contracts/page/rows/column-order.js";
import { readListingPage } from "../../contracts/page/rows/listing-page.js";
import { readListings } from "../../contracts/page/rows/read.js";
import { RowNames } from "../../contracts/page/rows/row-names.js";
import { form, PAGE } from "../client/mock-site.js";
import { link, table, tr, wide } from "./markup.js";

const view = (content) => viewOf(screenOf({ url: PAGE } as never, readDocument(form(content))));
const read = (content) => readListings(view(content));
const labels = (commands) => commands.map(({ action }) => action.label);

/** The only listing of the first page, as it is on the last. */
function follow(...pages) {
  const listings = read(pages[0]);
  expect(listings).toHaveLength(1);
  const followed = { first: listings[0], names: new RowNames(listings[0]) };
  return pages.map((content) => readListingPage(view(content), followed, new Map())).at(-1);
}

const GOODS = [
  ["Tea", "Depot A", "12"],
  ["Ale", "Depot B", "7"],
  ["Jam", "Depot A", "30"],
];
const NAMES = GOODS.map((cells) => cells.join(" · "));
const HEADER = tr(["Name", "Place", "Stock"], "th");
const ROWS = GOODS.map((cells) => tr(cells));
const GRID = table([HEADER, ...ROWS]);
const NUMBERS = `<span>1</span> ${link("2", "pager$ctl01")} ${link("3", "pager$ctl02")}`;
const card = ([name, place, stock], at = 0) =>
  `<div class="card"><h3>${name}</h3><p>${place}</p><p>${stock}</p>${link("Poista", `cards$ctl0${at}$btnDelete`)}</div>`;

describe("rows", () => {
  test.each(
    Object.entries({
      "a GridView": GRID,
      "a table with sections": `<table><thead>${HEADER}</thead><tbody>${ROWS.join("")}</tbody><tfoot>${tr(["All", "both", "3"])}</tfoot></table>`,
      "a DataGrid, whose header is plain cells": table([tr(["Name", "Place", "Stock"]), ...ROWS]),
      "a table without a header": table(ROWS),
      "a grid with a total": table([HEADER, ...ROWS, tr(["Summe", "", "49"])]),
      "a grid with boxes for a new record": table([
        HEADER,
        ...ROWS,
        tr(['<input name="grid$ctl05$n">', "", link("+", "add")]),
      ]),
      "a grid with group rows": table([HEADER, wide("Drinks"), ROWS[0], ROWS[1], tr(["Food", "", ""]), ROWS[2]]),
      "a grid with row numbers": table([
        tr(["#", "a", "b", "c"], "th"),
        ...GOODS.map((cells, at) => tr([at + 1, ...cells])),
      ]),
      "a grid in a layout table": table(
        [tr(["<b>Shop</b>", "Welcome"]), tr([link("Home", "home"), GRID]), tr(["©", "2020"])],
        "",
      ),
      "a grid among menus": `<nav><ul><li><a href="a">A</a></li><li><a href="b">B</a></li></ul></nav>${GRID}<ul class="menu"><li><a href="c">C</a></li><li><a href="d">D</a></li></ul>`,
      "list items": `<ul>${GOODS.map((cells) => `<li>${cells.map((cell) => `<span>${cell}</span>`).join(" ")}</li>`).join("")}</ul>`,
      cards: `<div><h2>Goods</h2>${GOODS.map(card).join("")}<div>${NUMBERS}</div></div>`,
      "cards, two to a row": `<div><div>${card(GOODS[0], 0)}${card(GOODS[1], 1)}</div><div>${card(GOODS[2], 2)}</div></div>`,
      "a DataList with two columns": table([tr([card(GOODS[0], 0), card(GOODS[1], 1)]), tr([card(GOODS[2], 2), ""])]),
      "lines between breaks": `<div>${GOODS.map((cells) => `${cells.map((cell) => `<b>${cell}</b>`).join(" ")}<br>`).join("")}</div>`,
    }),
  )("of %s", (_, content) => expect(follow(content).shown).toEqual(NAMES));

  test.each(
    Object.entries({
      "a form in a table": table([1, 2, 3].map((at) => tr([`Field ${at}`, `<input name="TextBox${at}">`]))),
      "a form in blocks": ["a", "b", "c"]
        .map((name) => `<div><label>${name}</label><input name="${name}"></div>`)
        .join(""),
      "a RadioButtonList": table(
        ["a", "b"].map((name) => tr([`<input type="radio" name="r" value="${name}"><label>${name}</label>`])),
      ),
      "a tool bar": `<ul><li>${link("Open", "open")}</li><li>${link("Print", "print")}</li></ul>`,
      "a Menu": `<ul><li>${link("Tea", "menu", "0_0")}</li><li>${link("Ale", "menu", "0_1")}</li></ul>`,
      "two paragraphs": "<p>One.</p><p>Two.</p>",
      "a pager": table([
        tr([link("1", "p$ctl01"), link("2", "p$ctl02")]),
        tr([link("3", "p$ctl03"), link("4", "p$ctl04")]),
      ]),
      "a calendar": table([
        tr([..."MTWTFSS"], "th"),
        ...[0, 7, 14, 21].map((week) =>
          tr([1, 2, 3, 4, 5, 6, 7].map((day) => link(week + day, "cal", 7000 + week + day))),
        ),
      ]),
    }),
  )("are not seen in %s", (_, content) => expect(read(content)).toEqual([]));

  test("know their groups", () => {
    const { rows } = follow(table([HEADER, wide("Drinks"), ROWS[0], ROWS[1], wide("Food"), ROWS[2]]));
    expect(rows.map(({ group }) => group)).toEqual([1, 1, 2]);
  });

  test("are found again when one is left, under a new notice", () => {
    const cards = (goods) => `<div>${goods.map(card).join("")}</div>`;
    expect(follow(cards(GOODS), `<div>Deleted.</div>${cards([GOODS[2]])}`).shown).toEqual([NAMES[2]]);
  });

  test("are none on an empty page", () => {
    expect(follow(GRID, table([wide("暂无记录")])).shown).toEqual([]);
  });

  test("are not taken for another row whose text their editor happens to show", () => {
    // A link that two rows share is taken for a command, so their names are long and the editor keeps little of them.
    const row = (name) => tr([`<a href="/">${name}</a>`, link("Edit", "grid") + link("Delete", "grid")]);
    const grid = (third) => table([tr(["Name", ""], "th"), row("Mango"), row("Untitled"), third, row("Plum")]);
    const editing = (name) =>
      grid(tr([`<input name="name" value="${name}"><input name="address" value="Mango">`, link("Update", "grid")]));
    expect(follow(grid(row("Untitled")), editing("Mango")).edited).toEqual(["Mango"]);
    expect(follow(grid(row("Untitled")), editing("Untitled")).edited).toEqual([]);
  });

  test("keep their name while they are edited", () => {
    const editing = table([
      HEADER,
      ROWS[0],
      tr(['<input name="n" value="Ale">', "Depot B", '<input name="s" value="7.00">']),
      ROWS[2],
    ]);
    expect(follow(GRID, editing)).toMatchObject({ shown: NAMES, edited: [NAMES[1]] });
  });
});

describe("commands", () => {
  test("of a GridView are told by their names, in any language", () => {
    const page = follow(
      table([
        tr([link("名称", "grid", "Sort$Name"), "地点", "数量", ""], "th"),
        ...GOODS.map((cells, at) =>
          tr([...cells, link("甲", "grid", `Edit$${at}`) + link("乙", "grid", `Delete$${at}`)]),
        ),
        wide(table([tr(["<span>1</span>", link("2", "grid", "Page$2")])], ""), 4),
      ]),
    );
    expect(page.commands.map(({ verb }) => verb).join(" ")).toBe("sort edit delete edit delete edit delete page");
    expect(page.offering("delete").map(({ action }) => page.targetOf(action))).toEqual(NAMES);
  });

  test("of a DataGrid are told by their places", () => {
    const header = tr(["Nimi", "Paikka", "Määrä"].map((text, at) => link(text, `grid$ctl02$ctl0${at}`)));
    const page = follow(table([header, ...ROWS, wide(NUMBERS)]));
    expect(page.shown).toEqual(NAMES);
    expect(page.offering("sort").map(({ action }) => page.columnOf(action))).toEqual([0, 1, 2]);
    expect(labels(page.offering("page"))).toEqual(["2", "3"]);
  });

  test("of a nested grid are not those of its row", () => {
    const inner = (row) =>
      table(
        [
          tr([link("Part", `grid$ctl0${row}$parts`, "Sort$Part")], "th"),
          ...[0, 1].map((at) => tr([`P${row}${at} ${link("Delete", `grid$ctl0${row}$parts`, `Delete$${at}`)}`])),
        ],
        "",
      );
    const page = follow(table([HEADER, ...GOODS.map(([name, place], row) => tr([name, place, inner(row)]))]));
    expect([page.rows.length, page.commands]).toEqual([3, []]);
  });

  test("a FormView's pager is not that of the grid in it", () => {
    const formView = table([tr([GRID]), tr([table([tr(["1", link("2", "view", "Page$2")])], "")])], "view");
    expect(follow(formView).commands).toEqual([]);
  });

  test("a pager belongs to the listing beside it", () => {
    const listings = read(`<div>${GRID}</div><div>${table([HEADER, ...ROWS], "other")}<p>${NUMBERS}</p></div>`);
    expect(listings.map(({ pager }) => labels(pager.links))).toEqual([[], ["2", "3"]]);
  });

  test.each([
    [["Sivu 1", "Sivu 2"], true],
    [["10", "20"], false],
  ])("a drop-down of %j is a pager: %s", (options, isPager) => {
    const list = `<select name="p" onchange="__doPostBack('p','')">${options.map((text) => `<option>${text}</option>`).join("")}</select>`;
    expect(follow(GRID + list).pageList !== undefined).toBe(isPager);
  });
});

test.each([
  ["ordered", "9|10|200"],
  ["ordered", "200|10||9"],
  ["ordered", "n/a|9|10|200"],
  ["ordered", "($5.00)|$30.00|$1,200.50"],
  ["ordered", "-5,00 €|30,00 €|1.200,50 €"],
  ["ordered", "950|1.200|12.000"],
  ["ordered", "9,5|1 200,25|13 000"],
  ["ordered", "¥30|¥450|¥1,200"],
  ["ordered", "1.2|1.9|1.10"],
  ["ordered", "01067|10115|9999"],
  ["ordered", "A-10|A-2|A-30"],
  ["ordered", "31.01.2023|01.02.2023|15.01.2024"],
  ["ordered", "12/31/2023|1/2/2024|10/1/2024"],
  ["ordered", "1/2/2024 11:00:00 AM|1/2/2024 12:30:00 PM|1/2/2024 1:00:00 PM"],
  ["ordered", "2023年9月1日|2023年10月1日|2024年1月5日"],
  ["ordered", "3. März 2023|1. Mai 2023|2. Dezember 2023"],
  ["ordered", "Sep 3, 2023|Oct 1, 2023|Apr 2, 2024"],
  ["ordered", "Äpfel|birnen|Zwiebeln"],
  ["ordered", "Apelsin|Citron|Zucchini|Äpple"],
  ["ordered", "把手|垫圈|铰链|螺丝|支架"],
  ["ordered", "Zoe Adams|Al Brown|Mo Cole|Bo Dunn"],
  ["ranked", "Low|Medium|High"],
  ["ranked", "Niedrig|Niedrig|Mittel|Hoch|Kritisch"],
  ["numbers as text", "10|200|9"],
  ["numbers as text", "$1,200.00|$30.00|$450.00"],
  ["numbers as text", "1.200,50 €|30,00 €|450,00 €"],
  ["dates as text", "01.02.2023|15.01.2024|31.01.2023"],
  ["dates as text", "Apr 2, 2024|Oct 1, 2023|Sep 3, 2024"],
  ["unordered", "30|7|12|9"],
  ["unordered", "North|South|North|East"],
])("a column is %s: %s", (order, cells) => expect(orderOf(cells.split("|"))).toBe(order));
