import { type Case, interleave, onPage, type Sequence } from "../../engine/cases/cases.js";
import type { Effects } from "../../engine/generate/effects.js";
import { lastStep, nameOf, withoutIdles } from "../../engine/generate/situations.js";
import type { Violation } from "../../engine/violation.js";
import { attempt } from "../../engine/visit/attempt.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { FIRST_TAB, IDLE, NEW_TAB, NEW_VISITOR, type Step } from "../../engine/visit/steps.js";
import { Subject } from "../../engine/visit/subject.js";
import type { Visit } from "../../engine/visit/visit.js";
import type { Wording } from "../../hosts/dialect.js";
import { type Intent, isWrite } from "../../page/actions/intent.js";
import type { View } from "../../page/dom/view.js";
import { law, playAndSend } from "../support/old-shape.js";
import { interference } from "./interference.js";
import { leftBehind } from "./left-behind.js";
import { doubtAbout } from "./possible-writes.js";

export const SHARED_BY_TABS = "shared-by-tabs";

const STATIC_STATE: Wording = {
  typescript: "the value is kept in a static field or a module variable, which all visitors share.",
  dotnet: "the value is kept in a static field, the cache or application state, which all visitors share.",
};
const SESSION_STATE = `the value is kept where all of a visitor's tabs share it, as in the session or a cookie. Keep it in view state, or declare the capability "${SHARED_BY_TABS}".`;

/**
 * Picking a row or a value and then acting on it is where a shared slot shows, so such sequences get every other turn.
 */
function acting(sequences: readonly Sequence[]): Sequence[] {
  const all = onPage(sequences).filter(({ steps }) => steps.some((step) => step.do !== "idle"));
  return interleave([
    [all.filter(({ steps }) => !picksThenActs(steps)), 1],
    [all.filter(({ steps }) => picksThenActs(steps)), 1],
  ]);
}

function picksThenActs([first, second, ...more]: readonly Step[]): boolean {
  if (more.length > 0 || second?.do !== "click") return false;
  return first?.do === "enter" || (first?.do === "click" && first.on.nth > 0 && first.on.label !== second.on.label);
}

/** The step before the last counts if it may have filled a shared slot: it picked something, or its work is unseen. */
function meetings(given: readonly Step[], effects: Effects): readonly string[] {
  const steps = withoutIdles(given);
  const [earlier, last] = steps.slice(-2).map((step) => effects.of(step));
  const mayLeadUp = picksThenActs(steps) || (earlier?.isSilent && last && last.move !== earlier.move);
  return mayLeadUp ? [nameOf(steps.slice(-2), effects)] : lastStep(steps, effects);
}

/** A control has no database that the kit cannot see, so only a certain write excuses what it shows to others. */
function excusesUsers(run: Subject): (intent: Intent | undefined) => boolean {
  return run.host.has.builtPage ? (intent) => intent === "stores" : isWrite;
}

export const usersIsolated = law({
  says: "one visitor's actions, writes aside, do not change what another sees",
  needs: "an action that is not a write",
  weight: 1.5,
  obstacle: ({ host }) =>
    host.identities === 1 ? "every visitor signs in as the same person; give a second identity" : undefined,
  situations: meetings,
  cases: (sequences, run) => acting(sequences).filter(({ writes }) => writes === 0 || run.host.has.builtPage),

  async checkCase(run, given) {
    const solo = await harmlessVisit(run, given, excusesUsers(run));
    const leak = await interference(run, solo, NEW_VISITOR, STATIC_STATE);
    return leak && { ...leak, ...doubtAbout(solo, "visitors") };
  },

  async review(run, { changedOpenings }) {
    const isExcused = ({ frames, failedStep }: Visit): boolean =>
      frames.length < 2 ||
      !!failedStep ||
      frames.some(({ intent, item }) => excusesUsers(run)(intent) || (item && run.intents.wasSeenToWrite(item)));
    const found =
      run.host.identities > 0
        ? undefined
        : await attempt(() =>
            leftBehind(
              run,
              changedOpenings.filter(({ visit }) => !isExcused(visit)),
            ),
          );
    return found && { ...found, cause: STATIC_STATE, ...doubtAbout(found.visit, "visitors") };
  },
});

