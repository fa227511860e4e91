import { setTimeout } from "node:timers/promises";
import { placeOf } from "../../client/dom.js";
import { linesOf } from "../../fuzz/changes.js";
import type { Case, Sequence } from "../../fuzz/corpus.js";
import { type Intent, isWrite } from "../../fuzz/intent.js";
import { looksLikeTime } from "../../fuzz/noise.js";
import type { Probe } from "../../fuzz/probe.js";
import type { Run } from "../../fuzz/run.js";
import { onPage, type SequenceLaw } from "../../fuzz/sequence-law.js";
import { IDLE, type Step } from "../../fuzz/steps.js";
import type { Drift } from "../../fuzz/survey.js";
import type { Violation } from "../../fuzz/violation.js";
import { assume, assumeOnPage, compareEndings, sendInput } from "../support/comparing.js";

export const SHARED_BY_TABS = "shared-by-tabs";

const NEW_TAB: Step = { do: "new-tab" };
const NEW_VISITOR: Step = { do: "new-visitor" };
const FIRST_TAB: Step = { do: "switch-tab", tab: 0 };
const STATIC_STATE = "the value is kept in a static field, a module variable or application state, which all visitors share.";
const SESSION_STATE = `the value is kept in the session, which all of a visitor's tabs share. Keep it in view state, or declare the capability "${SHARED_BY_TABS}".`;

const acting = (sequences: readonly Sequence[]): Sequence[] => onPage(sequences).filter(({ steps }) => steps.some((step) => step.do !== "idle"));

/** A control has no database that the kit cannot see, so only a certain write excuses what it shows to others. */
function excusesUsers(probe: Probe): (intent: Intent | undefined) => boolean {
  return probe.subject.inProcess ? (intent) => intent === "stores" : isWrite;
}

export const usersIsolated: SequenceLaw = {
  says: "one visitor's actions, writes aside, do not change what another sees",
  needs: "an action that is not a write",
  weight: 1.5,
  obstacle: ({ subject }) => (subject.identities === 1 ? "every visitor signs in as the same person; give a second identity" : undefined),
  cases: (sequences, probe) => acting(sequences).filter(({ writes }) => writes === 0 || probe.subject.inProcess),
  check: (probe, given) => interference(probe, given, NEW_VISITOR, excusesUsers(probe), STATIC_STATE),

  /** Setting a shared value a second time changes nothing, so no replay shows it. What exploring left behind does. */
  async review(probe, { drifts }) {
    const unexcused = drifts.filter(({ run }) => run.frames.length > 1 && !run.failedStep && !run.frames.some(({ intent }) => excusesUsers(probe)(intent)));
    if (unexcused.length === 0 || probe.subject.identities > 0) return undefined;
    // The pause outlasts the tick of a clock that shows seconds.
    await probe.learnNoise((unexcused[0] as Drift).run, 12);
    const before = await probe.open((unexcused[0] as Drift).run.setup);
    await setTimeout(1100);
    probe.noise.learn([before.view, (await probe.open(before.setup)).view]);
    const placesIn = ({ run, next }: Drift): string[] =>
      linesOf(probe.changes(run.opening.view, next.view)).filter(({ text }) => !looksLikeTime(text)).map(({ node }) => placeOf(node));
    // Other people may be using a server, so there it must happen at one place several times.
    const recurs = (place: string): boolean => unexcused.filter((drift) => placesIn(drift).includes(place)).length >= (probe.subject.inProcess ? 1 : 3);
    const drift = unexcused.find((one) => placesIn(one).some(recurs));
    if (!drift) return undefined;
    const changes = probe.changes(drift.run.opening.view, drift.next.view);
    drift.run.frames.push({ ...drift.next, step: NEW_VISITOR });
    return { run: drift.run, changes, cause: STATIC_STATE };
  },
};

export const tabsIsolated: SequenceLaw = {
  says: "what a visitor does in one tab, writes aside, changes neither another tab nor an earlier page",
  needs: "an action that is not a write",
  unless: SHARED_BY_TABS,
  weight: 1.5,
  cases: (sequences) => acting(sequences).filter(({ writes }) => writes === 0),

  async check(probe, given, company) {
    // What all visitors share, tabs share too, and the session is not to blame for it.
    assume(!company.hasFailed("users-isolated"), "visitors are not isolated either");
    return (await interference(probe, given, NEW_TAB, isWrite, SESSION_STATE)) ?? goingBack(probe, given);
  },
};

