import { checkControl } from "control-contracts";
import { DropDownList } from "control-contracts/controls";
import { expect, test } from "vitest";
import { Count } from "../faults/settings.faults.js";
import { outcomeOf } from "./own-classes.js";

const settingsOf = (Subject) => outcomeOf("settings-show", (options) => checkControl(() => new Subject(), options));

test("a setting of the control's own that never shows has no excuse", async () => {
  expect(await settingsOf(Count)).toEqual({ level: "failed", excuses: [] });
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
  expect(await settingsOf(Captioned)).toEqual({ level: "passed", excuses: ["shows-in-another-mode"] });
});

test("a subclass that drops a setting which it inherits only gets advice", async () => {
  class Plain extends DropDownList {
    render(writer) {
      this.cssClass = "";
      super.render(writer);
    }
  }
  expect(await settingsOf(Plain)).toEqual({ level: "advice", excuses: ["inherits-setting"] });
});
