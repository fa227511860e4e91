import { HierarchyNode } from "../../../controls/index.js";
import {
  answersVisitor,
  assume,
  attempt,
  type Case,
  collapseSpace,
  type ControlSubject,
  type Frame,
  interleave,
  longest,
  observerOf,
  onPage,
  property,
  staysOnPage,
  stepFor,
  visitorsEvents,
} from "../local.js";
import { contrast } from "../support/examples.js";
import { everyTree, isIn, nodesIn, type NodeState, pathOf } from "./nodes.js";

export const clickReachesNode = property({
  says: "a click or a tick reaches the node that it was shown on",
  about: "a node to click",
  search: { weight: 1.5 },
  // The tours are handed out once, though a deep run asks for cases again and again.
  cases: async (sequences, subject: ControlSubject) =>
    interleave([
      [(await subject.once(toursToTake)).splice(0), 3],
      [longest(onPage(sequences)), 1],
    ]),

  async check(subject, { setup, steps }) {
    assume(steps.every(staysOnPage));
    const visit = await subject.open(setup);
    let isExercised = false;
    for (const step of steps) {
      const before = visit.last;
      const { item } = await visit.take(step);
      const { last: now } = await visit.sendInput();
      const shown =
        item && (item.kind === "action" || item.role === "check box") && nodeNamed(item.label, nodesIn(before));
      if (!shown) continue;
      const reached = nodesReached(before, now);
      const didNothing = visitorsEvents(now.seen).length === 0 && subject.changes(before.view, now.view).length === 0;
      // A click may do something that is no node's business, and one on the selected node need do nothing.
      if (reached.length === 0 && (!didNothing || shown.selected)) continue;
      isExercised = true;
      if (reached.some((node) => pathOf(node) === pathOf(shown))) continue;
      return {
        visit,
        detail: contrast(`it reaches ${pathOf(shown)}`, `it reaches ${pathOf(reached[0])}`),
        cause:
          "the postback names the node by something that does not identify it: its value, an unescaped value path, or its place among those shown.",
      };
    }
    assume(isExercised);
    return undefined;
  },
});

/** The one node that a label such as "Fig" or "Collapse Fig" names. */
function nodeNamed(label: string, nodes: readonly HierarchyNode[]): HierarchyNode | undefined {
  const named = nodes.filter(({ text }) => text.trim() !== "" && ` ${label} `.includes(` ${collapseSpace(text)} `));
  const [best, next] = named.sort((left, right) => right.text.length - left.text.length);
  return best?.text.length === next?.text.length ? undefined : best;
}

/** The nodes that the request's events carried, and those that it selected, opened, closed, ticked or unticked. */
function nodesReached(before: Frame, after: Frame): HierarchyNode[] {
  const events = observerOf(after)?.liveEvents.filter(answersVisitor) ?? [];
  const carried = events.flatMap(({ args }) => [args, ...Object.values(args ?? {})]);
  const earlier = nodesIn(before);
  const changed = nodesIn(after).filter((node, at) => {
    const old = earlier[at];
    if (!old || pathOf(old) !== pathOf(node)) return false;
    const isToggled = (state: NodeState): boolean => isIn(state, node) !== isIn(state, old);
    return (node.selected && !old.selected) || isToggled("expanded") || isToggled("checked");
  });
  return [...new Set([...carried.filter((value) => value instanceof HierarchyNode), ...changed])];
}

/** Each uses every node's links and box, from the last to the first, so that closing a branch hides nothing to come. */
async function toursToTake(subject: ControlSubject): Promise<Case[]> {
  const tours: Case[] = [];
  for (const { setup } of await everyTree(subject)) {
    const opening = (await attempt(() => subject.open(setup)))?.opening;
    if (!opening || !observerOf(opening)?.subject) continue;
    const { actions, fields } = opening.ownView;
    const steps = [...actions, ...fields.filter(({ role, disabled }) => role === "check box" && !disabled)]
      .filter((item) => subject.permits(item) && nodeNamed(item.label, nodesIn(opening)))
      .sort((left, right) => (right.node.startIndex ?? 0) - (left.node.startIndex ?? 0))
      .map((item) => stepFor(opening, { item, value: item.kind === "action" ? undefined : !item.initial }));
    tours.push({ setup, steps });
  }
  // The usual tree comes last, because exploring has been all over it.
  return [...tours.slice(1), ...tours.slice(0, 1)];
}
