import { assume, example, TREE, type TreeNode, type Violation } from "../kit.js";
import { noticeable, showsAChild } from "./children.js";
import { mayShowAfterClick, shownInAnotherSetup } from "./excuses.js";

export const childrenShown = example({
  says: "visible children are shown",
  about: "a visible child with text or an action",

  async check(subject, { setup }): Promise<Violation | undefined> {
    const visit = await subject.open(setup, [TREE]);
    const tree = visit.last.value<TreeNode>(TREE.as);
    const children = noticeable(tree);
    assume(children.length > 0 && !tree.isHidden);
    if (showsAChild(visit.last)) return undefined;
    return {
      visit,
      detail: ["The page shows none of these:", ...children.map(({ type, uniqueID }) => `${type} "${uniqueID}"`)],
      cause: "an override of render() or renderContents does not call the base class.",
    };
  },
  excuses: [mayShowAfterClick, shownInAnotherSetup],
});
