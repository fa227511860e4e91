import type { Element } from "domhandler";
import type { Control } from "../../../controls/index.js";
import {
  acrossSetups,
  assume,
  type Contract,
  defineContract,
  elementsUnder,
  Frame,
  get,
  oneOfEachAction,
  property,
  type PropertyLaw,
  SUBJECT_REGION,
  type Wording,
} from "../kit.js";
import { misnamedInput } from "./names.js";
import { unreadableTable } from "./tables.js";

const inputsNamed = property({
  says: "each input has a name that a screen reader can say, and it holds the input's visible label",
  about: "an input",
  requires: "accessible",
  ...eachMarkup(misnamedInput, {
    typescript: "the input has no label, and no aria-label. In a field, add it with addInput.",
    dotnet: "the input has no aria-label, and no Label names it in AssociatedControlID.",
  }),
});

const tablesReadable = property({
  says: "a table's rows are equally wide, its column headers have a scope, and the sorted one has aria-sort",
  about: "a table",
  requires: "accessible",
  ...eachMarkup(unreadableTable, "a row or a cell is written by hand, or is built without the base class."),
});

/** Looks at the control's markup after one step of each kind, in each setup. */
function eachMarkup(
  faultIn: (elements: readonly Element[], frame: Frame) => string | undefined,
  cause: Wording,
): Pick<PropertyLaw, "search" | "cases" | "check"> {
  return {
    search: { weight: 0.75 },
    cases(sequences) {
      const setups = [...new Set(sequences.map(({ setup }) => setup))];
      return acrossSetups(setups.flatMap((setup) => oneOfEachAction(sequences.filter((one) => one.setup === setup))));
    },
    async check(subject, given) {
      const visit = await subject.playOnPage(given, [get("sortExpression")]);
      const region = visit.last.screen.document.elementsById.get(SUBJECT_REGION);
      assume(region);
      const detail = faultIn(elementsUnder(region), visit.last);
      return detail === undefined ? undefined : { visit, detail, cause };
    },
  };
}

/** ASP.NET's own controls break these, so they hold only for a control or field that declares "accessible". */
export const AccessibilityContract: Contract<Control> = defineContract<Control>({
  name: "Accessibility",
  laws: { "inputs-named": inputsNamed, "tables-readable": tablesReadable },
});
