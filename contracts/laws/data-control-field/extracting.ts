// What a field hands to its view for saving.
import { convertValue, dataTypeOf, type FieldValues, sameValue } from "../../../controls/index.js";
import {
  assume,
  eachDataset,
  elementsUnder,
  example,
  type Field,
  type FieldValue,
  type Operation,
  show,
  typeOf,
  type Violation,
  type Visit,
} from "../kit.js";
import { anotherValue, combinations, contrast, describeValues } from "../support/examples.js";
import { type Cell, cellsIn, editCases, fieldIn, openCell, playWith, save, textBeforeEdit } from "./cells.js";
import { fieldInheritsExtraction } from "./excuses.js";

const FROM_OPEN_CELL: Operation[] = [{ do: "call", path: ["extractFromOpenCell"], as: "extracted" }];
const FROM_EACH_CELL: Operation[] = [{ do: "call", path: ["extractFromEachCell"], as: "extracted" }];

const extractedIn = <Values = FieldValues>({ last }: Visit): Values => last.value("extracted");

/** A field that throws when it is asked for its values breaks the law that asked. */
function extractionThrew(visit: Visit): Violation | undefined {
  const { threw } = visit.last.result("extracted");
  return threw && { visit, detail: [`Extracting threw ${threw.message}`, ...threw.frames] };
}

export const extractsWhatWasBound = example({
  says: "what is bound in edit mode is what is extracted",
  about: "a value that the field edits",
  async cases(subject) {
    const edits = (await eachDataset(subject)).flatMap(({ setup }) => editCases(setup));
    const withoutMarkup = edits.filter(({ setup }) => !setup.data?.name.startsWith("markup"));
    // How a value is shown must not reach what is saved.
    return [
      ...combinations(edits, [{ variant: "as declared", declared: {} }]),
      ...combinations(withoutMarkup, [{ variant: "with a format", declared: { dataFormatString: "[{0}]" } }]),
      ...combinations(withoutMarkup, [{ variant: "with a text for null", declared: { nullDisplayText: "(none)" } }]),
    ];
  },

  async check(subject, given) {
    const visit = await playWith(subject, given, given.declared, FROM_OPEN_CELL);
    return extractionThrew(visit) ?? alteredValue(visit, given.declared);
  },
});

function alteredValue(visit: Visit, declared: FieldValues): Violation | undefined {
  const [{ record, inputs }, extracted] = [openCell(visit), extractedIn(visit)];
  const names = Object.keys(extracted).filter((name) => name in record);
  assume(inputs.length > 0 && names.length > 0 && !fieldIn(visit).applyFormatInEditMode);
  const shown = textBeforeEdit(visit) ?? "";
  const wrong = names.find(
    (name) => !standsFor(extracted[name], record[name]) && canEdit(inputs, shown, record[name], extracted[name]),
  );
  if (wrong === undefined) return undefined;
  return {
    visit,
    given: describeValues(declared),
    detail: contrast(`${wrong} is ${show(record[wrong])}`, `${wrong} is ${show(extracted[wrong])}`),
    cause:
      "the input is filled with the text for display (formatted, encoded, or a null's stand-in), or is not filled at all.",
  };
}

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

/** The kit guesses types from names, so a field for ratings or dates may have been given what it cannot edit. */
function canEdit(inputs: readonly Field[], shown: string, original: unknown, extracted: unknown): boolean {
  const canHoldOriginal = ({ role, choices }: Field): boolean =>
    choices.length > 0
      ? choices.some(({ value, label }) => value === String(original) || label === String(original))
      : role !== "password box" && role !== "file input";
  if (!inputs.every(canHoldOriginal)) return false;
  const isSoundText = typeof extracted === "string" && !/NaN|Invalid/.test(extracted);
  if (original == null) return isSoundText && inputs.every(({ node }) => ["", "text"].includes(typeOf(node)));
  if (typeof original !== "string" || (isSoundText && extracted !== "")) return true;
  return typeof extracted !== "number" && [shown, ...inputs.map(({ initial }) => initial)].includes(original);
}

export const extractsInput = example({
  says: "what is entered in an edit or insert row is what is extracted",
  about: "an input that the field shows only for editing",
  cases: async ({ host }) =>
    combinations(editCases(await host.usualSetup(), true).slice(1), [
      { enter: enterAnotherValue },
      { enter: clearInput, variant: "clearing" },
    ]),

  async check(subject, given) {
    const visit = await playWith(subject, given, {}, FROM_OPEN_CELL);
    return extractionThrew(visit) ?? given.enter(editorIn(visit));
  },
});

