// `input-kept` for what was entered before another input posted back by itself.
import type { Case, Sequence } from "../../engine/cases/cases.js";
import { postingInputs, visitsToInputs } from "../../engine/generate/form-survey.js";
import type { Violation } from "../../engine/violation.js";
import { openFields } from "../../engine/visit/filling.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { stepFor } from "../../engine/visit/steps.js";
import { Subject } from "../../engine/visit/subject.js";
import { isWrite } from "../../page/actions/intent.js";
import type { Field } from "../../page/dom/model.js";
import { describeField } from "../../page/dom/view.js";
import { isEditable } from "../../page/forms/forms.js";
import { type Entry, newValues } from "../../page/forms/new-values.js";
import { isPlainHtml } from "../../page/forms/plain-inputs.js";
import { returnedIn } from "../../page/forms/returned-values.js";
import { isRowCommand } from "../../page/rows/rows.js";
import { assumeOnPage } from "../support/old-shape.js";

export const ACROSS = "across";
const MAX_POSTING = 4;

export async function inputsThenPostback(sequences: readonly Sequence[], run: Subject): Promise<Case[]> {
  return (await visitsToInputs(sequences, run)).flatMap((visit) => {
    const { setup, steps, last } = visit;
    // A row's inputs go with their row, when a filter or a page size binds the rows again.
    const plain = openFields(run, last).filter(
      (field) => !field.postBack && !isRowCommand(field, last.view) && !isPlainHtml(field, last.screen.document),
    );
    const entries = newValues(last.screen, plain, "").map(([item, value]) => stepFor(last, { item, value }));
    const posting = entries.length > 0 ? postingInputs(visit).slice(0, MAX_POSTING) : [];
    return posting.map((change) => ({ setup, steps: [...steps, ...entries, change], variant: ACROSS }));
  });
}

export async function keptAcrossPostback(run: Subject, { setup, steps }: Case): Promise<Violation | undefined> {
  assumeOnPage(steps);
  const visit = await run.play(setup, steps);
  const { previous, last } = visit;
  const entries: Entry[] = [...previous.screen.entered].filter(([field]) => previous.screen.unsent.includes(field));
  assume(last.step?.do === "enter" && last.sent !== "nothing" && !isWrite(last.intent) && entries.length > 0);

  // An input that fills in others, or chooses which record they show, is meant to overwrite them.
  const others = previous.view.fields.filter((field) => field !== last.item && field.role !== "password box");
  const all = returnedIn(
    last.view.fields,
    others.map((field) => [field, previous.screen.entered.get(field) ?? field.initial]),
  );
  const depends = ({ field, again }: (typeof all)[number]): boolean =>
    !isEditable(again) || optionsOf(field) !== optionsOf(again);
  if (all.some((one) => one.fate === "altered" && !depends(one))) return undefined;

  const lost = all.filter((one) => one.fate === "lost" && !depends(one) && entries.some(([at]) => at === one.field));
  if (lost.length === 0) return undefined;
  return {
    visit,
    detail: lost.flatMap(({ field, entered, again }) => [
      `- ${describeField(field, entered)}`,
      `+ ${describeField(again, again.initial)}`,
    ]),
    at: lost.map(({ again }) => again.node),
    cause: "the other input's change handler clears this one, or binds it again.",
    isAdvice: true,
  };
}

const optionsOf = ({ choices }: Field): string => choices.map(({ label }) => label).join();
