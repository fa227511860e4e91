import { isDeepStrictEqual } from "node:util";
import { onPage, type Sequence } from "../../engine/cases/cases.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { TREE } from "../../engine/visit/operations.js";
import { type RaisedEvent, visitorsEvents } from "../../hosts/observation.js";
import { nodesUnder, type TreeNode } from "../../hosts/operations.js";
import type { ControlVisit } from "../kit.js";
import { controlLaw } from "../support/controls.js";

const nameOf = ({ type, uniqueID }: RaisedEvent): string => `${type} "${uniqueID}"`;
const posting = (sequences: readonly Sequence[]): Sequence[] =>
  onPage(sequences).filter(({ steps }) => steps.length > 0 && steps.at(-1)?.do !== "idle");

/** The control of that name as the previous request left it, which is what the visitor saw. */
function asRendered(visit: ControlVisit, uniqueID: string): TreeNode | undefined {
  const { rendering } = visit;
  return rendering && nodesUnder(rendering.value<TreeNode>(TREE.as)).find((node) => node.uniqueID === uniqueID);
}

type Commanding = Pick<TreeNode, "commandName" | "commandArgument">;
const commandIn = ({ commandName, commandArgument }: Commanding): string =>
  `${commandName ?? ""} ${commandArgument ?? ""}`.trim();

export const actionReachesControl = controlLaw({
  says: "each offered action reaches the live control that offered it",
  needs: "something to click",
  rerun: "with view state",
  cases: (sequences) => posting(sequences).filter(({ steps }) => steps.at(-1)?.do === "click"),
  watches: [TREE],

  check(visit) {
    const { item, seen } = visit.last;
    assume(item?.kind === "action" && item.name !== "" && seen?.cause);
    const { reached } = seen.cause;
    const rendered = asRendered(visit, item.name);
    if (reached === undefined) {
      // A control may read a button or a target of its own out of the form.
      const readsForm = nodesUnder(visit.last.value<TreeNode>(TREE.as)).some(
        (node) => node.handlesPostData && item.name.startsWith(node.uniqueID),
      );
      if (readsForm || (!rendered && visit.run.changes(visit.previous.view, visit.view).length > 0)) return undefined;
      return {
        detail: `On the postback, no control that handles clicks was named "${item.name}".`,
        cause:
          "the child is built too late, from state that is not loaded yet, or under another id than it was rendered with.",
      };
    }
    const raised = seen.events.find(({ uniqueID, name }) => uniqueID === reached && name === "command")?.args;
    if (!raised || !rendered || commandIn(raised) === commandIn(rendered)) return undefined;
    return {
      detail: [`- the command "${commandIn(rendered)}"`, `+ the command "${commandIn(raised)}"`],
      cause:
        "the children were rebuilt from other data than they were rendered from, so the name now belongs to another button.",
    };
  },
});

export const eventRaisedOnce = controlLaw({
  says: "an action raises its event once, and each handler hears it once",
  needs: "an action that raises an event",
  rerun: "with view state",
  cases: posting,
  watches: [TREE],

  async check(visit) {
    await visit.sendInput();
    const events = visitorsEvents(visit.last.seen);
    assume(events.length > 0);
    const inputs = visit.previous.screen.unsent.length + Number(visit.last.step?.do === "enter");
    // Handlers come first, since one that is attached twice may raise another event twice.
    for (const event of events) {
      const [control, name] = [nameOf(event), visit.run.host.dialect.name(event.name)];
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
    for (const [at, event] of events.entries()) {
      const mayRepeat = event.during === "changeEvents" && inputs !== 1;
      if (!mayRepeat && events.slice(0, at).some((earlier) => isSameEvent(earlier, event))) {
        return {
          detail: `${nameOf(event)} raised ${visit.run.host.dialect.name(event.name)} twice.`,
          cause: "the event is raised on two paths, such as the child's own event and its bubbled command.",
        };
      }
    }
    return undefined;
  },
});

function isSameEvent(left: RaisedEvent, right: RaisedEvent): boolean {
  return (["uniqueID", "name", "during", "args"] as const).every((key) => isDeepStrictEqual(left[key], right[key]));
}

export const idleRaisesNothing = controlLaw({
  says: "a postback that changes nothing raises no change event",
  needs: "a page to post back",
  rerun: "with view state",
  cases: onPage,

  async check(visit) {
    await visit.sendInput();
    const { seen } = await visit.postBack();
    // Without view state a child cannot know its old value, and an event that nobody hears does no harm.
    const spurious = visitorsEvents(seen).find(
      ({ hasViewState, isSubject, handlers }) => hasViewState && (isSubject || handlers.length > 0),
    );
    if (!spurious) return undefined;
    return {
      detail: `${nameOf(spurious)} raised ${visit.run.host.dialect.name(spurious.name)}.`,
      cause: "the posted value is not compared with the old one, or the old one is not in view state.",
    };
  },
});
