import type { FieldValues } from "../../../controls/data/records.js";
import type { HierarchicalDataBoundControl } from "../../../controls/hierarchy/hierarchical-data-bound-control.js";
import { childRecords } from "../../../controls/hierarchy/hierarchy-data.js";
import type { HierarchyNode } from "../../../controls/hierarchy/hierarchy-node.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { IDLE } from "../../engine/visit/steps.js";
import { changedLines } from "../../page/changes/changes.js";
import { show } from "../../page/show.js";
import { onEachDataset } from "../support/controls.js";
import { localLaw, openScripted } from "../support/local.js";
import { everyTree, hierarchyIn, nameOf, nodesIn, trailOf } from "./nodes.js";

export const nodesMatchData = localLaw({
  says: "binding makes a node for each record, under its parent's node and in the data's order",
  needs: "data to bind",
  weight: 0,
  cases: onEachDataset,

  async checkCase(run, { setup }) {
    assume(setup.data);
    const visit = await run.open(setup);
    const { maxDataBindDepth } = hierarchyIn(visit.last);
    const nodes = nodesIn(visit.last);
    const textOf = (record: unknown): string =>
      show(nodes.find(({ dataItem }) => dataItem === record)?.text ?? (record as FieldValues).text ?? record);
    const outline = (records: Iterable<unknown>, above: string[]): string[] =>
      [...records].flatMap((record) => {
        const trail = [...above, textOf(record)];
        return [trail.join(" > "), ...(above.length === maxDataBindDepth ? [] : outline(childRecords(record), trail))];
      });
    // A control may add nodes of its own, such as a root above the data's.
    const isBound = (node: HierarchyNode): boolean => node.dataItem !== undefined;
    const found = nodes.filter(isBound).map((node) =>
      trailOf(node)
        .filter(isBound)
        .map(({ text }) => show(text))
        .join(" > "),
    );
    const detail = changedLines(outline(setup.data.records, []), found);
    return detail.length === 0
      ? undefined
      : {
          visit,
          detail,
          cause: "nodes are filed by their value, which siblings may share, or binding stops short of a level.",
        };
  },
});

export const valuePathFindsNode = localLaw({
  says: "a node's value path finds that node, even when values contain the separator",
  needs: "a node",
  weight: 0,
  cases: async (_, run) =>
    (await everyTree(run)).flatMap((setup) => [
      { setup, steps: [IDLE] },
      { setup, steps: [], variant: "|" },
    ]),

  async checkCase(run, { setup, steps, variant }) {
    const visit = await openScripted(run, setup, (control) => {
      if (variant) (control as HierarchicalDataBoundControl).pathSeparator = variant;
    });
    const [tree, nodes] = [hierarchyIn((await visit.play(steps)).last), nodesIn(visit.last)];
    assume(nodes.length > 0);
    const valuesOf = (node: HierarchyNode): string => JSON.stringify(trailOf(node).map(({ value }) => value));
    for (const node of nodes) {
      const found = tree.findNode(node.valuePath);
      // No path can tell apart nodes whose values are the same all the way down.
      if (found && valuesOf(found) === valuesOf(node)) continue;
      return {
        visit,
        given: variant ? [`pathSeparator is "${variant}"`] : [],
        detail: [
          `The value path is: ${node.valuePath}`,
          `- findNode gives ${nameOf(node)}`,
          `+ findNode gives ${nameOf(found)}`,
        ],
        cause:
          "the path is joined or split without escaping the separator, or the search gives up at the first sibling that has the value.",
      };
    }
    return undefined;
  },
});
