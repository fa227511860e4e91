import { Label } from "control-contracts/controls";
import { describe, expect, test } from "vitest";
import { control } from "../dotnet/faults/faults.js";
import { Widget } from "../faults/twins.js";
import { describeWith } from "../support/installed.js";
import { faulty, judged } from "./one-law.js";

class Silent extends Widget {
  build() {
    return [new Label({ id: "body", text: "The body" })];
  }
  renderContents(_writer) {}
}

describe("a control that shows none of its children", () => {
  test("is excused if it offers something to click", async () => {
    class Collapsed extends Silent {
      renderContents(writer) {
        writer.element("a", { href: this.page.getPostBackClientHyperlink(this, "open") }, "Open");
      }
    }
    expect(await judged("children-shown", () => new Collapsed())).toMatchObject({
      verdict: "passed",
      excuses: ["may-show-after-click"],
    });
  });

  test("is excused if a setting shows them", async () => {
    class Optional extends Silent {
      get showsBody() {
        return this.viewState.get("showsBody", false);
      }
      set showsBody(value) {
        this.viewState.set("showsBody", value);
      }
      renderContents(writer) {
        if (this.showsBody) this.renderChildren(writer);
      }
    }
    expect(await judged("children-shown", () => new Optional())).toMatchObject({
      verdict: "passed",
      excuses: ["shown-in-another-setup"],
    });
  });

  test("fails otherwise", async () => {
    expect(await judged("children-shown", () => new Silent())).toMatchObject({ verdict: "failed", excuses: [] });
  });
});

test("a TypeScript control must clear its children itself", async () => {
  expect(await judged("idempotent-child-creation", faulty("the counter without controls.clear()"))).toMatchObject({
    verdict: "failed",
    excuses: [],
  });
});

describeWith(["Mono"], "on .NET the framework clears the children", () => {
  test.each([
    ["ChildrenNotCleared", "advice", ["cleared-before-rebuild"]],
    ["ButtonOutlivesRebuild", "failed", []],
  ])("%s: %s", async (type, verdict, excuses) => {
    expect(await judged("idempotent-child-creation", control(`Faulty.${type}`))).toMatchObject({ verdict, excuses });
  });
});
