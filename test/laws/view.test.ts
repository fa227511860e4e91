import { GridView } from "control-contracts/controls";
import { expect, test } from "vitest";
import { faulty, judged } from "./one-law.js";

const plainValuesIn = (factory) => judged("plain-values-shown", factory);

test("a subclass that shows no plain values only gets advice", async () => {
  expect(await plainValuesIn(faulty("a grid that generates columns only from properties"))).toMatchObject({
    verdict: "advice",
    excuses: ["subclass-may-mean-it"],
  });
});

test("the kit's own grid would fail for the same", async () => {
  const blank = () => Object.assign(new GridView(), { render() {} });
  expect(await plainValuesIn(blank)).toMatchObject({ verdict: "failed", excuses: [] });
});
