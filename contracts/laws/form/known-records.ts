// Cancel and save on a control whose records the kit supplies, where it sees each write.
import type { FieldValues } from "../../../controls/data/records.js";
import {
  type Field,
  fieldBehind,
  Frame,
  hasRecords,
  type Host,
  isTextBox,
  type PropertyLaw,
  show,
  type Violation,
} from "../kit.js";
import { contrast } from "../support/examples.js";
import {
  type EachStep,
  eachStep,
  orUnreadable,
  type RecordCase,
  stepsToReplay,
  type StepVerdict,
  type Transition,
} from "../support/each-step.js";
import { scenarios } from "../support/row-scenarios.js";

export const CANCEL_SAVES = "Cancel runs the code of Update, or a box writes as soon as it changes.";

type Body<Found extends Violation> = Pick<PropertyLaw<Host, RecordCase, Found | Violation>, "cases" | "check">;

/**
 * The cases and the check of a law that is judged in two ways. `afterStep` goes first, where the records are known.
 * `fromHtml` works on any page, and each of its cases has a variant.
 */
export function onRecordsAndHtml<Found extends Violation>(
  afterStep: EachStep["afterStep"],
  fromHtml: Body<Found>,
): Body<Found> {
  const definition = { scenarios, afterStep };
  return {
    async cases(sequences, subject) {
      if (!hasRecords(subject)) return fromHtml.cases(sequences, subject);
      const known = await stepsToReplay(definition, subject);
      return orUnreadable([...known, ...(await fromHtml.cases(sequences, subject))], subject);
    },
    check(subject, given) {
      if (given.variant === undefined && hasRecords(subject)) return eachStep(definition).check(subject, given);
      return fromHtml.check(subject, given);
    },
  };
}

export function cancelDropsInput({ visit, before, now }: Transition): StepVerdict {
  // A Cancel that is there from the start may cancel an order.
  const endsEdit =
    now.command?.verb === "cancel" &&
    before.page.offering("update", "insert").length > 0 &&
    visit.opening.page.offering("cancel").length === 0;
  if (!endsEdit) return undefined;
  if (now.writes.length > 0)
    return { detail: `The data source was asked to ${show(now.writes[0])}.`, cause: CANCEL_SAVES };
  const shows = (text: string, { page }: typeof now): boolean =>
    page.view.lines.some((line) => line.kind === "text" && line.text === text);
  const kept = typedOn(before).find(({ text }) => /\p{L}/u.test(text) && shows(text, now) && !shows(text, before));
  if (!kept) return "held";
  const cause = "what is typed is copied into the rows before it is saved.";
  return { detail: `The page shows "${kept.text}", which was never saved.`, cause };
}

export function writeHasInput(transition: Transition): StepVerdict {
  const { before, now } = transition;
  const [write, ...more] = now.writes;
  const isSave = now.command?.verb === "update" || now.command?.verb === "insert";
  if (!isSave || !write || write.kind === "delete" || more.length > 0 || typedOn(before).length === 0) return undefined;
  return (write.kind === "insert" ? insertHasInput : updateHasInput)(transition, write.values);
}

function insertHasInput({ visit, before }: Transition, values: FieldValues): StepVerdict {
  const typed = typedOn(before);
  const isOnlyBox = !visit.opening.page.view.fields.some(isTextBox) && typed.length === 1;
  const dropped = typed.find(({ box }) => {
    const field = fieldBehind(visit, box);
    const isWanted = isOnlyBox || (field !== undefined && field in values && !visit.keys.includes(field));
    const written = field === undefined ? Object.values(values) : [values[field]];
    return isWanted && written.every((value) => value == null || value === "");
  });
  return dropped ? notWritten(dropped.text, values) : "held";
}

function updateHasInput({ visit, before, now }: Transition, values: FieldValues): StepVerdict {
  const [old, ...others] = before.records.filter((record) => !now.records.includes(record));
  if (!old || others.length > 0 || visit.index.idOf(old) !== now.target) return undefined;
  const dropped = typedOn(before).find(({ box: { initial }, text }) => {
    const sources = visit.fields.filter((field) => String(old[field]) === initial && !visit.keys.includes(field));
    const isUnchanged = (field: string): boolean => !(field in values) || String(values[field]) === initial;
    return text !== initial && sources.length > 0 && sources.every(isUnchanged);
  });
  if (dropped) return notWritten(dropped.text, values);

  const ownerOf = (value: unknown): FieldValues[] => {
    if (typeof value !== "string" || visit.typed.has(value) || !/\p{L}{3}/u.test(value)) return [];
    const owners = before.records.filter((record) => Object.values(record).includes(value));
    return owners.length === 1 ? owners : [];
  };
  const foreign = Object.values(values)
    .flatMap(ownerOf)
    .find((owner) => owner !== old);
  if (!foreign) return "held";
  const [target, source] = [old, foreign].map((record) => visit.names([visit.index.idOf(record)]));
  const cause = "the values are read from another row than the key is.";
  return { detail: `${target} was given a value of ${source}: ${show(values)}.`, cause };
}

function notWritten(text: string, values: FieldValues): StepVerdict {
  return {
    detail: contrast(`"${text}" is written`, `the values are ${show(values)}`),
    cause:
      "the control binds again before it reads its inputs, or reads the values from the record instead of the row.",
  };
}

function typedOn({ screen }: Frame): { box: Field; text: string }[] {
  return [...screen.entered].flatMap(([box, text]) =>
    typeof text === "string" && text.trim() !== "" ? { box, text } : [],
  );
}
