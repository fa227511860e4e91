// Crashes that the kit brings about, and that no visitor would meet.
import { hasOwnGuard } from "../../../page/script/script-calls.js";
import { namesException } from "../../../page/wire/error-page.js";
import { NotSentError, ScriptError, ServerError } from "../../../page/wire/errors.js";
import {
  assume,
  Crash,
  endingOf,
  ERROR_WORDS,
  fillFor,
  movesOn,
  orCrash,
  staysOnPage,
  type Step,
  stepFor,
  Subject,
  Visit,
} from "../../kit.js";
import { type CrashViolation, describeCrash } from "../crashes.js";

const MAX_STAND_INS = 8;
const NOT_BY_BROWSER = "only a postback that no browser would send crashed";

const isOnServer = ({ crash }: CrashViolation, { host }: Subject): boolean =>
  !host.has.builtPage && !(crash.error instanceof ScriptError);

/** An error of the page's script counts only after what a visitor does, and not after the kit's own postbacks. */
export function scriptErrorNoVisitorMeets(found: CrashViolation): CrashViolation {
  const isVisitors = (step: Step): boolean => staysOnPage(step) && step.do !== "idle" && !("skipsValidation" in step);
  assume(!(found.crash.error instanceof ScriptError) || found.visit.steps.every(isVisitors), NOT_BY_BROWSER);
  return found;
}

export function scriptWasDenied(found: CrashViolation): CrashViolation {
  const { error } = found.crash;
  if (!(error instanceof ScriptError) || error.isPagesOwn) return found;
  const doubt = "The page was denied a script or a request, as the warnings say, and that may be the cause.";
  return { ...found, doubt, isAdvice: true };
}

/**
 * An idle postback stands for the page's real ones, but a page may count on what each of those does, such as
 * validating. So its crash counts if a real one crashes too. Where none can be tried, a plain submit stands for them.
 */
export async function onlyIdlePostbackCrashes(found: CrashViolation, subject: Subject): Promise<CrashViolation> {
  const { setup, steps, last, failedStep } = found.visit;
  if (!isOnServer(found, subject) || failedStep?.step.do !== "idle") return found;
  const before = steps.slice(0, -1);
  const moves = movesOn(last, (item) => subject.permits(item))
    .flatMap(({ members }) => members.slice(0, 1))
    .filter(({ item }) => item.kind === "action" || item.postBack)
    .slice(0, MAX_STAND_INS);
  let survived = 0;
  for (const move of moves) {
    const ending = await endingOf(subject.play(setup, [...before, stepFor(last, move)]));
    if (ending instanceof Crash) return describeCrash(subject, ending);
    if (ending instanceof Visit && ending.last.sent !== "nothing") survived += 1;
  }
  assume(survived === 0 && (await crashesOnSubmit(await subject.play(setup, before))), NOT_BY_BROWSER);
  return found;
}

async function crashesOnSubmit({ tab }: Visit): Promise<boolean> {
  try {
    await tab.submit();
    return false;
  } catch (error) {
    if (error instanceof ServerError) return error.kind === "crash";
    if (error instanceof NotSentError) return false;
    throw error;
  }
}

/** A button's own script most likely stops a form with empty boxes. So what counts is whether a filled one crashes. */
export async function stoppedByOwnScript(found: CrashViolation, subject: Subject): Promise<CrashViolation> {
  const { setup, steps, failedStep } = found.visit;
  if (!isOnServer(found, subject) || subject.browser || failedStep?.step.do !== "click") return found;
  if (!hasOwnGuard(failedStep.item?.node.attribs.onclick)) return found;
  const visit = await subject.play(setup, steps.slice(0, -1));
  await fillFor(visit, failedStep.step.on, { everything: true });
  if (visit.steps.length < steps.length) return found;
  const ending = await orCrash(visit.take(failedStep.step));
  if (ending instanceof Crash) return describeCrash(subject, ending);
  const doubt =
    "A filled form does not crash, and the button's own script, which the kit does not run, may stop this one.";
  return { ...found, doubt, isAdvice: true };
}

/** A real timeout keeps the session's id, and the kit's does not. State that is tied to the id is then rightly refused. */
export function stateOfAnotherSession(found: CrashViolation, subject: Subject): CrashViolation {
  const message = found.fault?.message ?? "";
  const hasExpired = isOnServer(found, subject) && found.visit.steps.some((step) => step.do === "expire-session");
  assume(!hasExpired || (namesException(message) && !ERROR_WORDS.refusedState.test(message)));
  return found;
}
