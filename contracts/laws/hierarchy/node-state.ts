import { isDeepStrictEqual } from "node:util";
import { type HierarchicalDataBoundControl, nodesUnder } from "../../../controls/index.js";
import {
  assume,
  call,
  type Case,
  changedLines,
  example,
  type Frame,
  get,
  IDLE,
  interleave,
  type LocalSubject,
  longest,
  onPage,
  openScripted,
  type Operation,
  property,
  type Script,
  show,
  usualDataset,
} from "../local.js";
import { combinations, contrast } from "../support/examples.js";
import { everyTree, hierarchyIn, isIn, NODE_STATES, nodesIn, pathOf } from "./nodes.js";

const BY_CODE =
  "on the first request, code selects the last node, ticks every node and closes the first, as far as nodes can be";

/** Closing a branch of ticked nodes leaves ticks that the page does not show, and so does not post. */
const setByCode: Script = (control, page) =>
  page.on("preRenderComplete", () => {
    const nodes = page.isPostBack ? [] : nodesUnder((control as HierarchicalDataBoundControl).roots);
    nodes.at(-1)?.select();
    for (const [at, node] of nodes.entries()) {
      if ("checked" in node) Reflect.set(node, "checked", true);
      if ("expanded" in node) Reflect.set(node, "expanded", at > 0);
    }
  });

export const nodeStateSurvives = property({
  says: "expansion, selection and checks survive postbacks",
  about: "a node that is selected, expanded or ticked",
  search: { weight: 0.75 },
  cases: async (sequences, subject: LocalSubject) =>
    interleave<Case>([
      [combinations((await everyTree(subject)).slice(0, 3), [{ steps: [], variant: "code" }]), 2],
      [longest(onPage(sequences)), 1],
    ]),

  async check(subject, given) {
    const isByCode = given.variant === "code";
    const visit = await (isByCode ? openScripted(subject, given.setup, setByCode) : subject.playOnPage(given));
    const expected = stateLines((await visit.sendInput()).last);
    assume(expected.length > 0 && hierarchyIn(visit.last).isViewStateEnabled);
    for (let postbacks = 0; postbacks < 2; postbacks++) {
      const detail = changedLines(expected, stateLines(await visit.postBack()));
      const cause =
        "the state is kept in a field or is set again on each request; or a box that was not shown is taken for one that was unticked.";
      if (detail.length > 0) return { visit, given: isByCode ? [BY_CODE] : [], detail, cause };
    }
    return undefined;
  },
});

function stateLines(frame: Frame): string[] {
  return nodesIn(frame).flatMap((node) =>
    NODE_STATES.filter((state) => isIn(state, node)).map((state) => `${pathOf(node)} is ${state}`),
  );
}

const SELECT_AND_REBIND: readonly Operation[] = [
  { do: "call", path: ["roots", 1, "select"], at: "preRenderComplete", only: "first" },
  call("dataBind", "loadComplete", "postback"),
  get("selectedNode", ["text", "depth"]),
];

export const selectionFollowsNode = example({
  says: "after a rebind the selection is on the same node, or on none, wherever the data has moved it",
  about: "data to bind",
  cases: async (subject) =>
    combinations(await usualDataset(subject), [
      { steps: [{ do: "change-data", change: "add-first" } as const, IDLE] },
      { steps: [{ do: "change-data", change: "remove-first" } as const, IDLE] },
    ]),

  async check(subject, { setup, steps }) {
    const visit = await subject.play(setup, steps, SELECT_AND_REBIND);
    const [expected, found] = [visit.opening, visit.last].map((frame) => frame.value("selectedNode"));
    assume(expected);
    // ASP.NET's controls forget the selection when they bind, so only a move to another node is wrong.
    if (!found || isDeepStrictEqual(found, expected)) return undefined;
    return {
      visit,
      given: ["the second root is selected, and the page binds the control again on each postback"],
      detail: contrast(`${show(expected)} is selected`, `${show(found)} is selected`),
      cause: "the selection is kept as a position, not by the node's values.",
    };
  },
});
