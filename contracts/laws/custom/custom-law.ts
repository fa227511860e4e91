// Makes a law of the engine out of a user's judgement of the pages of a visit.
import { requireHolds } from "../../define/answer.js";
import type { Law } from "../../define/contract.js";
import { UsageError } from "../../define/outcomes.js";
import { describeAssertion, placesIn, thrownFrom } from "../../define/thrown.js";
import type { Case } from "../../engine/cases/cases.js";
import type { Violation } from "../../engine/violation.js";
import { attempt } from "../../engine/visit/attempt.js";
import { Frame } from "../../engine/visit/frame.js";
import { assume, Inconclusive } from "../../engine/visit/inconclusive.js";
import { get } from "../../engine/visit/operations.js";
import type { Step } from "../../engine/visit/steps.js";
import { Subject } from "../../engine/visit/subject.js";
import { Crash, Visit } from "../../engine/visit/visit.js";
import { assumeOnPage, law } from "../support/old-shape.js";
import { casesToFollow } from "./cases.js";

/** Throws if what a user's check gave breaks the law. */
export type Require = (answer: unknown) => Promise<void>;

/**
 * Is shown each frame of one visit in turn. It throws if the law is broken, and says whether it was put to the test.
 */
export type Judge = (at: number) => Promise<boolean>;

export interface CustomLaw {
  readonly says: string;
  readonly needs: string;
  readonly properties?: readonly string[] | undefined;
  /** Whether it also holds after going back, refreshing and the like. */
  readonly roams: boolean;
  judgeOf(visit: Visit, require: Require): Judge;
}

interface History {
  /** What each case gave when it was last tried. */
  readonly verdicts: WeakMap<Case, Violation | undefined>;
  /** The first violation that its case did not give again. */
  unrepeated?: Violation | undefined;
}

/** Enough to play again all that exploring found. */
const WEIGHT = 6;
const SEEN_ONCE = "It did not happen again when these steps were repeated, so it depends on more than them.";

/** A server's requests are dear, so the visit that one law has made is shown to the others. */
const visitsMade = (): WeakMap<readonly Step[], Visit> => new WeakMap();

export function customLaw({ says, needs, properties = [], roams, judgeOf }: CustomLaw): Law<unknown> {
  const statedAt = placesIn(new Error()).slice(0, 1);
  const watches = properties.map((name) => get(name));
  const newHistory = (): History => ({ verdicts: new WeakMap() });

  /** With `made`, it reads that visit and makes no request. */
  async function follow(run: Subject, { setup, steps }: Case, made?: Visit): Promise<Violation | undefined> {
    const visit = made ?? (await run.open(setup, watches));
    const judge = judgeOf(visit, (answer) => requireHolds(answer, run.seed));
    let isExercised = false;
    for (let at = 0; at <= steps.length; at++) {
      if (at === visit.frames.length) await visit.take(steps[at - 1] as Step);
      try {
        isExercised = (await judge(at)) || isExercised;
      } catch (error) {
        if (error instanceof UsageError) throw error;
        const thrown = thrownFrom(error, (text) => run.host.redact(text), statedAt);
        return {
          visit: at === visit.frames.length - 1 ? visit : visit.upTo(visit.frames[at] as Frame),
          detail: describeAssertion(thrown),
          thrown,
        };
      }
    }
    if (!run.host.has.builtPage) run.once(visitsMade).set(steps, visit);
    assume(isExercised);
    return undefined;
  }

  /** A failure is put down to a hosting or an order only if it needs that. */
  async function followVaried(run: Subject, given: Case): Promise<Violation | undefined> {
    const { hosting: _, order: __, ...plain } = given.setup;
    const violation = await follow(run, given).catch((error: unknown) => {
      // Such a crash is for the laws of orders and hostings. Let through, it would join the plain sequences.
      throw error instanceof Crash ? new Inconclusive("the sequences that lead there crash") : error;
    });
    return violation && ((await attempt(() => follow(run, { ...given, setup: plain }))) ?? violation);
  }

  return law({
    says,
    needs,
    weight: WEIGHT,
    statesIntent: true,
    inBrowser: "always",
    isAboutDeletes: true,
    cases: (sequences, run) => casesToFollow(sequences, run, roams),

    async checkCase(run, given) {
      if (!roams) assumeOnPage(given.steps);
      const history = run.once(newHistory);
      const earlier = history.verdicts.get(given);
      const made = history.verdicts.has(given) ? undefined : run.once(visitsMade).get(given.steps);
      const isVaried = given.setup.hosting !== undefined || (given.setup.order?.length ?? 0) > 0;
      let violation: Violation | undefined;
      try {
        violation = await (isVaried ? followVaried(run, given) : follow(run, given, made));
        return violation;
      } finally {
        history.verdicts.set(given, violation);
        if (!violation) history.unrepeated ??= earlier;
      }
    },

    /** The user's check failed on a real page. That stands even if the steps used up the data that it took. */
    async review(run) {
      const { unrepeated } = run.once(newHistory);
      return unrepeated && { ...unrepeated, detail: [unrepeated.detail ?? [], SEEN_ONCE].flat() };
    },
  });
}
