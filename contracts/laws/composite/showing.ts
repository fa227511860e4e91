import { attempt } from "../../engine/visit/attempt.js";
import { Frame } from "../../engine/visit/frame.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { TREE } from "../../engine/visit/operations.js";
import type { TreeNode } from "../../hosts/operations.js";
import { rawText, shownText } from "../../page/dom/dom.js";
import { readDocument } from "../../page/dom/read-document.js";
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
  const html = frame.ownHtml;
  const text = rawText(readDocument(html).root).replace(/\s+/g, " ");
  const isNamed = ({ uniqueID }: TreeNode): boolean =>
    html.includes(uniqueID) || html.includes(uniqueID.replaceAll("$", "_"));
  return noticeable(frame.value<TreeNode>(TREE.as)).some(
    (child) => isNamed(child) || (wordsIn(child) !== "" && text.includes(wordsIn(child))),
  );
}

export const childrenShown = controlLaw({
  says: "visible children are shown",
  needs: "a visible child with text or an action",
  weight: 0,
  cases: fixedCases(),
  watches: [TREE],

  async check(visit, _, run) {
    const children = noticeable(visit.last.value<TreeNode>(TREE.as));
    assume(children.length > 0 && !visit.last.value<TreeNode>(TREE.as).isHidden);
    // A control may choose among its children as it renders, by what the visitor has clicked or by a setting.
    if (showsAChild(visit.last) || visit.last.ownView.actions.length > 0) return undefined;
    for (const setup of await visit.run.host.setups()) {
      if (await attempt(async () => showsAChild((await run.open(setup, [TREE])).last))) return undefined;
    }
    return {
      detail: ["The page shows none of these:", ...children.map(({ type, uniqueID }) => `${type} "${uniqueID}"`)],
      cause: "an override of render() or renderContents does not call the base class.",
    };
  },
});
