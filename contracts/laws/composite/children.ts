// Which of a control's children a page shows.
import { Frame, rawText, readDocument, shownText, TREE, type TreeNode } from "../kit.js";

/** The visible controls under the node that a visitor would notice: those with text, and those that post. */
export function noticeable({ children }: TreeNode): TreeNode[] {
  return children
    .filter(({ isHidden }) => !isHidden)
    .flatMap((child) => {
      // A table that takes its rows' commands need not show its own name.
      const isNoticeable = child.handlesClicks || child.handlesPostData || wordsIn(child) !== "";
      return [...(isNoticeable ? [child] : []), ...noticeable(child)];
    });
}

const wordsIn = ({ text = "" }: TreeNode): string => shownText(readDocument(text).root);

export function showsAChild(frame: Frame): boolean {
  const html = frame.ownHtml;
  const text = rawText(readDocument(html).root).replace(/\s+/g, " ");
  const isNamed = ({ uniqueID }: TreeNode): boolean =>
    html.includes(uniqueID) || html.includes(uniqueID.replaceAll("$", "_"));
  return noticeable(frame.value<TreeNode>(TREE.as)).some(
    (child) => isNamed(child) || (wordsIn(child) !== "" && text.includes(wordsIn(child))),
  );
}
