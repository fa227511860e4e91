// The body of a user's law: it shows the pages of a visit to the user's check, one after another.
import { requireHolds } from "../../define/answer.js";
import { UsageError } from "../../define/outcomes.js";
import { describeAssertion, placesIn, thrownFrom } from "../../define/thrown.js";
import {
  assume,
  attempt,
  type Case,
  Crash,
  Frame,
  get,
  Inconclusive,
  type PropertyLaw,
  staysOnPage,
  type Step,
  Subject,
  type Violation,
  Visit,
} from "../kit.js";
import { casesToFollow } from "./cases.js";

/** Throws if what a user's check gave breaks the law. */
export type Require = (answer: unknown) => Promise<void>;

/**
 * Is shown each frame of one visit in turn. It throws if the law is broken, and says whether it was put to the test.
 */
export type Judge = (at: number) => Promise<boolean>;

interface Judging {
  readonly properties?: readonly string[] | undefined;
  /** Whether it also holds after going back, refreshing and the like. */
  readonly mayLeavePage: boolean;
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

/**
 * To save a server's requests, the visit that one law has made is shown to the others. A visit to a control cannot be
 * shared, since each law has it read other properties.
 */
const visitsMade = (): WeakMap<readonly Step[], Visit> => new WeakMap();

export function eachPage({ properties = [], mayLeavePage, judgeOf }: Judging): Omit<PropertyLaw, "says" | "about"> {
  const statedAt = placesIn(new Error()).slice(0, 1);
  const watches = properties.map((name) => get(name));
  const newHistory = (): History => ({ verdicts: new WeakMap() });

  /** With `made`, it reads that visit and makes no request. */
  async function follow(subject: Subject, { setup, steps }: Case, made?: Visit): Promise<Violation | undefined> {
    const visit = made ?? (await subject.open(setup, watches));
    const judge = judgeOf(visit, (answer) => requireHolds(answer, subject.seed));
    let isExercised = false;
    for (let at = 0; at <= steps.length; at++) {
      if (at === visit.frames.length) await visit.take(steps[at - 1] as Step);
      try {
        isExercised = (await judge(at)) || isExercised;
      } catch (error) {
        if (error instanceof UsageError) throw error;
        const thrown = thrownFrom(error, (text) => subject.host.redact(text), statedAt);
        return {
          visit: visit.upTo(visit.frames[at] as Frame),
          detail: describeAssertion(thrown),
          thrown,
        };
      }
    }
    if (!subject.host.has.insideView) subject.once(visitsMade).set(steps, visit);
    assume(isExercised);
    return undefined;
  }

  /** A failure is put down to a hosting or an order only if it needs that. */
  async function followVaried(subject: Subject, given: Case): Promise<Violation | undefined> {
    const { hosting: _, order: __, ...plain } = given.setup;
    const violation = await follow(subject, given).catch((error: unknown) => {
      // Such a crash is for the laws of orders and hostings. Let through, it would join the plain sequences.
      throw error instanceof Crash ? new Inconclusive("the sequences that lead there crash") : error;
    });
    return violation && ((await attempt(() => follow(subject, { ...given, setup: plain }))) ?? violation);
  }

  return {
    isUsersOwn: true,
    search: { weight: WEIGHT, browser: "always", deletesFirst: true },
    cases: (sequences, subject) => casesToFollow(sequences, subject, mayLeavePage),

    async check(subject, given) {
      assume(mayLeavePage || given.steps.every(staysOnPage));
      const history = subject.once(newHistory);
      const earlier = history.verdicts.get(given);
      const made = history.verdicts.has(given) ? undefined : subject.once(visitsMade).get(given.steps);
      const isVaried = given.setup.hosting !== undefined || (given.setup.order?.length ?? 0) > 0;
      let violation: Violation | undefined;
      try {
        violation = await (isVaried ? followVaried(subject, given) : follow(subject, given, made));
        return violation;
      } finally {
        history.verdicts.set(given, violation);
        if (!violation) history.unrepeated ??= earlier;
      }
    },

    /** The user's check failed on a real page. That stands even if the steps used up the data that it took. */
    async review(subject) {
      const { unrepeated } = subject.once(newHistory);
      return unrepeated && { ...unrepeated, detail: [unrepeated.detail ?? [], SEEN_ONCE].flat() };
    },
  };
}
