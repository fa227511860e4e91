import { ButtonControl } from "../../../controls/basic/buttons.js";
import { formatValue } from "../../../controls/data/format.js";
import { readField } from "../../../controls/data/records.js";
import { BoundField, WHOLE_RECORD } from "../../../controls/fields/bound-field.js";
import { ButtonFieldBase } from "../../../controls/fields/button-field-base.js";
import { collapseSpace } from "../../page/dom/dom.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { inDetailsView } from "../../hosts/local/field-host.js";
import type { FieldView } from "../../hosts/local/field-view.js";
import { isStock } from "../../hosts/local/own-members.js";
import { show } from "../../page/show.js";
import { countOf } from "../../report/outcome.js";
import { fixedCases } from "../support/controls.js";
import { instanceIn, localLaw } from "../support/local.js";
import { allSetups, type Cell, cellsIn, clickLink, playWith } from "./cells.js";

const LEAKED_NULL = /\b(?:null|undefined|NaN|Invalid Date)\b/;

function boundValue({ field, record }: Cell): unknown {
  return field instanceof BoundField && field.dataField !== "" && field.dataField !== WHOLE_RECORD
    ? readField(record, field.dataField)
    : undefined;
}

export const showsNull = localLaw({
  says: "a null is shown as nothing, or as nullDisplayText",
  needs: "a record with a null",
  weight: 0,

  async cases(_, run) {
    const setups = (await allSetups(run)).filter(({ data }) =>
      data?.records.some((record) => Object.values(record).includes(null)),
    );
    return setups.flatMap((setup) => [
      { setup, steps: [] },
      { setup: inDetailsView(setup), steps: [clickLink("2")] },
    ]);
  },

  async checkCase(run, { setup, steps }) {
    const visit = await run.play(setup, steps);
    const all = cellsIn(visit);
    const cells = all.filter(({ record }) => Object.values(record).includes(null));
    assume(cells.length > 0);
    for (const cell of cells) {
      const standIn = cell.field instanceof BoundField ? collapseSpace(cell.field.nullDisplayText) : "";
      // What other rows show too is not the null's doing.
      const isLeak =
        LEAKED_NULL.test(cell.text) && !LEAKED_NULL.test(standIn) && all.some((other) => !LEAKED_NULL.test(other.text));
      const isBlank =
        standIn !== "" &&
        boundValue(cell) === null &&
        cell.text === "" &&
        cell.element.children.every(({ type }) => type === "text");
      if (isLeak || isBlank) {
        return {
          visit,
          detail: [`- "${standIn}"`, `+ "${cell.text}"`],
          cause: "the value is turned into text before it is tested for null.",
        };
      }
    }
    return undefined;
  },
});

export const showsFormat = localLaw({
  says: "a value that is shown as text is shown through dataFormatString",
  needs: "a dataFormatString",
  weight: 0,
  cases: async (_, run) => [{ setup: await run.host.usualSetup(), steps: [] }],

  async checkCase(run, { setup }) {
    const visit = await run.open(setup);
    const [cell] = cellsIn(visit);
    assume(cell?.field instanceof BoundField && cell.field.dataFormatString !== "");
    const [plain, formatted] = ["", cell.field.dataFormatString].map((format) =>
      collapseSpace(formatValue(boundValue(cell), format, "en-US")),
    );
    assume(plain !== formatted);
    return cell.text === plain
      ? {
          visit,
          detail: [`- ${formatted}`, `+ ${cell.text}`],
          cause: "an override fills the cell without calling formatDataValue.",
        }
      : undefined;
  },
});

export const hiddenFieldHasNoCells = localLaw({
  says: "a field that is not visible has no cells on the page",
  needs: "a record to show",
  weight: 0,
  async cases(_, run) {
    const setup = await run.host.usualSetup();
    return [setup, inDetailsView(setup)].map((one) => ({ setup: one, steps: [] }));
  },

  async checkCase(run, given) {
    const visit = await playWith(run, given, { visible: false });
    const { length } = cellsIn(visit);
    if (length === 0) return undefined;
    return {
      visit,
      given: ["visible is false"],
      detail: `The page has ${countOf(length, "cell")} of the field.`,
      cause: "an override of visible does not keep the value.",
    };
  },
});

export const buttonNamesRow = localLaw({
  says: "the argument of a button's command tells its row from the others",
  needs: "buttons in two rows",
  weight: 0,
  cases: fixedCases(),

  async check({ last }) {
    const { field, cells } = instanceIn<FieldView>(last);
    const buttons = cells.flatMap(
      ({ cell }) => [...cell.controls].find((child) => child instanceof ButtonControl) ?? [],
    );
    assume(field instanceof ButtonFieldBase && buttons.length > 1);
    const told = new Set(buttons.map(({ commandArgument }) => commandArgument));
    if (told.size > 1) return undefined;
    return {
      detail: `The button of each row has the argument ${show(buttons[0]?.commandArgument)}.`,
      cause: "the button is made without createButton, which gives it the row's index.",
      // The command event carries the row too, so a subclass with buttons of its own may do without.
      isAdvice: !isStock(field),
    };
  },
});
