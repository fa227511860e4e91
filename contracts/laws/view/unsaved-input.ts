// What the visitor has typed is theirs until it is saved or they cancel.
import { CheckBox } from "../../../controls/basic/check-box.js";
import { TextBox } from "../../../controls/basic/text-box.js";
import { inputsIn } from "../../../controls/fields/inputs.js";
import { ListControl } from "../../../controls/lists/list-control.js";
import { crashViolation, type Violation } from "../../engine/violation.js";
import { orCrash } from "../../engine/visit/attempt.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { call } from "../../engine/visit/operations.js";
import type { RecordFrame, RecordVisit } from "../../engine/visit/record-visit.js";
import { type Step, stepFor } from "../../engine/visit/steps.js";
import { Crash } from "../../engine/visit/visit.js";
import type { Field, FieldValue } from "../../page/dom/model.js";
import { valueOf } from "../../page/dom/screen.js";
import { isTextBox } from "../../page/rows/record-page.js";
import { show } from "../../page/show.js";
import { anotherValue } from "../data-control-field/extracting.js";
import { localLaw } from "../support/local.js";
import { endingIn, lastClickOf, viewIn, WRITES } from "./clicks.js";

/** The inputs of the open row whose kinds the view knows how to read. */
function editorInputs(frame: RecordFrame): Field[] {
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

function lostInput({ view, screen }: RecordFrame, entered: ReadonlyMap<string, FieldValue>): string[] | undefined {
  for (const [name, value] of entered) {
    const field = view.fields.find((one) => one.name === name);
    const found = field && show(valueOf(screen, field));
    if (found !== show(value))
      return [`- an input holds ${show(value)}`, `+ ${found ? `it holds ${found}` : "it is gone"}`];
  }
  return undefined;
}

export const typingSurvivesBinding = localLaw({
  says: "what the visitor has changed in an open row is still there after the view is bound again",
  needs: "a row to edit",
  follows: ["input-kept"],
  weight: 0,
  cases: (_, run) => endingIn(run, ["edit", "new"]),

  async checkCase(run, given) {
    const { step, approach } = await lastClickOf(run, given);
    const visit = await (await approach()).play([step]);
    const entered = new Map<string, FieldValue>();
    for (const item of editorInputs(visit.last)) {
      const value = anotherValue(item);
      if (value === undefined) continue;
      await visit.take(
        stepFor(visit.last, { item: visit.view.fields.find(({ name }) => name === item.name) ?? item, value }),
      );
      entered.set(item.name, value);
    }
    assume(entered.size > 0);
    const detail = lostInput(await visit.postBack([call("dataBind", "loadComplete")]), entered);
    const cause = "binding leaves edit mode, or builds other inputs than those that the visitor typed in.";
    return detail && { visit, given: ["the last postback calls dataBind"], detail, cause };
  },
});

const REFUSAL = "The table is locked";
const NO_NUMBER = "no number";

/** Makes the save fail, at the source or on the way there, and says how. */
async function spoil(visit: RecordVisit, variant: string | undefined): Promise<string[]> {
  const { store } = visit.site;
  assume(store);
  if (variant !== NO_NUMBER) {
    store.refusal = REFUSAL;
    return [`the data source throws "${REFUSAL}"`];
  }
  const numbers = store.records.flatMap((record) => Object.values(record).filter((value) => typeof value === "number"));
  const item = visit.view.fields.find((box) => isTextBox(box) && numbers.map(String).includes(String(box.initial)));
  assume(item);
  await visit.take(stepFor(visit.last, { item, value: NO_NUMBER }));
  return [];
}

/** A failed write is told to the visitor, who keeps what they typed. */
export async function unreportedFailure(
  visit: RecordVisit,
  step: Step,
  variant?: string,
): Promise<Violation | undefined> {
  const given = await spoil(visit, variant);
  const before = visit.last;
  const now = await orCrash(visit.take(step));
  const cause = "an override writes to the source itself, or swallows the error, or does not render errorMessage.";
  // A view may pass the source's error on to the page, as ASP.NET's do.
  if (now instanceof Crash)
    return now.fault.message.includes(REFUSAL) ? undefined : { ...crashViolation(now, cause), given };
  const isHandled = now.seen?.events.some(({ args }) => (args as { exceptionHandled?: unknown })?.exceptionHandled);
  // A field may take any text, and leave it to the source.
  assume(!isHandled && now.writes.length === 0);

  const typed = new Map([...before.screen.entered].map(([{ name }, value]) => [name, value]));
  const detail = lostInput(now, typed);
  if (detail) return { visit, given, detail, cause };
  const isTold = visit.run
    .changes(before.view, now.view)
    .some(({ added }) => added.some(({ kind }) => kind === "text"));
  return isTold ? undefined : { visit, given, detail: "Nothing was written, and the page does not say so.", cause };
}

export const failedWriteIsTold = localLaw({
  says: "a write that fails is told to the visitor, who keeps what they typed",
  needs: "a write",
  weight: 0,

  async cases(_, run) {
    const updates = await endingIn(run, ["update"]);
    return [...(await endingIn(run, WRITES)), ...updates.map((one) => ({ ...one, variant: NO_NUMBER }))];
  },

  async checkCase(run, given) {
    const { step, plain, approach } = await lastClickOf(run, given);
    assume(plain.writes.length > 0);
    return unreportedFailure(await approach(), step, given.variant);
  },
});
