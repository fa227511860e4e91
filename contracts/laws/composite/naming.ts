import { type View, viewOf } from "../../page/dom/view.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { OTHER_REGION } from "../../hosts/control-host.js";
import { controlLaw, fixedCases } from "../support/controls.js";

const namesIn = ({ actions, fields }: View): string[] =>
  [...actions, ...fields].map(({ name }) => name).filter(Boolean);

export const childNamesScoped = controlLaw({
  says: "the children's names are scoped by the control's own",
  needs: "a child that posts back",
  weight: 0,
  cases: fixedCases(),

  async checkCase(run, { setup }) {
    const visit = await run.open({ ...setup, hosting: "first-of-two" });
    const [own, other] = [namesIn(visit.view), namesIn(viewOf(visit.last.screen, OTHER_REGION))];
    assume(own.length > 0);
    const shared = [...new Set(own)].filter((name) => other.includes(name));
    if (shared.length === 0) return undefined;
    return {
      visit,
      detail: shared.map((name) => `Both instances have a child named "${name}".`),
      cause: {
        typescript: "the control is not a naming container. Extend CompositeControl, or override isNamingContainer.",
        dotnet: "the control is not a naming container. Derive it from CompositeControl, or add INamingContainer.",
      },
    };
  },
});
