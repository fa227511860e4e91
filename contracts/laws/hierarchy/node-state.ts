import type { HierarchicalDataBoundControl } from "../../../controls/hierarchy/hierarchical-data-bound-control.js";
import { type HierarchyNode, nodesUnder } from "../../../controls/hierarchy/hierarchy-node.js";
import { type Case, interleave, longest, onPage } from "../../engine/cases/cases.js";
import { Frame } from "../../engine/visit/frame.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { IDLE } from "../../engine/visit/steps.js";
import type { Script } from "../../hosts/local/local-host.js";
import { changedLines } from "../../page/changes/changes.js";
import { onUsualData } from "../support/controls.js";
import { localLaw, openScripted } from "../support/local.js";
import { assumeOnPage } from "../support/old-shape.js";
import { everyTree, hierarchyIn, isIn, nameOf, NODE_STATES, nodesIn } from "./nodes.js";

const BY_CODE =
  "on the first request, code selects the last node, ticks every node and closes the first, as far as nodes can be";

function stateLines(frame: Frame): string[] {
  return nodesIn(frame).flatMap((node) =>
    NODE_STATES.filter((state) => isIn(state, node)).map((state) => `${nameOf(node)} is ${state}`),
  );
}

function onFirstRequest(act: (nodes: HierarchyNode[]) => void): Script {
  return (control, page) =>
    page.on("preRenderComplete", () => {
      if (!page.isPostBack) act(nodesUnder((control as HierarchicalDataBoundControl).roots));
    });
}

/** Closing a branch of ticked nodes leaves ticks that the page does not show, and so does not post. */
const setByCode = onFirstRequest((nodes) => {
  nodes.at(-1)?.select();
  for (const [at, node] of nodes.entries()) {
    if ("checked" in node) Reflect.set(node, "checked", true);
    if ("expanded" in node) Reflect.set(node, "expanded", at > 0);
  }
});

export const nodeStateSurvives = localLaw({
  says: "expansion, selection and checks survive postbacks",
  needs: "a node that is selected, expanded or ticked",
  weight: 0.75,

  async cases(sequences, run) {
    const byCode = (await everyTree(run)).slice(0, 3).map((setup) => ({ setup, steps: [], variant: "code" }));
    return interleave<Case>([
      [byCode, 2],
      [longest(onPage(sequences)), 1],
    ]);
  },

  async checkCase(run, { setup, steps, variant }) {
    assumeOnPage(steps);
    const visit = await (variant ? await openScripted(run, setup, setByCode) : await run.open(setup)).play(steps);
    await visit.sendInput();
    const expected = stateLines(visit.last);
    assume(expected.length > 0 && hierarchyIn(visit.last).isViewStateEnabled);
    for (let postbacks = 0; postbacks < 2; postbacks++) {
      const detail = changedLines(expected, stateLines(await visit.postBack()));
      const cause =
        "the state is kept in a field or is set again on each request; or a box that was not shown is taken for one that was unticked.";
      if (detail.length > 0) return { visit, given: variant ? [BY_CODE] : [], detail, cause };
    }
    return undefined;
  },
});

export const selectionFollowsNode = localLaw({
  says: "after a rebind the selection is on the same node, or on none, wherever the data has moved it",
  needs: "data to bind",
  weight: 0,
  cases: async (...args) =>
    [...(await onUsualData(...args))].flatMap(({ setup }) =>
      (["add-first", "remove-first"] as const).map((change) => ({
        setup,
        steps: [{ do: "change-data", change } as const, IDLE],
      })),
    ),

  async checkCase(run, { setup, steps }) {
    const selectSecondRoot = onFirstRequest((nodes) => nodes.filter(({ depth }) => depth === 0)[1]?.select());
    const visit = await openScripted(run, setup, (control, page, store) => {
      selectSecondRoot(control, page, store);
      page.on("loadComplete", () => page.isPostBack && control.dataBind());
    });
    const expected = hierarchyIn(visit.last).selectedNode;
    assume(expected && steps.length > 0);
    const found = hierarchyIn((await visit.play(steps)).last).selectedNode;
    // ASP.NET's controls forget the selection when they bind, so only a move to another node is wrong.
    if (!found || nameOf(found) === nameOf(expected)) return undefined;
    return {
      visit,
      given: ["the second root is selected, and the page binds the control again on each postback"],
      detail: [`- ${nameOf(expected)} is selected`, `+ ${nameOf(found)} is selected`],
      cause: "the selection is kept as a position, not by the node's values.",
    };
  },
});
