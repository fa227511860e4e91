import { isRequestValidation, namesException } from "../../page/wire/error-page.js";
import { NotSentError, ScriptError, ServerError } from "../../page/wire/errors.js";
import { hasOwnGuard } from "../../page/script/script-calls.js";
import { interleave } from "../../engine/cases/cases.js";
import { fillFor } from "../../engine/visit/filling.js";
import { assume, attempt, Crash, Inconclusive, orCrash } from "../../engine/visit/inconclusive.js";
import { law } from "../../engine/law.js";
import { crashWithLostData } from "../../engine/judge/lost-crashes.js";
import { movesOn, stepFor } from "../../engine/generate/moves.js";
import type { Run } from "../../engine/visit/run.js";
import { longestUnlessSifted, oneStepFurther } from "../../engine/generate/situations.js";
import { describeStep, IDLE, staysOnPage } from "../../engine/visit/steps.js";
import { crashViolation, type Violation } from "../../engine/judge/violation.js";
import type { Visit } from "../../engine/visit/visit.js";
import { returnVisits } from "./return-visits.js";

const FOREIGN_STATE = /view ?state|state information|xsrf|csrf|forgery|Unable to validate data/i;
const MAX_STAND_INS = 8;
const NOT_BY_BROWSER = "only a postback that no browser would send crashed";

const GUARDED =
  "A filled form does not crash, and the button's own script, which the kit does not run, may stop this one.";

const DEPRIVED = "The page was denied a script or a request, as the warnings say, and that may be the cause.";

export const noCrash = law({
  says: "no action that the page offers ends in an error",
  inBrowser: "always",
  needs: "a page",
  rerun: "always",
  situations: oneStepFurther,
  reportsCrashes: true,

  /**
   * Every sequence has been run once already, so those that crashed come first. The others are taken one postback
   * further.
   */
  async cases(sequences, run) {
    const whole = longestUnlessSifted(
      sequences.filter(({ crashed }) => !crashed),
      run,
    );
    const further = whole.flatMap(({ setup, steps }) =>
      [[IDLE], [{ do: "expire-session" as const }, ...steps.slice(-1)], [{ do: "refresh" as const }]].map((more) => ({
        setup,
        steps: [...steps, ...more],
      })),
    );
    const afterExpiry = sequences
      .filter(({ steps, onPage }) => onPage && steps.length <= 2)
      .slice(0, 8)
      .map(({ setup, steps }) => ({
        setup,
        steps: [...steps.slice(0, -1), { do: "expire-session" as const }, steps.at(-1) ?? IDLE],
      }));
    const later = interleave([
      [further, 2],
      [await returnVisits(sequences, run), 1],
    ]);
    return [...sequences.filter(({ crashed }) => crashed), ...afterExpiry, ...later];
  },

  async checkCase(run, { setup, steps }) {
    try {
      await run.play(setup, steps);
      return undefined;
    } catch (error) {
      if (!(error instanceof Crash)) throw error;
      if (error.error instanceof ScriptError) return scriptViolation(error, error.error);
      if (run.host.isControl) return crashViolation(error);
      const met = error.visit.failedStep?.step.do === "idle" ? await asVisitorMeetsIt(run, error) : error;
      const filled = run.engine ? met : await pastOwnGuard(run, met);
      return filled
        ? judgeOnServer(run, filled)
        : { ...(await judgeOnServer(run, met)), doubt: GUARDED, isAdvice: true };
    }
  },

  async review(run) {
    const crash = await crashWithLostData(run);
    if (!crash) return undefined;
    const violation = crashViolation(crash, causeOnServer(crash));
    const note = "It could not be repeated, because the check has since changed or removed data that these steps need.";
    return { ...violation, detail: [violation.detail ?? [], note].flat() };
  },
});

/** Only what a visitor does counts, and not what the kit's own postbacks and mishaps lead to. */
function scriptViolation({ visit }: Crash, { message, isPagesOwn }: ScriptError): Violation {
  assume(
    visit.steps.every((step) => staysOnPage(step) && step.do !== "idle" && !("skipsValidation" in step)),
    NOT_BY_BROWSER,
  );
  return isPagesOwn ? { visit, detail: message } : { visit, detail: message, doubt: DEPRIVED, isAdvice: true };
}

