import { childRecords } from "../../../controls/hierarchy/hierarchy-data.js";
import {
  type Control,
  type FieldValues,
  HierarchicalDataBoundControl,
  type HierarchyNode,
} from "../../../controls/index.js";
import { DataBoundContract } from "../data-bound/index.js";
import { assume, changedLines, type Contract, defineContract, eachDataset, example, IDLE, show } from "../kit.js";
import { combinations, contrast, describeValues, setAll } from "../support/examples.js";
import { clickReachesNode } from "./clicks.js";
import { nodeStateSurvives, selectionFollowsNode } from "./node-state.js";
import { everyTree, hierarchyIn, nodesIn, pathOf, textsOf, trailOf } from "./nodes.js";

const nodesMatchData = example({
  says: "binding makes a node for each record, under its parent's node and in the data's order",
  about: "data to bind",
  cases: eachDataset,

  async check(subject, { setup }) {
    assume(setup.data);
    const visit = await subject.open(setup);
    // A control may add nodes of its own, such as a root above the data's.
    const isBound = (node: HierarchyNode): boolean => node.dataItem !== undefined;
    const bound = nodesIn(visit.last).filter(isBound);
    const found = bound.map((node) => textsOf(trailOf(node).filter(isBound)));
    const detail = changedLines(outline(setup.data.records, bound, hierarchyIn(visit.last).maxDataBindDepth), found);
    const cause = "nodes are filed by their value, which siblings may share, or binding stops short of a level.";
    return detail.length === 0 ? undefined : { visit, detail, cause };
  },
});

/** The texts down to each record, for so many levels below these. A record goes by its node's text, if it has a node. */
function outline(records: Iterable<unknown>, nodes: readonly HierarchyNode[], levels: number): string[] {
  return [...records].flatMap((record) => {
    const text = show(
      nodes.find(({ dataItem }) => dataItem === record)?.text ?? (record as FieldValues).text ?? record,
    );
    const below = levels === 0 ? [] : outline(childRecords(record), nodes, levels - 1);
    return [text, ...below.map((path) => `${text} > ${path}`)];
  });
}

const valuePathFindsNode = example({
  says: "a node's value path finds that node, even when values contain the separator",
  about: "a node",
  cases: async (subject) =>
    combinations(await everyTree(subject), [
      { steps: [IDLE], declared: {} },
      { variant: "|", declared: { pathSeparator: "|" } },
    ]),

  async check(subject, { setup, steps, declared }) {
    const visit = await subject.play(setup, steps, setAll(declared));
    const nodes = nodesIn(visit.last);
    assume(nodes.length > 0);
    const valuesOf = (node: HierarchyNode): string => JSON.stringify(trailOf(node).map(({ value }) => value));
    for (const node of nodes) {
      const found = hierarchyIn(visit.last).findNode(node.valuePath);
      // No path can tell apart nodes whose values are the same all the way down.
      if (found && valuesOf(found) === valuesOf(node)) continue;
      const outcome = contrast(`findNode gives ${pathOf(node)}`, `findNode gives ${pathOf(found)}`);
      return {
        visit,
        given: describeValues(declared),
        detail: [`The value path is: ${node.valuePath}`, ...outcome],
        cause:
          "the path is joined or split without escaping the separator, or the search gives up at the first sibling that has the value.",
      };
    }
    return undefined;
  },
});

export const HierarchyContract: Contract<Control> = defineContract<Control>({
  name: "Hierarchy",
  extends: [DataBoundContract],
  appliesTo: (control) => control instanceof HierarchicalDataBoundControl,
  laws: {
    "nodes-match-data": nodesMatchData,
    "value-path-finds-node": valuePathFindsNode,
    "click-reaches-node": clickReachesNode,
    "node-state-survives": nodeStateSurvives,
    "selection-follows-node": selectionFollowsNode,
  },
});
