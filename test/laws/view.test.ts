import { checkControl } from "control-contracts";
import { GridView } from "control-contracts/controls";
import { expect, test } from "vitest";
import { faulty, outcomeOf } from "./own-classes.js";

const plainValuesIn = (factory) => outcomeOf("plain-values-shown", (options) => checkControl(factory, options));

test("a subclass that shows no plain values only gets advice", async () => {
  expect(await plainValuesIn(faulty("a grid that generates columns only from properties"))).toEqual({
    level: "advice",
    excuses: ["subclass-may-mean-it"],
  });
});

test("the kit's own grid would fail for the same", async () => {
  const blank = () => Object.assign(new GridView(), { render() {} });
  expect(await plainValuesIn(blank)).toEqual({ level: "failed", excuses: [] });
});
