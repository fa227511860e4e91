import { checkControl } from "control-contracts";
import { dotnet } from "control-contracts/dotnet";
import { expect, test } from "vitest";
import { describeWith } from "../../support/installed.js";
import { hostOf, visit } from "../host/support.js";

const control = (type: string) => dotnet(new URL("Habits.cs", import.meta.url), type);

/** The law's verdict, and the text of its failure or advice. */
async function verdictOn(type: string, law: string) {
  const { results, advice } = await checkControl(control(type), { only: [law] });
  const [{ status, failure }] = results;
  return { verdict: advice.length > 0 ? "advice" : status, text: (failure ?? advice[0])?.message ?? "" };
}

describeWith(["Mono"], "a habit of control libraries", () => {
  test.each([
    ["RequiredBox", "idempotent-child-creation", "passed", /^$/],
    ["BuildsOnlyOnce", "idempotent-child-creation", "failed", /Built already.*CreateChildControls\(\) in .*Habits.cs/s],
    ["TrimsInRender", "declared-values-free", "passed", /^$/],
    ["ChildSetBeforeJoining", "properties-survive", "failed", /passes the value to a child/],
    ["IndexResetOnPostBack", "properties-survive", "failed", /Index is 0.*is overwritten on each request/s],
    ["HidesBeforeBinding", "records-shown", "failed", /hides itself/],
    ["HidesWhenEmpty", "records-shown", "passed", /^$/],
    ["PagerWithBox", "input-kept", "advice", /shows the current page/],
    ["AmountForgotten", "input-kept", "failed", /text box "1"/],
  ])("%s on %s: %s", async (type, law, verdict, text) => {
    expect(await verdictOn(type, law)).toEqual({ verdict, text: expect.stringMatching(text) });
  });

  test("a list that hides its records is not blamed again for showing them when it is bound early", async () => {
    const { results } = await checkControl(control("HidesBeforeBinding"), {
      only: ["records-shown", "order-independent"],
    });
    expect(results.filter(({ status }) => status === "failed").map(({ law }) => law)).toEqual(["records-shown"]);
  });

  test("a constructor finds the page of the request", async () => {
    expect((await visit(await hostOf(control("ScriptInConstructor")))).html()).toContain("var early;");
  });

  test("a constructor that throws is named with its line", async () => {
    await expect(hostOf(control("ThrowsInConstructor"))).rejects.toThrow(/No settings.*\.ctor\(\) in .*Habits.cs:\d+/s);
  });

  test("a DataPager gets rows to page", async () => {
    const { view, click } = await visit(await hostOf(control("NumberPager")));
    await click("2");
    expect(view().actions.map(({ label }) => label)).toEqual(["1", "3", "4", "5"]);
  });

  test("a twin takes the orders that only its original can bring about", async () => {
    const host = await hostOf(control("ListWithChildren"));
    const twin = (await host.twin?.())?.host as typeof host;
    expect(twin.description.deviations).toContain("children-in-init");
    expect((await visit(twin, { order: ["children-in-init"] })).html()).toContain("<select");
  });
});
