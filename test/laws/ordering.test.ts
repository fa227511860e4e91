import { expect, test } from "vitest";
import { control } from "../dotnet/faults/faults.js";
import { describeWith } from "../support/installed.js";
import { faulty, judged } from "./one-law.js";

test.each([
  ["a property is copied to a child once", /reads a property that was set later/],
  ["a field counts the children across rebuilds", /building the children twice/],
  ["children are not rebuilt when state arrives", /reads state that was not loaded yet/],
  ["a property is read in onInit", /a property is read once, early/],
  ["the control takes itself for its parent's first child", /relies on its position/],
  ["binding uses what onLoad prepares", /what binding builds/],
  ["posted text is read in onLoad", /a page event that had passed/],
])("the cause, where %s", async (name, cause) => {
  expect(await judged("order-independent", faulty(name))).toEqual({
    verdict: "failed",
    cause: expect.stringMatching(cause),
    excuses: [],
  });
});

describeWith(["Mono"], "on .NET, children that are asked for too early", () => {
  test.each([
    ["Sound.ProductTable", "advice", ["rows-built-once"]],
    ["Faulty.EarlyChildrenKept", "failed", []],
  ])("%s: %s", async (type, verdict, excuses) => {
    expect(await judged("order-independent", control(type))).toMatchObject({ verdict, excuses });
  });
});
