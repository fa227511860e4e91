import { rawText, shownText } from "../../page/dom/dom.js";
import { readDocument } from "../../page/dom/read-document.js";
import { assume, attempt } from "../../engine/visit/inconclusive.js";
import { ownHtml, ownView, TREE, treeIn } from "../../engine/visit/observing.js";
import type { Frame } from "../../engine/visit/visit.js";
import type { TreeNode } from "../../hosts/operations.js";
import { controlLaw, fixedCases } from "../support/controls.js";

/** The visible controls under the node that a visitor would notice: those with text, and those that post. */
function noticeable({ children }: TreeNode): TreeNode[] {
  return children
    .filter(({ isHidden }) => !isHidden)
    .flatMap((child) => {
      // A table that takes its rows' commands need not show its own name.
      const isNoticeable = child.handlesClicks || child.handlesPostData || wordsIn(child) !== "";
      return [...(isNoticeable ? [child] : []), ...noticeable(child)];
    });
}

const wordsIn = ({ text = "" }: TreeNode): string => shownText(readDocument(text).root);

function showsAChild(frame: Frame): boolean {
  const html = ownHtml(frame);
  const text = rawText(readDocument(html).root).replace(/\s+/g, " ");
  const isNamed = ({ uniqueID }: TreeNode): boolean =>
    html.includes(uniqueID) || html.includes(uniqueID.replaceAll("$", "_"));
  return noticeable(treeIn(frame)).some(
    (child) => isNamed(child) || (wordsIn(child) !== "" && text.includes(wordsIn(child))),
  );
}

export const childrenShown = controlLaw({
  says: "visible children are shown",
  needs: "a visible child with text or an action",
  weight: 0,
  cases: fixedCases(),
  watches: [TREE],

  async check(visit) {
    const children = noticeable(treeIn(visit.last));
    assume(children.length > 0 && !treeIn(visit.last).isHidden);
    // A control may choose among its children as it renders, by what the visitor has clicked or by a setting.
    if (showsAChild(visit.last) || ownView(visit.last).actions.length > 0) return undefined;
    for (const setup of await visit.run.host.setups()) {
      if (await attempt(async () => showsAChild((await visit.run.open(setup, [TREE])).last))) return undefined;
    }
    return {
      detail: ["The page shows none of these:", ...children.map(({ type, uniqueID }) => `${type} "${uniqueID}"`)],
      cause: "an override of render() or renderContents does not call the base class.",
    };
  },
});
