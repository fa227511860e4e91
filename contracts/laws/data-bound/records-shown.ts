import {
  assume,
  countOf,
  type Dataset,
  example,
  Frame,
  get,
  type Operation,
  scriptsUnder,
  usualDataset,
  type Violation,
  type Wording,
} from "../kit.js";

const SETTINGS: readonly Operation[] = [
  ...["visible", "autoGenerateColumns", "autoGenerateRows", "defaultMode"].map((name) => get(name)),
  ...["columns", "fields", "itemTemplate"].map((name) => get(name, [])),
  { ...get("visible"), at: "load", as: "visible at first" },
];

export const recordsShown = example({
  says: "the records that are bound are shown",
  about: "data to bind, and a column or template to show it in",
  cases: usualDataset,

  async check(subject, { setup }): Promise<Violation | undefined> {
    const { data } = setup;
    const visit = await subject.open(setup, SETTINGS);
    assume(data && data.records.length > 0 && isMeantToShow(visit.last));
    const missing = missingFields(visit.last, data);
    if (missing.length > 0) {
      const detail = `No record's ${missing.join(" or ")} is shown, though the control's settings ask for it.`;
      return { visit, detail, cause: "the rows or their cells are not added, are not bound, or are not rendered." };
    }
    const empty = await subject.open({ ...setup, data: { ...data, name: "empty", records: [] } });
    if (outputOf(empty.last) !== outputOf(visit.last)) return undefined;
    return { visit, detail: `The page is the same with ${countOf(data.records.length, "record")} as with none.` };
  },
  causes: [hidesItselfTooEarly, buildsNothing],
});

function hidesItselfTooEarly({ visit }: Violation): Wording | undefined {
  return settingIn(visit.last, "visible") === false
    ? "the control hides itself as if it had no records. With a dataSourceID it is bound only in the base class's onPreRender, so call that first."
    : undefined;
}

function buildsNothing(): Wording {
  return "binding builds nothing from the records, or render() does not write what it built.";
}

/** A control may hand its data to a script. */
const outputOf = ({ ownHtml, screen }: Frame): string => [ownHtml, ...scriptsUnder(screen.document.root)].join();

const settingIn = (frame: Frame, name: string): unknown => frame.seen?.results[name]?.value;
const generatesFields = (frame: Frame): boolean =>
  [settingIn(frame, "autoGenerateColumns"), settingIn(frame, "autoGenerateRows")].includes(true);

function isMeantToShow(frame: Frame): boolean {
  const lacksTemplate = !frame.result("itemTemplate").isMissing && settingIn(frame, "itemTemplate") == null;
  const columns = [settingIn(frame, "columns"), settingIn(frame, "fields")].find(Array.isArray);
  const lacksColumns = columns?.length === 0 && !generatesFields(frame);
  const onlyInserts = String(settingIn(frame, "defaultMode")).toLowerCase() === "insert";
  return settingIn(frame, "visible at first") !== false && !lacksTemplate && !lacksColumns && !onlyInserts;
}

/**
 * None, if some record is shown in full. Only generated columns of plain words count, which no format or encoding
 * alters. A declared column may show its value in any way.
 */
function missingFields(frame: Frame, { records }: Dataset): string[] {
  const isPlain = (field: string): boolean =>
    records.every(({ [field]: value }) => typeof value === "string" && /^[a-z\d ]+$/i.test(value));
  const promised = generatesFields(frame) ? Object.keys(records[0] ?? {}).filter(isPlain) : [];
  const html = frame.ownHtml.toLowerCase();
  const isShown = (value: unknown): boolean => html.includes(String(value).toLowerCase());
  if (records.some((record) => promised.every((field) => isShown(record[field])))) return [];
  const neverShown = promised.filter((field) => !records.some((record) => isShown(record[field])));
  return neverShown.length > 0 ? neverShown : promised;
}
