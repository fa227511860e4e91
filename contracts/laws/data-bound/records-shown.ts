import type { FieldValues } from "../../../controls/data/records.js";
import { Frame } from "../../engine/visit/frame.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { get } from "../../engine/visit/operations.js";
import type { Dataset } from "../../hosts/setup.js";
import { scriptsUnder } from "../../page/dom/dom.js";
import { countOf } from "../../report/outcome.js";
import { controlLaw, onUsualData } from "../support/controls.js";

const SETTINGS = [
  ...["visible", "autoGenerateColumns", "autoGenerateRows", "defaultMode"].map((name) => get(name)),
  ...["columns", "fields"].map((name) => get(name, [])),
  get("itemTemplate", []),
  { do: "get", path: ["visible"], at: "load", as: "visible at first" } as const,
];

const HIDES_ITSELF =
  "the control hides itself as if it had no records. With a dataSourceID it is bound only in the base class's onPreRender, so call that first.";

export const recordsShown = controlLaw({
  says: "the records that are bound are shown",
  needs: "data to bind, and a column or template to show it in",
  weight: 0,
  cases: onUsualData,
  watches: SETTINGS,

  async check(visit, { setup }, run) {
    const { data } = setup;
    assume(data && data.records.length > 0 && isMeantToShow(visit.last));
    const promised = promisedFields(visit.last, data);
    const html = visit.last.ownHtml.toLowerCase();
    const missingFrom = (record: FieldValues): string[] =>
      promised.filter((field) => !html.includes(String(record[field]).toLowerCase()));
    if (data.records.every((record) => missingFrom(record).length > 0)) {
      const missing = promised.filter((field) => data.records.every((record) => missingFrom(record).includes(field)));
      return {
        detail: `No record's ${(missing.length > 0 ? missing : promised).join(" or ")} is shown, though the control's settings ask for it.`,
        cause: "the rows or their cells are not added, are not bound, or are not rendered.",
      };
    }
    const empty = await run.open({ ...setup, data: { ...data, name: "empty", records: [] } });
    if (empty.last.ownHtml !== visit.last.ownHtml || scriptsIn(empty.last) !== scriptsIn(visit.last)) return undefined;
    return {
      detail: `The page is the same with ${countOf(data.records.length, "record")} as with none.`,
      cause:
        settingIn(visit.last, "visible") === false
          ? HIDES_ITSELF
          : "binding builds nothing from the records, or render() does not write what it built.",
    };
  },
});

/** A control may hand its data to a script. */
function scriptsIn({ screen }: Frame): string {
  return scriptsUnder(screen.document.root).join();
}

const settingIn = (frame: Frame, name: string): unknown => frame.seen?.results[name]?.value;
const generatesFields = (frame: Frame): boolean =>
  [settingIn(frame, "autoGenerateColumns"), settingIn(frame, "autoGenerateRows")].includes(true);
const columnsIn = (frame: Frame): unknown[] | undefined =>
  [settingIn(frame, "columns"), settingIn(frame, "fields")].find(Array.isArray);

function isMeantToShow(frame: Frame): boolean {
  const lacksTemplate = !frame.result("itemTemplate").isMissing && settingIn(frame, "itemTemplate") == null;
  const lacksColumns = columnsIn(frame)?.length === 0 && !generatesFields(frame);
  const onlyInserts = String(settingIn(frame, "defaultMode")).toLowerCase() === "insert";
  return settingIn(frame, "visible at first") !== false && !lacksTemplate && !lacksColumns && !onlyInserts;
}

/**
 * The generated columns of plain words, which no format or encoding alters. A declared column may show its value in any
 * way.
 */
function promisedFields(frame: Frame, { records }: Dataset): string[] {
  const isPlain = (field: string): boolean =>
    records.every(({ [field]: value }) => typeof value === "string" && /^[a-z\d ]+$/i.test(value));
  return generatesFields(frame) ? Object.keys(records[0] ?? {}).filter(isPlain) : [];
}
