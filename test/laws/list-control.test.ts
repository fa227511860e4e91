import { checkControl } from "control-contracts";
import { DropDownList, ListControl } from "control-contracts/controls";
import { expect, test } from "vitest";
import { control } from "../dotnet/faults/faults.js";
import { describeWith } from "../support/installed.js";
import { faulty, judged } from "./one-law.js";

const showing = (count: number) => () =>
  new (class Paged extends ListControl {
    renderContents(writer) {
      for (const { text } of [...this.items].slice(0, count)) writer.element("b", {}, text);
      writer.element("a", { href: this.page.getPostBackClientHyperlink(this, "more") }, "More");
    }
  })();

test("a list may show a few items, with a way to the others", async () => {
  expect(await judged("items-offered", showing(1))).toMatchObject({ verdict: "passed", excuses: ["few-at-a-time"] });
});

test.each([
  ["no item", showing(0)],
  ["no way to the others", faulty("a list that leaves out its last item")],
])("a list that shows %s fails", async (_, factory) => {
  expect(await judged("items-offered", factory)).toMatchObject({ verdict: "failed", excuses: [] });
});

test.each([
  ["a list of links that never raises its change event", /the click sets the selection/],
  ["a changed choice raises no event", /loadPostData does not return/],
])("the cause of %s", async (name, cause) => {
  expect((await judged("change-event-exact", faulty(name))).cause).toMatch(cause);
});

test("a list that is allowed to lose its choice is not blamed for losing it without view state", async () => {
  class Deaf extends DropDownList {
    loadPostData() {
      return false;
    }
  }
  const only = ["input-kept", "change-event-exact", "choice-kept-without-view-state"];
  const { ok, results } = await checkControl(() => new Deaf(), { only, waivers: { "input-kept": "known" } });
  expect(ok).toBe(true);
  expect(results.at(-1)).toMatchObject({ law: "choice-kept-without-view-state", status: "not-exercised" });
});

describeWith(["Mono"], "on .NET a wrong change event", () => {
  test("is advice with view state off", async () => {
    expect(await judged("holds-without-view-state", control("Sound.Chooser"))).toMatchObject({
      verdict: "advice",
      cause: expect.stringMatching(/known only from view state/),
    });
  });

  test("fails with view state on", async () => {
    expect(await judged("change-event-exact", control("Faulty.ChangeNotReported"))).toMatchObject({
      verdict: "failed",
      excuses: [],
    });
  });
});
