import { checkContract, DataControlFieldContract } from "control-contracts";
import { ButtonField } from "control-contracts/controls";
import { expect, test } from "vitest";
import { faulty } from "./one-law.js";

async function check(law, factory) {
  const { results } = await checkContract(DataControlFieldContract, factory, { only: [law] });
  const [{ status, advice, excuses = [] }] = results;
  return { verdict: advice ? "advice" : status, excuses };
}

const FAILED = { verdict: "failed", excuses: [] };
const advice = (excuse) => ({ verdict: "advice", excuses: [excuse] });

test("a setting that does not show is a failure only if the field's author declared it", async () => {
  class Fixed extends ButtonField {
    createButton(_text, commandName, rowIndex) {
      return super.createButton("Buy", commandName, rowIndex);
    }
  }
  const own = faulty("a field whose text is never put in its cell");
  expect(await check("field-settings-show", own)).toEqual(FAILED);
  expect(await check("field-settings-show", () => new Fixed())).toEqual(advice("field-inherits-setting"));
});

test("a wrong read-only value is a failure only if the field's own class extracts it", async () => {
  const own = faulty("a field that looks for its value in the wrong place");
  class Heir extends own().constructor {}
  expect(await check("extracts-what-is-shown", own)).toEqual(FAILED);
  expect(await check("extracts-what-is-shown", () => new Heir())).toEqual(advice("field-inherits-extraction"));
});

test("buttons with one argument are a failure only in the kit's own fields", async () => {
  const subclass = faulty("a field whose buttons all have one argument");
  const stock = () => Object.assign(new ButtonField(), { createButton: subclass().createButton });
  expect(await check("button-names-row", stock)).toEqual(FAILED);
  expect(await check("button-names-row", subclass)).toEqual(advice("subclass-has-own-buttons"));
});

test("a field that throws when it is asked for its values fails", async () => {
  class Broken extends ButtonField {
    extractValuesFromCell() {
      throw new RangeError("No such input");
    }
  }
  expect(await check("extracts-what-is-shown", () => new Broken())).toEqual(FAILED);
});
