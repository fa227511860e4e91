// What is reported of a crash.
import { namesException } from "../../page/wire/error-page.js";
import { ScriptError } from "../../page/wire/errors.js";
import {
  attempt,
  Crash,
  crashViolation,
  describeStep,
  endingOf,
  isWrite,
  pastVisits,
  Subject,
  type Violation,
  Visit,
} from "../kit.js";

export interface CrashViolation extends Violation {
  readonly crash: Crash;
}

export async function describeCrash(subject: Subject, crash: Crash): Promise<CrashViolation> {
  const { visit } = crash;
  if (crash.error instanceof ScriptError) return { visit, crash, detail: crash.error.message };
  const isNamed = subject.host.has.insideView || namesException(crash.error.message);
  const { error, fault } = (isNamed ? undefined : await crashInFull(subject, visit)) ?? crash;
  const violation = crashViolation({ visit, error, fault });
  return { ...violation, crash, detail: [violation.detail ?? [], whatSpoiltThePage(visit)].flat() };
}

/** A partial reply does not name the exception, but the error page of the same step as a full postback does. */
async function crashInFull(subject: Subject, { setup, steps, frames }: Visit): Promise<Crash | undefined> {
  const last = steps.at(-1);
  if ((last?.do !== "click" && last?.do !== "enter") || !frames.at(-1)?.screen.partial) return undefined;
  const ending = await endingOf(subject.play(setup, steps.with(-1, { ...last, full: true })));
  return ending instanceof Crash && namesException(ending.error.message) ? ending : undefined;
}

/** A page that opened once and no longer does was broken by the last sequence, which cannot be tried again. */
function whatSpoiltThePage({ frames, run }: Visit): string[] {
  const steps = frames.length === 0 ? (run.once(pastVisits).latest?.steps ?? []) : [];
  if (steps.length === 0) return [];
  return [
    "The page opened at first. It has not since the check took these steps, so restore the site's data:",
    ...steps.map((step) => `  ${describeStep(step)}`),
  ];
}

/**
 * A crash that was seen, and cannot be seen again because the run has since removed the data that led to it. One that
 * merely does not come back, on a page that is as it was, is left out.
 */
export async function crashWithLostData(subject: Subject): Promise<CrashViolation | undefined> {
  for (const crash of subject.coverage.hasWritten ? subject.once(pastVisits).crashes.values() : []) {
    if (!crash.visit.failedStep || !(await hasLostData(subject, crash.visit))) continue;
    const violation = crashViolation(crash);
    const note = "It could not be repeated, because the check has since changed or removed data that these steps need.";
    return { ...violation, crash, detail: [violation.detail ?? [], note].flat() };
  }
  return undefined;
}

async function hasLostData(subject: Subject, { setup, frames }: Visit): Promise<boolean> {
  const visit = await attempt(() => subject.open(setup));
  for (const { step, view, intent } of frames) {
    // To repeat a write would cost more data, and show no more.
    if (!visit || (step && (isWrite(intent) || !(await attempt(() => visit.take(step)))))) return false;
    if (subject.changes(view, visit.view).some(({ removed, added }) => removed.length > added.length)) return true;
  }
  return false;
}
