// Each excuse of the Listing laws, on a subject to which it applies and on one to which it does not.
import { checkControl } from "control-contracts";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { LocalHost } from "../../contracts/hosts/local/local-host.js";
import { Cards } from "../faults/views.subjects.js";
import { link } from "../listings/markup.js";
import { judge, Shop } from "../listings/mock-listing.js";

const outcomeOf = ({ status, advice, excuses = [] }) => [advice ? "advice" : status, ...excuses];

/** The law's level and the excuses that it used, on cards with some members replaced. */
async function onCards(law, changes) {
  class Changed extends Cards {}
  Object.assign(Changed.prototype, changes);
  const { results } = await checkControl(() => new Changed(), { only: [law], cases: false });
  return outcomeOf(results.find((result) => result.law === law));
}

/** The same on a page, whose deleted rows are put back before each sequence. */
async function onShop(law, changes) {
  const shop = Object.assign(new Shop(), changes);
  const { records } = shop;
  const { results } = await judge(shop, [law], { writes: true, reset: () => void (shop.records = records) });
  return outcomeOf(results[0]);
}

describe("a record that is on no page", () => {
  const LAW = "pages-hold-each-once";

  test("gives no verdict if the control leaves it out for what it holds", async () => {
    const kept = (records) => records.filter(({ id }) => id % 5 !== 0);
    expect(await onCards(LAW, { kept })).toEqual(["not-exercised", "record-is-filtered-out"]);
  });

  test("is excused if the control shows only the first few", async () => {
    expect(await onCards(LAW, { kept: (records) => records.slice(0, 5) })).toEqual(["passed", "shows-only-so-many"]);
  });

  test("is not excused if the page count is rounded down", async () => {
    const pageCountOf = (records) => Math.max(1, Math.floor(records.length / 3));
    expect(await onCards(LAW, { pageCountOf })).toEqual(["failed"]);
  });
});

describe("a selection that stays by position", () => {
  const LAW = "selection-follows-key";

  test("is advice on a page, which may be built on stock controls", async () => {
    const byPosition = { markFor: (_, row) => row, isMarked: (state, mark, _, row) => state[mark] === row };
    expect(await onShop(LAW, byPosition)).toEqual(["advice", "kept-by-position-by-convention"]);
  });

  test("fails a control whose platform keeps it by key", async () => {
    const byPosition = {
      selectionFor: (row) => row,
      isSelected(row) {
        return this.state.get("selected") === row;
      },
    };
    expect(await onCards(LAW, byPosition)).toEqual(["failed"]);
  });
});

describe("where rows are kept by position by convention, a command that reaches another record", () => {
  const LAW = "command-reaches-record";

  /** Only .NET has this convention, so the local host is given it. */
  function onCardsByPosition(changes) {
    const { start } = LocalHost.prototype;
    const spy = vi.spyOn(LocalHost.prototype, "start").mockImplementation(function (...given) {
      Object.assign(this.description, { conventions: ["rows-by-position"] });
      return start.apply(this, given);
    });
    onTestFinished(() => spy.mockRestore());
    return onCards(LAW, changes);
  }

  function keyInFreshData(row) {
    const records = this.dataSourceControl.select({ sortExpression: this.selectSortExpression });
    return this.pageOf(records, this.state.get("page"))[row]?.id;
  }

  test("is advice if it only picks a row after the records have changed", async () => {
    expect(await onCardsByPosition({ markFor: keyInFreshData })).toEqual(["advice", "stale-rows-by-convention"]);
  });

  test("fails if it deletes", async () => {
    function remove(row) {
      const id = keyInFreshData.call(this, row);
      if (id !== undefined) this.dataSourceControl.delete({ id });
    }
    expect(await onCardsByPosition({ remove })).toEqual(["failed"]);
  });
});

describe("an empty last page", () => {
  const LAW = "page-in-range";
  const usual = Shop.prototype;
  const unclamped = { inRange: ({ page }) => page };

  test("fails if nothing leads back to the rows", async () => {
    expect(await onShop(LAW, unclamped)).toEqual(["failed"]);
  });

  test("is excused if a fresh tab is empty too", async () => {
    function matching() {
      return this.records.length > 8 ? this.records : [];
    }
    expect(await onShop(LAW, { matching })).toEqual(["passed", "fresh-tab-is-empty-too"]);
  });

  test("is excused if the delete has brought an action that shows the rows again", async () => {
    function body(state) {
      return usual.body.call(this, state) + (state.ids.length === 0 ? link("Takaisin", "taakse") : "");
    }
    expect(await onShop(LAW, { ...unclamped, body })).toEqual(["passed", "action-leads-back-to-rows"]);
  });

  test("is advice if its pager is still there", async () => {
    function body(state) {
      return this.listing(state) + this.pager(state);
    }
    expect(await onShop(LAW, { ...unclamped, body })).toEqual(["advice", "pager-or-link-remains"]);
  });
});

test("a sort that paging forgets is reported once, by the law about pages", async () => {
  const shop = Object.assign(new Shop(), { turn: (state, page) => ({ ...state, page, by: undefined }) });
  const { results } = await judge(shop, ["pages-hold-each-once", "sorting-orders"]);
  expect(results).toMatchObject([
    { status: "failed" },
    { status: "not-exercised", reason: expect.stringContaining("pages-hold-each-once") },
  ]);
});