export const tabsIsolated = law({
  says: "what a visitor does in one tab, writes aside, changes neither another open tab nor an earlier page",
  needs: "an action that is not a write",
  unless: SHARED_BY_TABS,
  weight: 1.5,
  situations: meetings,
  cases: (sequences) => acting(sequences).filter(({ writes }) => writes === 0),

  async checkCase(run, given) {
    // What all visitors share, tabs share too, and the session is not to blame for it.
    assume(!(run.standingOf("users-isolated") === "broken"), "visitors are not isolated either");
    const solo = await harmlessVisit(run, given, isWrite);
    const leak = (await interference(run, solo, NEW_TAB, SESSION_STATE)) ?? (await goingBack(run, given));
    return leak && { ...leak, ...doubtAbout(solo, "tabs") };
  },
});

const sharing = (): { wasSeen: boolean } => ({ wasSeen: false });

export const tabsAgree = law({
  says: "what one tab changes in the session shows in the visitor's open tabs, as it does in a new one",
  needs: "an action that is not a write",
  requires: SHARED_BY_TABS,
  cases: (sequences) => acting(sequences).filter(({ writes }) => writes === 0),

  async checkCase(run, given) {
    const { steps } = await harmlessVisit(run, given, isWrite);
    const { visit, plain, changes } = await run.compareEndings(
      given.setup,
      [...steps, NEW_TAB, IDLE],
      [NEW_TAB, ...steps, FIRST_TAB, IDLE],
    );
    if (run.changes(plain.opening.view, plain.previous.view).length > 0) run.once(sharing).wasSeen = true;
    if (changes.length === 0) return undefined;
    return {
      visit,
      changes,
      detail: "In a new tab (-) and in the one that was open (+):",
      cause: "the session is read on the first request only, and a copy in view state is used after that.",
    };
  },

  async review(run, { sequences }) {
    const [sequence] = acting(sequences).filter(({ writes }) => writes === 0);
    if (!sequence || run.once(sharing).wasSeen) return undefined;
    const visit = await run.play(sequence.setup, [...sequence.steps, NEW_TAB]);
    return {
      visit,
      detail: "Neither this nor any other sequence changed what a new tab shows.",
      cause: `nothing is shared, so the capability "${SHARED_BY_TABS}" should not be declared.`,
    };
  },
});

/** The case played with its input sent, if none of its steps is a write. */
async function harmlessVisit(
  run: Subject,
  { setup, steps }: Case,
  excuses: (intent: Intent | undefined) => boolean,
): Promise<Visit> {
  assume(steps.length > 0);
  const visit = await playAndSend(run, setup, steps);
  assume(!visit.frames.some(({ intent }) => excuses(intent)));
  return visit;
}

async function goingBack(run: Subject, { setup, steps }: Case): Promise<Violation | undefined> {
  const trial = await run.play(setup, steps);
  const { frames, last } = trial;
  if (last.sent !== "full" || last.step?.do === "idle") return undefined;
  const earlier = frames.slice(0, -1).findLastIndex(({ sent }) => sent === "full");
  // If the earlier page comes back as it was, the two runs below are not needed.
  if (run.changes(frames[earlier]?.view as View, (await trial.play([{ do: "back" }, IDLE])).view).length === 0)
    return undefined;
  const { visit, changes } = await run.compareEndings(
    setup,
    [...steps.slice(0, earlier), IDLE],
    [...steps, { do: "back" }, IDLE],
  );
  return changes.length === 0 ? undefined : { visit, changes, cause: SESSION_STATE };
}
