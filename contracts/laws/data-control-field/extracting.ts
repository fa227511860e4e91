import { convertValue, dataTypeOf } from "../../../controls/data/conversion.js";
import { type FieldValues, sameValue } from "../../../controls/data/records.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { stepFor } from "../../engine/visit/steps.js";
import { elementsUnder, shownText } from "../../page/dom/dom.js";
import type { Field } from "../../page/dom/model.js";
import { typeOf } from "../../page/dom/read-actions.js";
import { sampleText } from "../../page/forms/typing.js";
import { show } from "../../page/show.js";
import { fixedCases } from "../support/controls.js";
import { localLaw } from "../support/local.js";
import { allSetups, type Cell, cellsIn, editCases, openCell, playWith, saveStep } from "./cells.js";

/** How a value is shown must not reach what is saved. */
const DISPLAYS: Readonly<Record<string, FieldValues>> = {
  "as declared": {},
  "with a format": { dataFormatString: "[{0}]" },
  "with a text for null": { nullDisplayText: "(none)" },
};

/** Whether the view would store the extracted value as the original. */
function standsFor(extracted: unknown, original: unknown): boolean {
  if (original == null) return extracted == null || extracted === "" || extracted === false;
  if (typeof extracted === "boolean" && typeof original !== "boolean") return true;
  try {
    const value = convertValue(extracted, dataTypeOf(original), "en-US", "");
    if (typeof value === "number" && typeof original === "number") return Math.abs(value - original) < 1e-9;
    return sameValue(value, original) || String(value) === String(original);
  } catch {
    return false;
  }
}

/**
 * The kit guesses types from names, so a field for ratings or dates may have been given something that it cannot edit.
 */
function canEdit({ inputs }: Cell, shownText: string, original: unknown, extracted: unknown): boolean {
  const offers = ({ choices }: Field): boolean =>
    choices.some(({ value, label }) => value === String(original) || label === String(original));
  if (
    inputs.some(
      (input) =>
        input.role === "password box" || input.role === "file input" || (input.choices.length > 0 && !offers(input)),
    )
  ) {
    return false;
  }
  if (original == null) {
    return (
      typeof extracted === "string" &&
      !/NaN|Invalid/.test(extracted) &&
      inputs.every((input) => /^(?:text)?$/.test(typeOf(input.node)))
    );
  }
  if (
    typeof original !== "string" ||
    (typeof extracted === "string" && extracted !== "" && !/NaN|Invalid/.test(extracted))
  )
    return true;
  return typeof extracted !== "number" && [shownText, ...inputs.map(({ initial }) => initial)].includes(original);
}

export const extractsWhatWasBound = localLaw({
  says: "what is bound in edit mode is what is extracted",
  needs: "a value that the field edits",
  weight: 0,

  async cases(_, run) {
    const cases = (await allSetups(run)).flatMap((setup) => editCases(setup));
    return Object.keys(DISPLAYS).flatMap((variant, at) =>
      cases
        .filter(({ setup }) => at === 0 || !setup.data?.name.startsWith("markup"))
        .map((one) => ({ ...one, variant })),
    );
  },

  async checkCase(run, given) {
    const properties = DISPLAYS[given.variant ?? ""] ?? {};
    const visit = await playWith(run, given, properties);
    const cell = openCell(visit);
    assume(cell.inputs.length > 0 && Reflect.get(cell.field, "applyFormatInEditMode") !== true);
    const shownText = cellsIn(visit, visit.previous).find(({ record }) => record === cell.record)?.text ?? "";
    const extracted = Object.entries(cell.extract()).filter(([name]) => name in cell.record);
    assume(extracted.length > 0);
    const wrong = extracted.find(
      ([name, value]) => !standsFor(value, cell.record[name]) && canEdit(cell, shownText, cell.record[name], value),
    );
    if (!wrong) return undefined;
    return {
      visit,
      given: Object.entries(properties).map(([name, value]) => `${name} is ${show(value)}`),
      detail: [`- ${wrong[0]} is ${show(cell.record[wrong[0]])}`, `+ ${wrong[0]} is ${show(wrong[1])}`],
      cause:
        "the input is filled with the text for display (formatted, encoded, or a null's stand-in), or is not filled at all.",
    };
  },
});

export function anotherValue(input: Field): Field["initial"] | undefined {
  const { initial, choices } = input;
  if (typeof initial !== "object") return typeof initial === "boolean" ? !initial : sampleText(input, initial);
  const index = choices.findLastIndex(({ disabled, value }, at) => !disabled && value !== "" && !initial.includes(at));
  return index < 0 ? undefined : [index];
}

