import { DropDownMasterDetail } from "control-contracts/controls";
import { expect, test } from "vitest";
import { judged } from "./one-law.js";

function whenFailedUpdateThrows(errorFor: (exception: unknown) => unknown) {
  class Throwing extends DropDownMasterDetail {
    wireEvents() {
      super.wireEvents();
      this.detail.on("itemUpdated", ({ exception }) => {
        if (exception) throw errorFor(exception);
      });
    }
  }
  return judged("detail-tells-failure", () => new Throwing());
}

test("a control may pass its source's error on to the page", async () => {
  expect(await whenFailedUpdateThrows((exception) => exception)).toMatchObject({
    verdict: "passed",
    excuses: ["passes-error-on"],
  });
});

test("another error after a failed write is a defect", async () => {
  expect(await whenFailedUpdateThrows(() => new Error("Something else"))).toMatchObject({
    verdict: "failed",
    excuses: [],
  });
});
