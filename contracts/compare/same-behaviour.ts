import type { Law } from "../define/contract.js";
import { type Case, interleave, onPage, type Sequence } from "../engine/cases/cases.js";
import { definitionOf, type IsKnown, property } from "../engine/law.js";
import type { Violation } from "../engine/violation.js";
import { assume } from "../engine/visit/inconclusive.js";
import type { LoggedVisit } from "../engine/visit/logged-visit.js";
import { learnNoise } from "../engine/visit/noise.js";
import { FIRST_TAB, IDLE, NEW_TAB, type Step } from "../engine/visit/steps.js";
import type { Subject } from "../engine/visit/subject.js";
import { textStaysText } from "../laws/page/text-stays-text.js";
import { CannotCheckError } from "../page/wire/errors.js";
import { describeEnding, differenceIn, history } from "./difference.js";
import type { ComparingHost } from "./host.js";
import { playOnBoth, repeatOnSecond, stepsOf } from "./play.js";

type Servers = Subject<ComparingHost>;

const NOISE_REPEATS = 4;

const caseOf = (steps: readonly Step[]): Case => ({ setup: {}, steps });

export const sameBehaviour: Law<unknown> = property<ComparingHost>({
  says: "a visitor sees and can do the same on both",
  about: "a page on both servers",
  needs: [(subject) => subject.once(openBoth)],
  isUsersOwn: true,
  search: { weight: 2.5, browser: "always", deletesFirst: true },
  afterVisit: differsOnSecond,
  cases: variations,
  restore: ({ steps }) => caseOf(steps),
  shortcuts: endingInALook,
  causes: [leftDifferentData],

  async check(subject, { steps }, isKnown = () => false) {
    await subject.once(openBoth);
    const visits = await playOnBoth(subject, steps);
    const difference = differenceIn(subject, visits, isKnown);
    assume(difference || visits.every(({ log }) => log.length > steps.length), "not all of its steps could be taken");
    // It takes a second try to tell a difference from what is new each time, such as an order number.
    const isFirstTry = subject.once(history).repeats.length === 1;
    return difference && isFirstTry ? differenceIn(subject, await playOnBoth(subject, steps), isKnown) : difference;
  },
});

/** Makes sure that there is something to compare, and learns what each page changes by itself. */
async function openBoth(subject: Servers): Promise<undefined> {
  for (const [which, host] of Object.entries({ first: subject.host, second: subject.host.second })) {
    await host.setups().catch((error: unknown) => {
      if (!(error instanceof CannotCheckError)) throw error;
      throw new CannotCheckError(`The ${which} page: ${error.message}`, { reason: error.reason });
    });
  }
  const visits = await playOnBoth(subject, []);
  const [first, second] = visits.map(({ log }) => log[0]);
  if (first?.ending && second?.ending)
    throw new CannotCheckError(subject.host.redact(`Neither page opens. The first ends in ${describeEnding(first)}`));
  for (const visit of visits) await learnNoise(visit, NOISE_REPEATS);
  return undefined;
}

/** What exploring did to the first server is done to the second at once. Only what differs is played again. */
async function differsOnSecond(
  subject: Servers,
  visit: LoggedVisit<ComparingHost>,
  isKnown: IsKnown,
): Promise<Case | undefined> {
  const visits = await repeatOnSecond(visit);
  await subject.once(openBoth);
  return differenceIn(subject, visits, isKnown) && caseOf(stepsOf(visit));
}

/** What exploring seldom does by chance: markup typed as text, a second tab, and one more postback. */
async function variations(sequences: readonly Sequence[], subject: Servers): Promise<Case[]> {
  const acting = onPage(sequences)
    .map(({ steps }) => steps)
    .filter((steps) => steps.some((step) => step.do !== "idle"));
  const markupLaw = definitionOf(textStaysText);
  const withMarkup = markupLaw?.shape === "property" ? [...(await markupLaw.cases(sequences, subject))] : [];
  return interleave<readonly Step[]>([
    [withMarkup.map(({ steps }) => [...steps, IDLE]), 1],
    [acting.map((steps) => [NEW_TAB, ...steps, IDLE, FIRST_TAB, IDLE, NEW_TAB]), 1],
    [acting.map((steps) => [...steps, IDLE, ...steps]), 1],
  ]).map(caseOf);
}

/** A step that merely looks at the page can often stand in for several. */
function endingInALook({ steps }: Case): Case[] {
  return steps
    .slice(0, -1)
    .flatMap((step, at) => [steps.slice(0, at), ...(steps.length > 2 ? [[step]] : [])])
    .sort((left, right) => left.length - right.length)
    .flatMap((start) => [IDLE, NEW_TAB].map((look) => caseOf([...start, look])));
}

function leftDifferentData({ visit }: Violation, subject: Servers): string | undefined {
  return visit.steps.length === 0 && subject.once(history).hasOpenedAlike
    ? "the pages were alike at first, so an earlier sequence left different data or shared state behind. Give --reset to find its steps."
    : undefined;
}
