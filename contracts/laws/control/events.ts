import { isDeepStrictEqual } from "node:util";
import {
  assume,
  type ControlSubject,
  onPage,
  property,
  type RaisedEvent,
  Subject,
  type Symptom,
  TREE,
  type TreeNode,
  Visit,
  visitorsEvents,
} from "../kit.js";
import { contrast } from "../support/examples.js";
import { answeredWithoutControl, readFromPostedData, type StrayClick } from "./excuses.js";
import { asRendered } from "./inside.js";

export const actionReachesControl = property({
  says: "each offered action reaches the live control that offered it",
  about: "something to click",
  cases: (sequences) => onPage(sequences).filter(({ steps }) => steps.at(-1)?.do === "click"),

  async check(subject: ControlSubject, given): Promise<StrayClick | undefined> {
    const visit = await subject.playOnPage(given, [TREE]);
    const { item, seen } = visit.last;
    assume(item?.kind === "action" && item.name !== "" && seen?.cause);
    const { reached } = seen.cause;
    if (reached === undefined) {
      const detail = `On the postback, no control that handles clicks was named "${item.name}".`;
      return { visit, unanswered: item.name, detail, cause: BUILT_TOO_LATE };
    }
    const rendered = asRendered(visit, item.name);
    const raised = seen.events.find(({ uniqueID, name }) => uniqueID === reached && name === "command")?.args;
    if (!raised || !rendered || commandIn(raised) === commandIn(rendered)) return undefined;
    const detail = contrast(`the command "${commandIn(rendered)}"`, `the command "${commandIn(raised)}"`);
    return { visit, detail, cause: BUILT_FROM_OTHER_DATA };
  },
  excuses: [readFromPostedData, answeredWithoutControl],
});

const BUILT_TOO_LATE =
  "the child is built too late, from state that is not loaded yet, or under another id than it was rendered with.";
const BUILT_FROM_OTHER_DATA =
  "the children were rebuilt from other data than they were rendered from, so the name now belongs to another button.";

const commandIn = ({ commandName, commandArgument }: Pick<TreeNode, "commandName" | "commandArgument">): string =>
  `${commandName ?? ""} ${commandArgument ?? ""}`.trim();

export const eventRaisedOnce = property({
  says: "an action raises its event once, and each handler hears it once",
  about: "an action that raises an event",
  cases: (sequences) => onPage(sequences).filter(({ steps }) => steps.length > 0 && steps.at(-1)?.do !== "idle"),

  async check(subject: ControlSubject, given) {
    const visit = await subject.playOnPage(given, [TREE]);
    const events = visitorsEvents((await visit.sendInput()).last.seen);
    assume(events.length > 0);
    // Handlers come first, since one that is attached twice may raise another event twice.
    const fault = faultOfHandlers(subject, visit, events) ?? raisedTwice(subject, visit, events);
    return fault && { visit, ...fault };
  },
});

function faultOfHandlers(subject: Subject, visit: Visit, events: readonly RaisedEvent[]): Symptom | undefined {
  for (const event of events) {
    const [control, name] = [senderOf(event), subject.spell(event.name)];
    if (event.handlers.length === 0 && asRendered(visit, event.uniqueID)?.handlers[event.name]) {
      return {
        detail: `${control} raised ${name} with no handler, though it had one when it was rendered.`,
        cause: "the handler is attached only on the first request, or after events have been raised.",
      };
    }
    if (new Set(event.handlers).size < event.handlers.length) {
      return {
        detail: `${control} has the same handler for ${name} more than once.`,
        cause: "the handler is attached in code that runs more than once for the same child.",
      };
    }
  }
  return undefined;
}

function raisedTwice(subject: Subject, { previous, last }: Visit, events: readonly RaisedEvent[]): Symptom | undefined {
  const inputs = previous.screen.unsent.length + Number(last.step?.do === "enter");
  // Each of several inputs may raise the same change event.
  const single = events.filter(({ during }) => during !== "changeEvents" || inputs === 1);
  const repeated = single.find((event, at) => single.slice(0, at).some((earlier) => isSameEvent(earlier, event)));
  return (
    repeated && {
      detail: `${senderOf(repeated)} raised ${subject.spell(repeated.name)} twice.`,
      cause: "the event is raised on two paths, such as the child's own event and its bubbled command.",
    }
  );
}

const senderOf = ({ type, uniqueID }: RaisedEvent): string => `${type} "${uniqueID}"`;

function isSameEvent(left: RaisedEvent, right: RaisedEvent): boolean {
  return (["uniqueID", "name", "during", "args"] as const).every((key) => isDeepStrictEqual(left[key], right[key]));
}

export const idleRaisesNothing = property({
  says: "a postback that changes nothing raises no change event",
  about: "a page to post back",
  cases: onPage,

  async check(subject, given) {
    const visit = await (await subject.playOnPage(given)).sendInput();
    const spurious = visitorsEvents((await visit.postBack()).seen).find(isAvoidableAndHeard);
    if (!spurious) return undefined;
    const cause = "the posted value is not compared with the old one, or the old one is not in view state.";
    return { visit, detail: `${senderOf(spurious)} raised ${subject.spell(spurious.name)}.`, cause };
  },
});

/** Without view state a child cannot know its old value, and an event that nobody hears does no harm. */
const isAvoidableAndHeard = ({ hasViewState, isSubject, handlers }: RaisedEvent): boolean =>
  hasViewState && (isSubject || handlers.length > 0);
