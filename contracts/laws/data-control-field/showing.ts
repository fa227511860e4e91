// What a field shows in a row that is not being edited.
import { isTag } from "domhandler";
import { WHOLE_RECORD } from "../../../controls/fields/bound-field.js";
import { type FieldValues, formatValue, readField } from "../../../controls/index.js";
import { inDetailsView } from "../../hosts/local/field-host.js";
import { assume, collapseSpace, countOf, eachDataset, example, nodesUnder, show, TREE, type TreeNode } from "../kit.js";
import { contrast } from "../support/examples.js";
import { type Cell, cellsIn, clickLink, fieldIn, type FieldProperties, playWith } from "./cells.js";
import { subclassHasOwnButtons } from "./excuses.js";

const LEAKED_NULL = /\b(?:null|undefined|NaN|Invalid Date)\b/;

const hasNull = (record: FieldValues): boolean => Object.values(record).includes(null);

/** Other fields have a dataField or a nullDisplayText too, with other meanings. Only a BoundField has this one. */
const isBoundField = (field: FieldProperties): boolean => field.applyFormatInEditMode !== undefined;

function boundValue({ dataField }: FieldProperties, { record }: Cell): unknown {
  return dataField && dataField !== WHOLE_RECORD ? readField(record, dataField) : undefined;
}

export const showsNull = example({
  says: "a null is shown as nothing, or as nullDisplayText",
  about: "a record with a null",
  cases: async (subject) =>
    (await eachDataset(subject))
      .filter(({ setup }) => setup.data?.records.some(hasNull))
      .flatMap(({ setup }) => [{ setup }, { setup: inDetailsView(setup), steps: [clickLink("2")] }]),

  async check(subject, given) {
    const visit = await playWith(subject, given);
    const [field, all] = [fieldIn(visit), cellsIn(visit)];
    const withNull = all.filter(({ record }) => hasNull(record));
    assume(withNull.length > 0);
    const standIn = isBoundField(field) ? collapseSpace(field.nullDisplayText ?? "") : "";
    // What every row shows is not the null's doing.
    const canLeak = !LEAKED_NULL.test(standIn) && all.some(({ text }) => !LEAKED_NULL.test(text));
    const isBlank = ({ text, element }: Cell): boolean => text === "" && !element.children.some(isTag);
    const lacksStandIn = (cell: Cell): boolean => standIn !== "" && boundValue(field, cell) === null && isBlank(cell);
    const wrong = withNull.find((cell) => (canLeak && LEAKED_NULL.test(cell.text)) || lacksStandIn(cell));
    const cause = "the value is turned into text before it is tested for null.";
    return wrong && { visit, detail: contrast(`"${standIn}"`, `"${wrong.text}"`), cause };
  },
});

export const showsFormat = example({
  says: "a value that is shown as text is shown through dataFormatString",
  about: "a dataFormatString",

  async check(subject, given) {
    const visit = await playWith(subject, given);
    const [field, [cell]] = [fieldIn(visit), cellsIn(visit)];
    assume(cell && isBoundField(field) && field.dataFormatString);
    const textWith = (format: string): string => collapseSpace(formatValue(boundValue(field, cell), format, "en-US"));
    const [plain, formatted] = [textWith(""), textWith(field.dataFormatString)];
    assume(plain !== formatted);
    const cause = "an override fills the cell without calling formatDataValue.";
    return cell.text === plain ? { visit, detail: contrast(formatted, plain), cause } : undefined;
  },
});

export const hiddenFieldHasNoCells = example({
  says: "a field that is not visible has no cells on the page",
  about: "a record to show",
  cases: async ({ host }) => [{}, { setup: inDetailsView(await host.usualSetup()) }],

  async check(subject, given) {
    const visit = await playWith(subject, given, { visible: false });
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

export const buttonNamesRow = example({
  says: "the argument of a button's command tells its row from the others",
  about: "buttons in two rows",

  async check(subject, given) {
    const visit = await playWith(subject, given, {}, [TREE]);
    const controls = nodesUnder(visit.last.value<TreeNode>("tree"));
    const buttons = cellsIn(visit).flatMap(
      ({ actions }) => controls.find(({ uniqueID }) => uniqueID === actions[0]?.name) ?? [],
    );
    assume(fieldIn(visit).buttonType !== undefined && buttons.length > 1);
    if (new Set(buttons.map(({ commandArgument }) => commandArgument)).size > 1) return undefined;
    return {
      visit,
      detail: `The button of each row has the argument ${show(buttons[0]?.commandArgument)}.`,
      cause: "the button is made without createButton, which gives it the row's index.",
    };
  },
  excuses: [subclassHasOwnButtons],
});
