import {
  assume,
  type Case,
  changed,
  type Difference,
  Effects,
  FIRST_TAB,
  Frame,
  IDLE,
  type Intent,
  interleave,
  isWrite,
  lastStep,
  nameOf,
  NEW_TAB,
  NEW_VISITOR,
  obstacle,
  onPage,
  property,
  type Sequence,
  type Skip,
  type Step,
  Subject,
  type View,
  type Violation,
  Visit,
  withoutIdles,
  type Wording,
} from "../kit.js";
import { type Leak, mayWriteForAllTabs, mayWriteForAllVisitors } from "./excuses/possible-writes.js";
import { interference } from "./interference.js";
import { leftBehind } from "./left-behind.js";

export const SHARED_BY_TABS = "shared-by-tabs";

const STATIC_STATE: Wording = {
  typescript: "the value is kept in a static field or a module variable, which all visitors share.",
  dotnet: "the value is kept in a static field, the cache or application state, which all visitors share.",
};
const SESSION_STATE = `the value is kept where all of a visitor's tabs share it, as in the session or a cookie. Keep it in view state, or declare the capability "${SHARED_BY_TABS}".`;

export const usersIsolated = property({
  says: "one visitor's actions, writes aside, do not change what another sees",
  about: "an action that is not a write",
  needs: [twoPeople],
  cases: (sequences, { host }) => (host.has.freshData ? acting(sequences) : actingWithoutWrites(sequences)),
  search: { weight: 1.5, situations: meetings, browser: "where script leads" },

  async check(subject, given): Promise<Leak | undefined> {
    const solo = await soloVisit(subject, given, (intent) => writesForAll(subject, intent));
    const leak = await interference(subject, solo, NEW_VISITOR);
    return leak && { ...leak, solo, cause: STATIC_STATE };
  },
  excuses: [mayWriteForAllVisitors],

  async review(subject, { changedOpenings }) {
    const suspects = changedOpenings.filter(({ visit }) => actedWithoutWriting(subject, visit));
    const found = subject.host.identities === 0 ? await leftBehind(subject, suspects) : undefined;
    return found && mayWriteForAllVisitors({ ...found, solo: found.visit, cause: STATIC_STATE }, subject);
  },
});

export const tabsIsolated = property({
  says: "what a visitor does in one tab, writes aside, changes neither another open tab nor an earlier page",
  about: "an action that is not a write",
  unless: SHARED_BY_TABS,
  // What all visitors share, tabs share too, and the session is not to blame for it.
  overlaps: ["users-isolated"],
  needs: [visitorsMeantToBeIsolated],
  cases: actingWithoutWrites,
  search: { weight: 1.5, situations: meetings, browser: "where script leads" },

  async check(subject, given): Promise<Leak | undefined> {
    const solo = await soloVisit(subject, given, isWrite);
    const leak = (await interference(subject, solo, NEW_TAB)) ?? (await goingBack(subject, given));
    return leak && { ...leak, solo, cause: SESSION_STATE };
  },
  excuses: [mayWriteForAllTabs],
});

/** Whether any case has changed what a new tab shows. */
const sharing = (): { wasSeen: boolean } => ({ wasSeen: false });

export const tabsAgree = property({
  says: "what one tab changes in the session shows in the visitor's open tabs, as it does in a new one",
  about: "an action that is not a write",
  requires: SHARED_BY_TABS,
  cases: actingWithoutWrites,
  search: { browser: "where script leads" },

  async check(subject, given): Promise<Violation | undefined> {
    const { setup, steps } = await soloVisit(subject, given, isWrite);
    const inNewTab = [...steps, NEW_TAB, IDLE];
    const inOpenTab = [NEW_TAB, ...steps, FIRST_TAB, IDLE];
    const { visit, plain, changes } = await subject.compareEndings(setup, inNewTab, inOpenTab);
    if (subject.changes(plain.opening.view, plain.previous.view).length > 0) subject.once(sharing).wasSeen = true;
    return changed({
      visit,
      changes,
      detail: "In a new tab (-) and in the one that was open (+):",
      cause: "the session is read on the first request only, and a copy in view state is used after that.",
    });
  },

  async review(subject, { sequences }) {
    const [sequence] = actingWithoutWrites(sequences);
    if (!sequence || subject.once(sharing).wasSeen) return undefined;
    return {
      visit: await subject.play(sequence.setup, [...sequence.steps, NEW_TAB]),
      detail: "Neither this nor any other sequence changed what a new tab shows.",
      cause: `nothing is shared, so the capability "${SHARED_BY_TABS}" should not be declared.`,
    };
  },
});

function twoPeople({ host }: Subject): Skip | undefined {
  if (host.identities !== 1) return undefined;
  return obstacle("every visitor signs in as the same person; give a second identity");
}

/** What all visitors share, their tabs share too. Unlike `follows`, this also counts a law that is waived. */
function visitorsMeantToBeIsolated(subject: Subject): Skip | undefined {
  return subject.standingOf("users-isolated") === "broken" ? obstacle("visitors are not isolated either") : undefined;
}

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

function actingWithoutWrites(sequences: readonly Sequence[]): Sequence[] {
  return acting(sequences).filter(({ writes }) => writes === 0);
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

/** Where the kit supplies the data, there is no database out of its sight, so only a certain write counts as one. */
function writesForAll({ host }: Subject, intent: Intent | undefined): boolean {
  return host.has.freshData ? intent === "stores" : isWrite(intent);
}

function actedWithoutWriting(subject: Subject, { frames, failedStep }: Visit): boolean {
  const wrote = ({ intent, item }: Frame): boolean =>
    writesForAll(subject, intent) || (item !== undefined && subject.intents.wasSeenToWrite(item));
  return frames.length > 1 && !failedStep && !frames.some(wrote);
}

/** The case, played by one party alone and with its input sent. It is inconclusive if one of its steps writes. */
async function soloVisit(subject: Subject, given: Case, writes: typeof isWrite): Promise<Visit> {
  assume(given.steps.length > 0);
  const visit = await (await subject.playOnPage(given)).sendInput();
  assume(!visit.frames.some(({ intent }) => writes(intent)));
  return visit;
}

/** How the page before the last step differs, when the visitor goes back to it and posts it. */
async function goingBack(subject: Subject, { setup, steps }: Case): Promise<Difference | undefined> {
  const trial = await subject.play(setup, steps);
  const { frames, last } = trial;
  if (last.sent !== "full" || last.step?.do === "idle") return undefined;
  const earlier = frames.slice(0, -1).findLastIndex(({ sent }) => sent === "full");
  const back: Step[] = [{ do: "back" }, IDLE];
  // If the earlier page comes back as it was, the two runs below are not needed.
  if (subject.changes(frames[earlier]?.view as View, (await trial.play(back)).view).length === 0) return undefined;
  return changed(await subject.compareEndings(setup, [...steps.slice(0, earlier), IDLE], [...steps, ...back]));
}
