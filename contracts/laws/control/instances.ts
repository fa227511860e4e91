import {
  assume,
  changed,
  type ControlSubject,
  IDLE,
  interleave,
  isWrite,
  longest,
  onPage,
  OTHER_REGION,
  property,
  staysOnPage,
  type View,
  viewOf,
  Visit,
} from "../kit.js";

/** In a Repeater, the two instances have the same id too. */
const PAIRINGS = ["second-of-two", "repeated", "first-of-two"] as const;

export const instancesIndependent = property({
  says: "two instances on a page are independent",
  about: "an action",
  follows: ["users-isolated"],

  cases(sequences) {
    const acting = onPage(sequences).filter(({ steps }) => steps.length > 0);
    return interleave([
      [acting, 1],
      [longest(acting), 1],
    ]).map(({ setup, steps }, at) => ({ setup: { ...setup, hosting: PAIRINGS[at % PAIRINGS.length] }, steps }));
  },

  async check(subject: ControlSubject, { setup, steps }) {
    assume(steps.length > 0 && steps.every(staysOnPage));
    const otherWhenIdle = async (): Promise<View> => otherIn(await subject.play(setup, [IDLE]));
    const expected = await otherWhenIdle();
    const visit = await subject.play(setup, steps);
    assume(!mayWriteSharedData(subject, visit));
    await visit.sendInput();
    // A change may show only when the other instance is next rendered.
    if (visit.last.sent === "partial" || subject.changes(expected, otherIn(visit)).length === 0) await visit.postBack();
    return changed({
      visit,
      changes: await subject.steadyChanges(expected, otherIn(visit), otherWhenIdle),
      detail: "The other instance changed:",
      cause:
        "the instances share a session key, a static field or a field name. Build such keys and names from uniqueID.",
    });
  },
});

const otherIn = ({ last }: Visit): View => viewOf(last.screen, OTHER_REGION);

/** The kit gives each instance data of its own. Data that the factory gives them, they may share. */
function mayWriteSharedData({ host }: ControlSubject, { setup, frames }: Visit): boolean {
  const writes = frames.some(({ intent }) => intent === "stores" || (isWrite(intent) && host.description.takesData));
  return writes && setup.data === undefined;
}
