import { ListControl } from "control-contracts/controls";
import { expect, test } from "vitest";
import { faulty, judged } from "./one-law.js";

const earlyEventOf = (factory) => judged("listener-finds-items", factory);

test("a list made straight from ListControl may raise its event before it binds", async () => {
  class Shelf extends ListControl {
    raisePostBackEvent() {
      this.emit("click", {});
    }
    render(writer) {
      writer.element("button", { type: "submit", name: this.uniqueID }, `Take one of ${this.items.length}`);
    }
  }
  expect(await earlyEventOf(() => new Shelf())).toMatchObject({
    verdict: "advice",
    excuses: ["no-base-binds-earlier"],
  });
});

test("a list whose base class binds first may not", async () => {
  expect(await earlyEventOf(faulty("a list that raises its click before it has bound"))).toMatchObject({
    verdict: "failed",
    excuses: [],
  });
});
