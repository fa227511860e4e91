// The body of the laws that a write which fails is told to the visitor, who keeps what they typed.
import {
  assume,
  type Case,
  type ControlSubject,
  Crash,
  crashViolation,
  type FieldValue,
  type Frame,
  orCrash,
  type RecordVisit,
  show,
  valueOf,
  type Violation,
} from "../kit.js";
import { contrast, lastStepOf } from "./examples.js";

const REFUSAL = "The table is locked";

export interface FailingWrite {
  /** Makes the write fail, and gives the words for how. Default: the source refuses it. */
  readonly spoil?: (visit: RecordVisit) => Promise<string[]>;
}

export async function refuseWrites({ site: { store } }: RecordVisit): Promise<string[]> {
  assume(store);
  store.refusal = REFUSAL;
  return [`the data source throws "${REFUSAL}"`];
}

/** The first of the entered values, by the names of their inputs, that the page no longer holds. */
export function lostInput({ view, screen }: Frame, entered: ReadonlyMap<string, FieldValue>): string[] | undefined {
  for (const [name, value] of entered) {
    const field = view.fields.find((one) => one.name === name);
    const found = field && show(valueOf(screen, field));
    if (found !== show(value))
      return contrast(`an input holds ${show(value)}`, found ? `it holds ${found}` : "it is gone");
  }
  return undefined;
}

/** For a case whose last step writes. */
async function check(subject: ControlSubject, write: Case & FailingWrite): Promise<Violation | undefined> {
  const { step, plain, approach } = await lastStepOf(subject, write);
  assume(plain.last.writes.length > 0);
  const visit = await approach();
  const given = await (write.spoil ?? refuseWrites)(visit);
  const before = visit.last;
  const now = await orCrash(visit.take(step));
  const cause = "an override writes to the source itself, or swallows the error, or does not render errorMessage.";
  if (now instanceof Crash) return { ...crashViolation(now, cause), given };
  const isHandled = now.seen?.events.some(({ args }) => (args as { exceptionHandled?: unknown })?.exceptionHandled);
  // A field may take any text, and leave it to the source.
  assume(!isHandled && now.writes.length === 0);

  const detail = lostInput(now, new Map([...before.screen.entered].map(([{ name }, value]) => [name, value])));
  if (detail) return { visit, given, detail, cause };
  const isTold = subject.changes(before.view, now.view).some(({ added }) => added.some(({ kind }) => kind === "text"));
  return isTold ? undefined : { visit, given, detail: "Nothing was written, and the page does not say so.", cause };
}

/** A view may pass the source's error on to the page, as ASP.NET's do. */
function passesErrorOn(found: Violation): Violation | undefined {
  return found.fault?.message.includes(REFUSAL) ? undefined : found;
}

export const tellsOfFailure = { check, excuses: [passesErrorOn] };
