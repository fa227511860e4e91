import {
  assume,
  type Case,
  type ControlSubject,
  declaredPageSize,
  example,
  Frame,
  get,
  type Setup,
  withCount,
} from "../kit.js";

/** The switches whose names promise something to click. */
const PROMISES = /^(?:allowPaging|allowSorting|autoGenerate(?:Select|Edit|Delete|Insert)Button)$/;

const LARGEST_FIXED_PAGE = 50;

const SETTINGS = [
  get("pagerSettings.visible"),
  get("pagerStyle.visible"),
  get("autoGenerateColumns"),
  get("columns", ["sortExpression"]),
  get("defaultMode"),
];

export const featuresOffered = example({
  says: "paging, sorting and buttons that are switched on are offered",
  about: "a switch for paging, sorting or a generated button",
  follows: ["records-shown"],
  cases: eachFeature,

  async check(subject, { setup, feature, needed }) {
    const switched = (value: boolean): Setup => ({ ...setup, properties: { ...setup.properties, [feature]: value } });
    const visit = await subject.open(switched(true), [...SETTINGS, get(feature)]);
    assume(visit.last.value(feature) === true && isCalledFor(feature, visit.last));
    assume((setup.data?.records.length ?? 0) >= needed);
    const without = offersIn((await subject.open(switched(false))).last);
    if (offersIn(visit.last).some((offer) => !without.includes(offer))) return undefined;
    return {
      visit,
      detail: `The page offers nothing more than it does with ${subject.spell(feature)} off.`,
      cause: "the pager, the header links or the buttons are not added, or are not rendered.",
    };
  },
});

interface FeatureCase extends Partial<Case> {
  readonly feature: string;
  /** How many records call for it. */
  readonly needed: number;
}

async function eachFeature(subject: ControlSubject): Promise<FeatureCase[]> {
  const switches = (await subject.host.properties()).filter(({ name }) => PROMISES.test(name));
  const [data] = await subject.host.datasets();
  if (!data) return [];
  // One page needs no pager, and a control that declares no page size may have a fixed one.
  const pageSize = (await declaredPageSize(subject)) || LARGEST_FIXED_PAGE;
  return switches.map(({ name }) => {
    const needed = name === "allowPaging" ? pageSize + 1 : 2;
    return { setup: withCount({ data }, needed) ?? { data }, variant: name, feature: name, needed };
  });
}

/** A pager may be links to other addresses, or a list. */
function offersIn({ ownView }: Frame): string[] {
  return ownView.lines.filter(({ kind }) => ["action", "link", "field"].includes(kind)).map(({ text }) => text);
}

/** Other settings may take the promise back. */
function isCalledFor(feature: string, { seen }: Frame): boolean {
  const setting = (name: string): unknown => seen?.results[name]?.value;
  if (!/^(?:undefined|readonly)$/i.test(String(setting("defaultMode")))) return false;
  if (feature === "allowPaging")
    return setting("pagerSettings.visible") !== false && setting("pagerStyle.visible") !== false;
  const columns = (setting("columns") ?? []) as readonly { readonly sortExpression?: string }[];
  return (
    feature !== "allowSorting" ||
    setting("autoGenerateColumns") === true ||
    columns.some(({ sortExpression }) => sortExpression)
  );
}