export const extractsInput = localLaw({
  says: "what is entered in an edit or insert row is what is extracted",
  needs: "an input that the field shows only for editing",
  weight: 0,

  cases: async (_, run) =>
    editCases(await run.host.usualSetup(), true)
      .slice(1)
      .flatMap((one) => [one, { ...one, variant: "clearing" }]),

  async checkCase(run, given) {
    const visit = await playWith(run, given, {});
    const cell = openCell(visit);
    const [input, ...others] = cell.inputs;
    assume(
      input && cellsIn(visit, visit.previous).every(({ inputs }) => inputs.length === 0) && input.role !== "file input",
    );
    const before = cell.extract();
    const source = Object.keys(before).find(
      (name) => typeof cell.record[name] === "string" && cell.record[name] === input.initial,
    );
    const convertsEmpty: unknown = Reflect.get(cell.field, "convertEmptyStringToNull");
    const isClearing = given.variant === "clearing";
    assume(!isClearing || (source !== undefined && typeof convertsEmpty === "boolean"));
    const value = isClearing ? "" : anotherValue(input);
    assume(value !== undefined);

    await visit.take(stepFor(visit.last, { item: input, value }));
    await visit.take(saveStep(cell));
    const write = visit.site.store?.writes.at(-1);
    assume(write && write.kind !== "delete", "the save was refused");
    const { values } = write;
    if (isClearing) {
      const [expected, found] = [convertsEmpty ? null : "", values[source ?? ""]];
      const cause = `convertEmptyStringToNull is ${String(convertsEmpty)}, and extractValuesFromCell does not heed it.`;
      return found === expected
        ? undefined
        : { visit, detail: [`- ${source} is ${show(expected)}`, `+ ${source} is ${show(found)}`], cause };
    }
    // A field that was given the wrong kind of value, or that wants its other inputs filled too, may make nothing of
    // this one.
    const isUnderstood =
      source !== undefined ||
      Object.keys(before).length === 0 ||
      (others.length === 0 && (typeof value !== "string" || /\d/.test(value)));
    const isChanged = Object.entries(values).some(
      ([name, written]) => !sameValue(written, before[name]) && !sameValue(written, cell.record[name]),
    );
    if (isChanged || !isUnderstood) return undefined;
    return {
      visit,
      detail: `The data source was given ${show(values)}.`,
      cause: "extractValuesFromCell does not read the input, or stores its value under no name.",
    };
  },
});

export const readOnlyRespected = localLaw({
  says: "a read-only field offers no input in an edit row, and is extracted only when read-only values are asked for",
  needs: "a field that can be read-only",
  weight: 0,
  cases: async (_, run) => editCases(await run.host.usualSetup()).slice(-2),

  async checkCase(run, given) {
    const visit = await playWith(run, given, { readOnly: true });
    const cell = openCell(visit);
    const extracted = cell.extract();
    if (cell.inputs.length === 0 && Object.keys(extracted).length === 0) return undefined;
    const detail = cell.inputs[0]
      ? `The cell has a ${cell.inputs[0].role}.`
      : `The field extracted ${show(extracted)}.`;
    return {
      visit,
      given: ["readOnly is true"],
      detail,
      cause: "an override looks at the row's state alone. Ask isEditable(rowState).",
    };
  },
});

export const extractsWhatIsShown = localLaw({
  says: "asked for read-only values, a field extracts different ones from cells that show different ones",
  needs: "a field that extracts from a row which is not being edited",
  weight: 0,
  cases: fixedCases(),

  async check(visit) {
    const [first, ...others] = cellsIn(visit);
    const [name] = Object.keys(first?.extract(true) ?? {});
    assume(first && name !== undefined);
    const looks = ({ element }: Cell): string =>
      show([shownText(element), elementsUnder(element).map(({ attribs: { src, checked } }) => [src, checked])]);
    const other = others.find(
      (cell) => !sameValue(cell.record[name], first.record[name]) && looks(cell) !== looks(first),
    );
    assume(other);
    const [one, another] = [first, other].map((cell) => cell.extract(true)[name]);
    if (!sameValue(one, another)) return undefined;
    return {
      detail: `${name} is extracted as ${show(one)}, both for ${show(first.record[name])} and for ${show(other.record[name])}.`,
      cause: "the cell does not keep the value where extractValuesFromCell looks for it.",
      // The views take a read-only value from the record where they can, so an inherited method seldom matters.
      isAdvice: !Object.hasOwn(Object.getPrototypeOf(first.field) as object, "extractValuesFromCell"),
    };
  },
});
