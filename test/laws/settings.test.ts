import { DropDownList } from "control-contracts/controls";
import { expect, test } from "vitest";
import { Count } from "../faults/settings.faults.js";
import { judged } from "./one-law.js";

const settingsOf = (Subject) => judged("settings-show", () => new Subject());

test("a setting of the control's own that never shows has no excuse", async () => {
  expect(await settingsOf(Count)).toMatchObject({ verdict: "failed", excuses: [] });
});

test("a setting may show only once a switch of the control's own is on", async () => {
  class Captioned extends Count {
    get isCaptioned() {
      return this.viewState.get("isCaptioned", false);
    }
    set isCaptioned(value) {
      this.viewState.set("isCaptioned", value);
    }
    renderContents(writer) {
      if (this.isCaptioned) writer.element("b", {}, this.caption);
      super.renderContents(writer);
    }
  }
  expect(await settingsOf(Captioned)).toMatchObject({ verdict: "passed", excuses: ["shows-in-another-mode"] });
});

test("a subclass that drops a setting which it inherits only gets advice", async () => {
  class Plain extends DropDownList {
    render(writer) {
      this.cssClass = "";
      super.render(writer);
    }
  }
  expect(await settingsOf(Plain)).toMatchObject({ verdict: "advice", excuses: ["inherits-setting"] });
});
