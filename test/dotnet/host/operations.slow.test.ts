import { dotnet } from "control-contracts/dotnet";
import fc from "fast-check";
import { expect, test } from "vitest";
import type { Operation } from "../../../contracts/hosts/operations.js";
import { describeWith } from "../../support/installed.js";
import { fixture, hostOf, useHost, visit } from "./support.js";

const stores = dotnet(fixture("Stores.cs"));

describeWith(["Mono"], "a control's properties", () => {
  const host = useHost(stores);
  const named = async (wanted: string) => (await host().properties()).find(({ name }) => name === wanted);

  test.each([
    ["direct", { storedIn: "state", isText: true, isOwn: true, sets: [] }],
    ["alias", { storedIn: "state", sets: ["direct"] }],
    ["misspelt", { storedIn: "state" }],
    ["ofChild", { storedIn: "child" }],
    ["saved", { storedIn: "state" }],
    ["loose", { storedIn: "field" }],
    ["mood", { initial: "Calm", values: ["Busy"], isMode: true }],
    ["due", { values: [new Date(2020, 1, 14)] }],
    ["gap", { initial: "", values: ["12px"], isText: false }],
    ["tint", { values: ["Red"] }],
    ["price", { initial: null, values: [1, 2, 0] }],
    ["dateFormat", { isText: false }],
    ["onClientChange", { isText: false }],
    ["picture", { isText: false }],
    ["toolTip", { isOwn: false, isText: true }],
  ])("%s is %j", async (name, expected) => {
    expect(await named(name)).toMatchObject(expected);
  });

  test("the id of another control is not made up", async () => {
    expect([host().description.members.includes("partnerID"), await named("partnerID")]).toEqual([true, undefined]);
  });

  test("a suite's arbitraries replace or remove them, under either spelling", async () => {
    const given = await (await hostOf(stores, { properties: { Gap: fc.constant("3em"), tint: false } })).properties();
    expect(given.filter(({ name }) => /^(?:gap|tint)$/.test(name))).toMatchObject([{ name: "gap", values: ["3em"] }]);
    await expect(hostOf(stores, { properties: { absent: false } })).rejects.toThrow('names "absent"');
  });

  test.each([
    ["due", new Date(2021, 2, 3, 4, 5)],
    ["mood", "Busy"],
    ["gap", "3em"],
    ["price", 1.25],
    ["direct", 'a "b" \\ \n \u0001 抹茶 🍵'],
  ])("%s goes through real view state and comes back", async (name, value) => {
    const { tab, value: read } = await visit(host(), {}, [
      { do: "set", path: [name], value, at: "load", only: "first" },
      { do: "get", path: [name], as: "read" },
    ]);
    await tab.idle();
    expect(read("read")).toEqual(value);
  });

  test("on a page, the tree, the state and a rendering can be had", async () => {
    const { value, site } = await visit(host(), { properties: { ofChild: "declared" } }, [
      { do: "set", path: ["direct"], value: "changed", at: "load" },
      { do: "tree", as: "tree" },
      { do: "state", as: "state" },
      { do: "render", as: "html", at: "saveStateComplete" },
      { do: "get", path: ["isViewStateEnabled"], as: "saves" },
      { do: "get", path: ["absent"], as: "absent" },
    ]);
    expect(value("tree")).toMatchObject({ id: "stores", children: [{ type: "Label", id: "", text: "declared" }] });
    expect(value("state")).toMatchObject({ lines: ['Direct = "changed"'], bag: { direct: "changed" } });
    expect(value("html")).toBe('<span id="stores"><span>declared</span></span>');
    expect([value("saves"), site.seen?.results.absent]).toEqual([true, { isMissing: true }]);
  });

  test("on no page, the keys that accessors use are seen, and a throw is a result", async () => {
    const results = await host().tryAlone([
      { do: "set", path: ["misspelt"], value: "x", as: "set" },
      { do: "get", path: ["misspelt"], as: "get" },
      { do: "get", path: ["paged"], as: "paged" },
    ]);
    expect(results).toMatchObject({
      set: { wrote: { Misspelt: "x" } },
      get: { value: null, read: ["Mispelt"] },
      paged: { threw: { kind: "needs-page" } },
    });
  });

  test("a part makes a round trip only with what it tracked", async () => {
    const change: Operation = { do: "set", path: ["frame", "cssClass"], value: "wide" };
    const results = await host().tryAlone([
      { do: "parts", as: "parts" },
      change,
      { do: "round-trip", path: ["frame"] },
      { do: "get", path: ["frame", "cssClass"], as: "untracked" },
      change,
      { do: "round-trip", path: ["frame"] },
      { do: "get", path: ["frame", "cssClass"], as: "tracked" },
    ]);
    expect(results).toMatchObject({
      parts: { value: [{ path: ["frame"], type: "Style" }] },
      untracked: { value: "" },
      tracked: { value: "wide" },
    });
  });
});
