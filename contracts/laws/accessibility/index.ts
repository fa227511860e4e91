import type { Element } from "domhandler";
import type { Control } from "../../../controls/core/control.js";
import { type Contract, defineContract } from "../../define/contract.js";
import { acrossSetups } from "../../engine/cases/cases.js";
import { Frame } from "../../engine/visit/frame.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { get } from "../../engine/visit/operations.js";
import { SUBJECT_REGION } from "../../hosts/control-host.js";
import type { Wording } from "../../hosts/dialect.js";
import { elementsUnder } from "../../page/dom/dom.js";
import { oneOfEachAction } from "../kit.js";
import { type ControlLaw, controlLaw } from "../support/controls.js";
import type { OldLaw } from "../support/old-shape.js";
import { misnamedInput } from "./names.js";
import { unreadableTable } from "./tables.js";

const ACCESSIBLE = "accessible";

/** A law about the markup of each page that one kind of step leads to, in each setup. */
function markupLaw(
  definition: Pick<ControlLaw, "says" | "needs"> & { readonly cause: Wording },
  faultIn: (elements: readonly Element[], frame: Frame) => string | undefined,
): OldLaw {
  const { says, needs, cause } = definition;
  return controlLaw({
    says,
    needs,
    requires: ACCESSIBLE,
    weight: 0.75,
    cases(sequences) {
      const setups = [...new Set(sequences.map(({ setup }) => setup))];
      return acrossSetups(setups.flatMap((setup) => oneOfEachAction(sequences.filter((one) => one.setup === setup))));
    },
    watches: [get("sortExpression")],
    check({ last }) {
      const region = last.screen.document.elementsById.get(SUBJECT_REGION);
      assume(region);
      const detail = faultIn(elementsUnder(region), last);
      return detail === undefined ? undefined : { detail, cause };
    },
  });
}

const inputsNamed = markupLaw(
  {
    says: "each input has a name that a screen reader can say, and it holds the input's visible label",
    needs: "an input",
    cause: {
      typescript: "the input has no label, and no aria-label. In a field, add it with addInput.",
      dotnet: "the input has no aria-label, and no Label names it in AssociatedControlID.",
    },
  },
  misnamedInput,
);

const tablesReadable = markupLaw(
  {
    says: "a table's rows are equally wide, its column headers have a scope, and the sorted one has aria-sort",
    needs: "a table",
    cause: "a row or a cell is written by hand, or is built without the base class.",
  },
  unreadableTable,
);

/** ASP.NET's own controls break these, so they hold only for a control or field that declares "accessible". */
export const AccessibilityContract: Contract<Control> = defineContract<Control>({
  name: "Accessibility",
  laws: { "inputs-named": inputsNamed, "tables-readable": tablesReadable },
});
