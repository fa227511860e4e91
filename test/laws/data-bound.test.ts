import { DropDownList } from "control-contracts/controls";
import { expect, test } from "vitest";
import { faulty, judged } from "./one-law.js";

test("a list that hides itself before it is bound is told so", async () => {
  class Hasty extends DropDownList {
    onLoad() {
      this.page.on("loadComplete", () => (this.visible = false));
    }
  }
  expect((await judged("records-shown", () => new Hasty())).cause).toMatch(/hides itself/);
});

test("a visible control that shows no records has another cause", async () => {
  expect((await judged("records-shown", faulty("a summary that never looks at its records"))).cause).toMatch(
    /builds nothing/,
  );
});