/** An open cell before anything is entered. */
interface Editor {
  readonly visit: Visit;
  readonly cell: Cell;
  readonly input: Field;
  readonly extracted: FieldValues;
  /** The field of the record whose text the input holds. */
  readonly source: string | undefined;
}

function editorIn(visit: Visit): Editor {
  const [cell, extracted] = [openCell(visit), extractedIn(visit)];
  const [input] = cell.inputs;
  assume(input && input.role !== "file input");
  assume(cellsIn(visit, visit.previous).every(({ inputs }) => inputs.length === 0));
  const holds = (name: string): boolean => typeof input.initial === "string" && cell.record[name] === input.initial;
  return { visit, cell, input, extracted, source: Object.keys(extracted).find(holds) };
}

async function enterAndSave({ visit, cell, input }: Editor, value: FieldValue): Promise<FieldValues> {
  await visit.use(input, value);
  const values = await save(visit, cell);
  assume(values, "the save was refused");
  return values;
}

async function enterAnotherValue(editor: Editor): Promise<Violation | undefined> {
  const { visit, cell, input, extracted, source } = editor;
  const value = anotherValue(input);
  assume(value !== undefined);
  const values = await enterAndSave(editor, value);
  // A field may make nothing of a value of the wrong kind, or may want its other inputs filled too.
  const isUnderstood =
    source !== undefined ||
    Object.keys(extracted).length === 0 ||
    (cell.inputs.length === 1 && (typeof value !== "string" || /\d/.test(value)));
  const isChanged = Object.entries(values).some(
    ([name, written]) => !sameValue(written, extracted[name]) && !sameValue(written, cell.record[name]),
  );
  if (isChanged || !isUnderstood) return undefined;
  const cause = "extractValuesFromCell does not read the input, or stores its value under no name.";
  return { visit, detail: `The data source was given ${show(values)}.`, cause };
}

async function clearInput(editor: Editor): Promise<Violation | undefined> {
  const { visit, source } = editor;
  const { convertEmptyStringToNull: converts } = fieldIn(visit);
  assume(source !== undefined && typeof converts === "boolean");
  const [expected, found] = [converts ? null : "", (await enterAndSave(editor, ""))[source]];
  if (found === expected) return undefined;
  const cause = `convertEmptyStringToNull is ${converts}, and extractValuesFromCell does not heed it.`;
  return { visit, detail: contrast(`${source} is ${show(expected)}`, `${source} is ${show(found)}`), cause };
}

export const readOnlyRespected = example({
  says: "a read-only field offers no input in an edit row, and is extracted only when read-only values are asked for",
  about: "a field that can be read-only",
  cases: async ({ host }) => editCases(await host.usualSetup()).slice(-2),

  async check(subject, given) {
    const visit = await playWith(subject, given, { readOnly: true }, FROM_OPEN_CELL);
    return extractionThrew(visit) ?? stillEditable(visit);
  },
});

function stillEditable(visit: Visit): Violation | undefined {
  const [[input], extracted] = [openCell(visit).inputs, extractedIn(visit)];
  if (!input && Object.keys(extracted).length === 0) return undefined;
  return {
    visit,
    given: ["readOnly is true"],
    detail: input ? `The cell has a ${input.role}.` : `The field extracted ${show(extracted)}.`,
    cause: "an override looks at the row's state alone. Ask isEditable(rowState).",
  };
}

export const extractsWhatIsShown = example({
  says: "asked for read-only values, a field extracts different ones from cells that show different ones",
  about: "a field that extracts from a row which is not being edited",

  async check(subject, given) {
    const visit = await playWith(subject, given, {}, FROM_EACH_CELL);
    return extractionThrew(visit) ?? sameValueFromTwoCells(visit);
  },
  excuses: [fieldInheritsExtraction],
});

function sameValueFromTwoCells(visit: Visit): Violation | undefined {
  const extractedFrom = ({ index }: Cell): FieldValues => extractedIn<FieldValues[]>(visit)[index] ?? {};
  const [first, ...others] = cellsIn(visit);
  const [name] = first ? Object.keys(extractedFrom(first)) : [];
  assume(first && name !== undefined);
  const other = others.find(
    (cell) => !sameValue(cell.record[name], first.record[name]) && looks(cell) !== looks(first),
  );
  assume(other);
  const value = extractedFrom(first)[name];
  if (!sameValue(value, extractedFrom(other)[name])) return undefined;
  return {
    visit,
    detail: `${name} is extracted as ${show(value)}, both for ${show(first.record[name])} and for ${show(other.record[name])}.`,
    cause: "the cell does not keep the value where extractValuesFromCell looks for it.",
  };
}

function looks({ text, element }: Cell): string {
  return show([text, elementsUnder(element).map(({ attribs: { src, checked } }) => [src, checked])]);
}