async function judgeOnServer(run: Run, crash: Crash): Promise<Violation> {
  const inFull = namesException(crash.error.message) ? undefined : await crashInFull(run, crash.visit);
  const { error, fault } = inFull ?? crash;
  const { message } = error;
  // A real timeout keeps the session's id, and the kit's does not. State that is tied to the id is then rightly
  // refused.
  assume(
    !crash.visit.steps.some((step) => step.do === "expire-session") ||
      (namesException(message) && !FOREIGN_STATE.test(message)),
  );
  const violation = crashViolation({ visit: crash.visit, error, fault }, causeOnServer(crash));
  return { ...violation, detail: [violation.detail ?? [], whatSpoiltThePage(crash)].flat() };
}

/** A page that opened once and no longer does was broken by the last sequence, which cannot be tried again. */
function whatSpoiltThePage({ visit: { frames, run } }: Crash): string[] {
  const steps = frames.length === 0 ? (run.latestVisit?.steps ?? []) : [];
  if (steps.length === 0) return [];
  return [
    "The page opened at first. It has not since the check took these steps, so restore the site's data:",
    ...steps.map((step) => `  ${describeStep(step)}`),
  ];
}

/**
 * An idle postback stands for the page's real ones, but a page may count on what each of those does, such as
 * validating. So its crash counts if a real one crashes too. Where none can be tried, a plain submit stands for them.
 */
async function asVisitorMeetsIt(run: Run, crash: Crash): Promise<Crash> {
  const { setup, steps, last } = crash.visit;
  const before = steps.slice(0, -1);
  const moves = movesOn(last, (item) => run.permits(item))
    .flatMap(({ members }) => members.slice(0, 1))
    .filter(({ item }) => item.kind === "action" || item.postBack)
    .slice(0, MAX_STAND_INS);
  let survived = 0;
  for (const move of moves) {
    const ending = await attempt(() => orCrash(run.play(setup, [...before, stepFor(last, move)])));
    if (ending instanceof Crash) return ending;
    if (ending && ending.last.sent !== "nothing") survived += 1;
  }
  assume(survived === 0, NOT_BY_BROWSER);
  assume(await crashesOnSubmit(await run.play(setup, before)), NOT_BY_BROWSER);
  return crash;
}

/**
 * A button's own script most likely stops a form with empty boxes. So this gives the crash of the filled form, if any.
 */
async function pastOwnGuard(run: Run, crash: Crash): Promise<Crash | undefined> {
  const { setup, steps, failedStep } = crash.visit;
  if (failedStep?.step.do !== "click" || !hasOwnGuard(failedStep.item?.node.attribs.onclick)) return crash;
  const visit = await run.play(setup, steps.slice(0, -1));
  await fillFor(visit, failedStep.step.on, { everything: true });
  if (visit.steps.length < steps.length) return crash;
  const ending = await orCrash(visit.take(failedStep.step));
  return ending instanceof Crash ? ending : undefined;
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

function causeOnServer({ visit, error }: Crash): string | undefined {
  if (error.kind === "refusal" && isRequestValidation(error.message))
    return 'the page puts markup in its own form, and request validation refuses it on the way back. From ASP.NET 4 on, ValidateRequest="false" also needs a requestValidationMode of 2.0 or 4.5.';
  if (error.kind === "malformed")
    return "something writes straight to the response, or updates a panel that the browser does not have.";
  const hasExpired = visit.steps.some((step) => step.do === "expire-session");
  return hasExpired ? "the page counts on a value in the session, which can end between any two requests." : undefined;
}

/** A partial reply does not name the exception, but the error page of the same step as a full postback does. */
async function crashInFull(run: Run, { setup, steps, frames }: Visit): Promise<Crash | undefined> {
  const last = steps.at(-1);
  if ((last?.do !== "click" && last?.do !== "enter") || !frames.at(-1)?.screen.partial) return undefined;
  try {
    await run.play(setup, steps.with(-1, { ...last, full: true }));
  } catch (error) {
    if (error instanceof Crash) return namesException(error.error.message) ? error : undefined;
    if (!(error instanceof Inconclusive)) throw error;
  }
  return undefined;
}
