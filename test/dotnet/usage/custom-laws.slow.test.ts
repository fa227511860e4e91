import { checkControl, invariant, model, rule } from "control-contracts";
import { dotnet } from "control-contracts/dotnet";
import { expect, test } from "vitest";
import { describeWith } from "../../support/installed.js";

const counters = new URL("../faults/Counters.cs", import.meta.url);

describeWith(["Mono"], "a user's laws on a .NET control", () => {
  test("hold in every order and hosting, and fail although the stock class would too", async () => {
    const countOn = (page) => Number(/Count: (\d+)/.exec(page.text)[1]);
    const laws = {
      counts: model("it counts clicks", {
        properties: ["Step"],
        start: () => 0,
        next: (count, step, page) => count + (step.label === "Up" ? page.property("Step") : 0),
        check: (count, page) => expect([countOn(page), page.textsOf("#counter_up").length]).toEqual([count, 1]),
      }),
      tells: rule("a click raises Counted", {
        when: ({ step }) => step.label === "Up",
        check: ({ after }) => expect(after.events.map(({ name }) => name)).toEqual(["counted"]),
      }),
      small: invariant("the count is below two", (page) => countOn(page) < 2),
    };
    const { results } = await checkControl(dotnet(counters, "Sound.Counter"), { laws, only: Object.keys(laws) });
    expect(results.map(({ status, failure }) => failure?.steps.length ?? status)).toEqual(["passed", "passed", 2]);
  });
});