const sawSharing = new WeakSet<Probe>();

export const tabsAgree: SequenceLaw = {
  says: "what one tab changes in the session shows in the visitor's open tabs, as it does in a new one",
  needs: "an action that is not a write",
  requires: SHARED_BY_TABS,
  cases: (sequences) => acting(sequences).filter(({ writes }) => writes === 0),

  async check(probe, given) {
    const steps = await harmlessSteps(probe, given, isWrite);
    const { run, plain, changes } = await compareEndings(probe, given.setup, [...steps, NEW_TAB, IDLE], [NEW_TAB, ...steps, FIRST_TAB, IDLE]);
    if (probe.changes(plain.opening.view, plain.previous.view).length > 0) sawSharing.add(probe);
    if (changes.length === 0) return undefined;
    return { run, changes, detail: "In a new tab (-) and in the one that was open (+):", cause: "the session is read on the first request only, and a copy in view state is used after that." };
  },

  async review(probe, { sequences }) {
    const [sequence] = acting(sequences).filter(({ writes }) => writes === 0);
    if (!sequence || sawSharing.has(probe)) return undefined;
    const run = await probe.play(sequence.setup, [...sequence.steps, NEW_TAB]);
    return { run, detail: "Neither this nor any other sequence changed what a new tab shows.", cause: `nothing is shared, so the capability "${SHARED_BY_TABS}" should not be declared.` };
  },
};

/** The case's steps with their input sent, if none of them is a write. */
async function harmlessSteps(probe: Probe, { setup, steps }: Case, excuses: (intent: Intent | undefined) => boolean): Promise<Step[]> {
  assumeOnPage(steps);
  assume(steps.length > 0);
  const run = await probe.play(setup, steps);
  await sendInput(run);
  assume(!run.frames.some(({ intent }) => excuses(intent)));
  return run.steps;
}

/** Each pair is a run without the other party's steps, and the same run with them. */
async function interference(probe: Probe, given: Case, arrive: Step, excuses: (intent: Intent | undefined) => boolean, cause: string): Promise<Violation | undefined> {
  const violation = (run: Run, changes: Violation["changes"]): Violation | undefined => (changes?.length ? { run, changes, cause } : undefined);
  // One run shows the plainest case. It has to, because a shared value that has changed makes separate runs start differently.
  const alone = await probe.play(given.setup, [arrive]);
  const steps = await harmlessSteps(probe, given, excuses);
  const after = await probe.play(given.setup, [...steps, arrive]);
  const expected = probe.subject.identities > 1 && arrive === NEW_VISITOR ? alone.view : after.opening.view;
  const differsAnyway = probe.changes(alone.opening.view, alone.view).length > 0 && expected !== alone.view;
  const plainest = differsAnyway ? undefined : violation(after, probe.changes(expected, after.view));
  if (plainest) return plainest;

  const pairs: [Step[], Step[]][] = [
    [[arrive, FIRST_TAB, IDLE], [arrive, ...steps, FIRST_TAB, IDLE]],
    [[...steps, IDLE], [...steps, arrive, FIRST_TAB, IDLE]],
    [[arrive, FIRST_TAB, ...steps], [arrive, ...steps, FIRST_TAB, ...steps]],
  ];
  for (const [without, withOther] of pairs) {
    const { run, changes } = await compareEndings(probe, given.setup, without, withOther);
    if (changes.length > 0) return violation(run, changes);
  }
  return undefined;
}

async function goingBack(probe: Probe, { setup, steps }: Case): Promise<Violation | undefined> {
  const { frames, last } = await probe.play(setup, steps);
  if (last.sent !== "full" || last.step?.do === "idle") return undefined;
  const earlier = frames.slice(0, -1).findLastIndex(({ sent }) => sent === "full");
  const { run, changes } = await compareEndings(probe, setup, [...steps.slice(0, earlier), IDLE], [...steps, { do: "back" }, IDLE]);
  return changes.length === 0 ? undefined : { run, changes, cause: SESSION_STATE };
}
