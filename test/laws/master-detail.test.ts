import { checkControl } from "control-contracts";
import { DropDownMasterDetail } from "control-contracts/controls";
import { expect, test } from "vitest";
import { outcomeOf } from "./own-classes.js";

function whenFailedUpdateThrows(errorFor: (exception: unknown) => unknown) {
  class Throwing extends DropDownMasterDetail {
    wireEvents() {
      super.wireEvents();
      this.detail.on("itemUpdated", ({ exception }) => {
        if (exception) throw errorFor(exception);
      });
    }
  }
  return outcomeOf("detail-tells-failure", (options) => checkControl(() => new Throwing(), options));
}

test("a control may pass its source's error on to the page", async () => {
  expect(await whenFailedUpdateThrows((exception) => exception)).toEqual({
    level: "passed",
    excuses: ["passes-error-on"],
  });
});

test("another error after a failed write is a defect", async () => {
  expect(await whenFailedUpdateThrows(() => new Error("Something else"))).toEqual({ level: "failed", excuses: [] });
});
