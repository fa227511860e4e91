import { Label, WebControl } from "control-contracts/controls";
import { dotnet } from "control-contracts/dotnet";
import { describe, expect, test } from "vitest";
import { control } from "../dotnet/faults/faults.js";
import { Widget } from "../faults/twins.js";
import { describeWith } from "../support/installed.js";
import { faulty, judged } from "./one-law.js";

const conventional = (type: string) => dotnet(new URL("Conventions.cs", import.meta.url), type);

/** Writes a submit button by hand, so that no control has its name. */
class HandWritten extends WebControl {
  get buttonName() {
    return `${this.uniqueID}$go`;
  }
  renderContents(writer) {
    writer.text(this.viewState.get("answer", ""));
    writer.element("input", { type: "submit", name: this.buttonName, value: "Go" });
  }
}

describe("a click that no control is named for", () => {
  test("is excused if the control takes posted data", async () => {
    class ReadsForm extends HandWritten {
      loadPostData() {
        return false;
      }
    }
    expect(await judged("action-reaches-control", () => new ReadsForm())).toMatchObject({
      verdict: "passed",
      excuses: ["read-from-posted-data"],
    });
  });

  test("is excused if the page answers it all the same", async () => {
    class ReadsRequest extends HandWritten {
      onLoad() {
        if (this.page.request.form.has(this.buttonName))
          this.viewState.set("answer", `${this.viewState.get("answer", "")}!`);
      }
    }
    expect(await judged("action-reaches-control", () => new ReadsRequest())).toMatchObject({
      verdict: "passed",
      excuses: ["answered-without-control"],
    });
  });

  test("fails otherwise", async () => {
    expect(await judged("action-reaches-control", () => new HandWritten())).toMatchObject({
      verdict: "failed",
      excuses: [],
    });
  });
});

describe("the cause of a lost property", () => {
  test.each([
    ["false is not restored", /taken for no value/],
    ["setting the default deletes the key", /taken for no value/],
    ["saveViewState leaves out the base class's state", /does not call the base class/],
    ["a property kept in a field", /is kept in a field, is overwritten/],
  ])("%s", async (name, cause) => {
    expect(await judged("properties-survive", faulty(name))).toEqual({
      verdict: "failed",
      cause: expect.stringMatching(cause),
      excuses: [],
    });
  });
});

describe("a TypeScript control has no convention to excuse it", () => {
  class StylesItsChild extends Widget {
    build() {
      return [new Label({ id: "caption" })];
    }
    renderContents(writer) {
      this.findControl("caption").cssClass = "caption";
      super.renderContents(writer);
    }
  }

  test.each([
    ["strings-stay-text", faulty("a property written raw")],
    ["render-repeatable", faulty("render changes state")],
    ["render-repeatable", () => new StylesItsChild()],
  ])("from %s", async (law, factory) => {
    expect(await judged(law, factory)).toMatchObject({ verdict: "failed", excuses: [] });
  });
});

describeWith(["Mono"], "on .NET", () => {
  test.each([
    ["properties-survive", "Faulty.AutoProperty", "advice", ["declared-on-each-request"]],
    ["strings-stay-text", "Faulty.RawContent", "advice", ["raw-content"]],
    ["strings-stay-text", "Faulty.RawAttribute", "failed", []],
    ["render-repeatable", "Faulty.ClassAddedInRender", "advice", ["rendered-once"]],
  ])("%s on %s: %s", async (law, type, verdict, excuses) => {
    expect(await judged(law, control(type))).toMatchObject({ verdict, excuses });
  });

  test("raw content does not excuse a raw attribute", async () => {
    expect((await judged("strings-stay-text", conventional("RawEverywhere"))).verdict).toBe("failed");
  });

  test("a child may be styled while rendering", async () => {
    expect(await judged("render-repeatable", conventional("StylesItsChild"))).toMatchObject({
      verdict: "passed",
      excuses: ["children-styled-in-render"],
    });
  });

  test("a value that a child loses is blamed on the child", async () => {
    const habit = dotnet(new URL("../dotnet/habits/Habits.cs", import.meta.url), "ChildSetBeforeJoining");
    expect(await judged("properties-survive", habit)).toEqual({
      verdict: "failed",
      cause: expect.stringMatching(/passes the value to a child/),
      excuses: [],
    });
  });
});
