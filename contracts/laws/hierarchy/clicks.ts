import { HierarchyNode } from "../../../controls/hierarchy/hierarchy-node.js";
import { type Case, interleave, longest, onPage } from "../../engine/cases/cases.js";
import { attempt } from "../../engine/visit/attempt.js";
import { Frame } from "../../engine/visit/frame.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { type Step, targetOf } from "../../engine/visit/steps.js";
import { answersVisitor, visitorsEvents } from "../../hosts/observation.js";
import type { Setup } from "../../hosts/setup.js";
import { collapseSpace } from "../../page/dom/dom.js";
import { localLaw, type LocalRun, observerOf } from "../support/local.js";
import { assumeOnPage } from "../support/old-shape.js";
import { everyTree, isIn, nameOf, nodesIn } from "./nodes.js";

const progress = (): { hasToured: boolean } => ({ hasToured: false });

/** The one node that a label such as "Fig" or "Collapse Fig" names. */
function nodeNamed(label: string, nodes: readonly HierarchyNode[]): HierarchyNode | undefined {
  const named = nodes.filter(({ text }) => text.trim() !== "" && ` ${label} `.includes(` ${collapseSpace(text)} `));
  const [best, next] = named.sort((left, right) => right.text.length - left.text.length);
  return best?.text.length === next?.text.length ? undefined : best;
}

/** The nodes that the request's events carried, and those that it selected, opened, closed, ticked or unticked. */
function nodesReached(before: Frame, after: Frame): HierarchyNode[] {
  const carried = (observerOf(after)?.liveEvents.filter(answersVisitor) ?? []).flatMap(({ args }) => [
    args,
    ...Object.values(args ?? {}),
  ]);
  const earlier = nodesIn(before);
  const changed = nodesIn(after).filter((node, at) => {
    const old = earlier[at];
    if (!old || nameOf(old) !== nameOf(node)) return false;
    return (
      (node.selected && !old.selected) ||
      isIn("expanded", node) !== isIn("expanded", old) ||
      isIn("checked", node) !== isIn("checked", old)
    );
  });
  return [...new Set([...carried.filter((value) => value instanceof HierarchyNode), ...changed])];
}

/** Uses each node's links and box, from the last to the first, so that closing a branch hides nothing still to come. */
async function tour(run: LocalRun, setup: Setup): Promise<Case[]> {
  const opening = (await attempt(() => run.open(setup)))?.opening;
  if (!opening || !observerOf(opening)?.subject) return [];
  const { actions, fields } = opening.ownView;
  const items = [...actions, ...fields.filter(({ role, disabled }) => role === "check box" && !disabled)]
    .filter((item) => run.permits(item) && nodeNamed(item.label, nodesIn(opening)))
    .sort((left, right) => (right.node.startIndex ?? 0) - (left.node.startIndex ?? 0));
  const steps = items.map((item): Step => {
    const on = targetOf(opening.view, item);
    return item.kind === "action" ? { do: "click", on } : { do: "enter", on, value: !item.initial };
  });
  return [{ setup, steps }];
}

export const clickReachesNode = localLaw({
  says: "a click or a tick reaches the node that it was shown on",
  needs: "a node to click",
  weight: 1.5,

  async cases(sequences, run) {
    const tours: Case[] = [];
    if (!run.once(progress).hasToured)
      for (const setup of await everyTree(run)) tours.push(...(await tour(run, setup)));
    run.once(progress).hasToured = true;
    // The usual tree comes last, because exploring has been all over it.
    return interleave([
      [[...tours.slice(1), ...tours.slice(0, 1)], 3],
      [longest(onPage(sequences)), 1],
    ]);
  },

  async checkCase(run, { setup, steps }) {
    assumeOnPage(steps);
    const visit = await run.open(setup);
    let isExercised = false;
    for (const step of steps) {
      const before = visit.last;
      const { item } = await visit.take(step);
      await visit.sendInput();
      const shown =
        item && (item.kind === "action" || item.role === "check box")
          ? nodeNamed(item.label, nodesIn(before))
          : undefined;
      if (!shown) continue;
      const reached = nodesReached(before, visit.last);
      const didNothing =
        visitorsEvents(visit.last.seen).length === 0 && run.changes(before.view, visit.view).length === 0;
      // A click may do something that is no node's business, and one on the selected node need do nothing.
      if (reached.length === 0 && (!didNothing || shown.selected)) continue;
      isExercised = true;
      if (reached.some((node) => nameOf(node) === nameOf(shown))) continue;
      return {
        visit,
        detail: [`- it reaches ${nameOf(shown)}`, `+ it reaches ${nameOf(reached[0])}`],
        cause:
          "the postback names the node by something that does not identify it: its value, an unescaped value path, or its place among those shown.",
      };
    }
    assume(isExercised);
    return undefined;
  },
});
