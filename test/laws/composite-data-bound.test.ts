import { checkControl } from "control-contracts";
import { describe, expect, test } from "vitest";
import { Notebook } from "../faults/views.subjects.js";

async function resultOf(law, Subject) {
  const { results } = await checkControl(() => new Subject(), { only: [law], cases: false });
  return results.find((result) => result.law === law);
}

describe("an inserted record that is not shown", () => {
  test("is excused if a fresh tab does not show it either", async () => {
    class OnlyPriced extends Notebook {
      add(name) {
        this.dataSourceControl.insert({ name, price: null });
      }
      kept(records) {
        return records.filter(({ price }) => price != null);
      }
    }
    const result = await resultOf("insert-shown", OnlyPriced);
    expect(result).toMatchObject({ status: "passed", excuses: ["fresh-tab-lacks-it-too"] });
  });

  test("fails if the control is not bound again", async () => {
    class NotBoundAgain extends Notebook {
      add(name) {
        this.dataSourceControl.insertMethod({ name });
      }
    }
    const { status, excuses } = await resultOf("insert-shown", NotBoundAgain);
    expect([status, excuses]).toEqual(["failed", undefined]);
  });
});

test.each(["insert-shown", "works-without-view-state", "sorting-orders", "page-in-range"])(
  "%s says that it was blocked if the page does not show the records",
  async (law) => {
    class Blank extends Notebook {
      addCard() {}
    }
    const reason = "the page does not show enough to tell its records apart";
    expect(await resultOf(law, Blank)).toMatchObject({ status: "not-exercised", blocked: true, reason });
  },
);
