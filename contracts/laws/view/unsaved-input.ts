// What the visitor has typed is theirs until it is saved or they cancel. The rest of an open row follows the data.
import { inputsIn } from "../../../controls/fields/inputs.js";
import { BoundField, CheckBox, ListControl, TextBox } from "../../../controls/index.js";
import {
  assume,
  call,
  callWith,
  type ControlHost,
  type ControlSubject,
  example,
  type Field,
  type FieldValue,
  type Frame,
  isTextBox,
  type RecordVisit,
  show,
  type Violation,
} from "../kit.js";
import { TEXTS } from "../support/setting.js";
import { anotherValue, changeElsewhere, combinations, contrast } from "../support/examples.js";
import { type FailingWrite, lostInput, tellsOfFailure } from "../support/failed-write.js";
import { endingIn, fieldsMemberOf, lastClickOf, viewIn, WRITES } from "./clicks.js";

export const typingSurvivesBinding = example({
  says: "what the visitor has changed in an open row is still there after the view is bound again",
  about: "a row to edit",
  follows: ["input-kept"],
  cases: (subject) => endingIn(subject, ["edit", "new"]),

  async check(subject, given) {
    const { plain: visit } = await lastClickOf(subject, given);
    const entered = new Map<string, FieldValue>();
    for (const input of editorInputs(visit.last)) {
      const value = anotherValue(input);
      if (value === undefined) continue;
      await visit.use(visit.view.fields.find(({ name }) => name === input.name) ?? input, value);
      entered.set(input.name, value);
    }
    assume(entered.size > 0);
    const detail = lostInput(await visit.postBack([call("dataBind", "loadComplete")]), entered);
    const cause = "binding leaves edit mode, or builds other inputs than those that the visitor typed in.";
    return detail && { visit, given: ["the last postback calls dataBind"], detail, cause };
  },
});

/** The inputs of the open row whose kinds the view knows how to read. */
function editorInputs(frame: Frame): Field[] {
  const names = viewIn(frame)
    .rows.filter(({ rowState }) => rowState === "edit" || rowState === "insert")
    .flatMap((row) => inputsIn(row))
    .filter((input) => input instanceof TextBox || input instanceof CheckBox || input instanceof ListControl)
    .map(({ uniqueID }) => uniqueID);
  return frame.view.fields.filter(
    ({ name, role, disabled, readOnly, postBack }) =>
      names.includes(name) && role !== "password box" && !disabled && !readOnly && !postBack,
  );
}

export const onlyTypingCarriesOver = example({
  says: "when an open row is bound again, an input that the visitor left alone shows the record's present value",
  about: "a row to edit",
  follows: ["typing-survives-binding"],
  cases: async (subject) =>
    combinations(await endingIn(subject, ["edit"]), [
      { rebind: withChangedRecord },
      { rebind: withNewField, variant: "a new field" },
    ]),
  check: async (subject, given) => given.rebind((await lastClickOf(subject, given)).plain, subject),
});

const CHANGED = "Changed elsewhere";
const TYPED = "Typed here";

const textBoxesIn = ({ view }: Frame): Field[] => view.fields.filter((box) => box.role === "text box" && !box.postBack);

async function withChangedRecord(visit: RecordVisit): Promise<Violation | undefined> {
  const [id] = visit.last.page.edited;
  assume(id !== undefined);
  const record = visit.index.recordOf(id);
  const isEdited = (name: string): boolean =>
    !visit.keys.includes(name) && textBoxesIn(visit.last).some(({ initial }) => initial === record[name]);
  const field = visit.site.store?.fields.find(isEdited);
  assume(field);
  changeElsewhere(visit, id, { [field]: CHANGED });
  const boxes = textBoxesIn(await visit.postBack([call("dataBind", "loadComplete")]));
  assume(boxes.length > 0);
  if (boxes.some(({ initial }) => initial === CHANGED)) return undefined;
  return {
    visit,
    given: [`the record's ${field} is changed elsewhere, and the last postback calls dataBind`],
    detail: contrast(`an input holds "${CHANGED}"`, `it holds ${show(record[field])}, which a save would write back`),
    cause: "every input is copied to the new row, and not only those that the visitor changed.",
  };
}

async function withNewField(visit: RecordVisit, subject: ControlSubject): Promise<Violation | undefined> {
  const fields = fieldsMemberOf(subject);
  const [first] = textBoxesIn(visit.last);
  assume(first);
  await visit.use(first, TYPED);
  const added = new BoundField({ dataField: visit.keys[0], headerText: TEXTS[0] });
  const now = await visit.postBack([callWith(`${fields}.insert`, [0, added], "loadComplete")]);
  const box = textBoxesIn(now).find(({ label }) => label === TEXTS[0]);
  assume(box);
  if (box.initial !== TYPED) return undefined;
  return {
    visit,
    given: [`the last postback inserts a field at the start of ${fields}`],
    detail: `The new field's input holds "${TYPED}".`,
    cause: "what was typed is copied by position, to a row that has other inputs.",
  };
}

export const failedWriteIsTold = example<ControlHost, FailingWrite, Violation>({
  says: "a write that fails is told to the visitor, who keeps what they typed",
  about: "a write",
  cases: async (subject) => [
    ...(await endingIn(subject, WRITES)),
    ...combinations(await endingIn(subject, ["update"]), [{ variant: "no number", spoil: typeTextForNumber }]),
  ],
  ...tellsOfFailure,
});

async function typeTextForNumber(visit: RecordVisit): Promise<string[]> {
  const records = visit.site.store?.records ?? [];
  const numbers = records.flatMap((record) => Object.values(record).filter((value) => typeof value === "number"));
  const box = visit.view.fields.find((one) => isTextBox(one) && numbers.map(String).includes(String(one.initial)));
  assume(box);
  await visit.use(box, "no number");
  return [];
}
