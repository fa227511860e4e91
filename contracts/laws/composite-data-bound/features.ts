import type { Case } from "../../engine/cases/cases.js";
import { declaredPageSize, withCount } from "../../engine/generate/record-setups.js";
import { Frame } from "../../engine/visit/frame.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { get } from "../../engine/visit/operations.js";
import type { Setup } from "../../hosts/setup.js";
import { controlLaw } from "../support/controls.js";
import type { ControlRun } from "../support/old-shape.js";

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

export const featuresOffered = controlLaw({
  says: "paging, sorting and buttons that are switched on are offered",
  needs: "a switch for paging, sorting or a generated button",
  follows: ["records-shown"],
  weight: 0,

  async cases(_, run) {
    const switches = (await run.host.properties()).filter(({ name }) => PROMISES.test(name)).map(({ name }) => name);
    const [data] = await run.host.datasets();
    if (!data) return [];
    const cases: Case[] = [];
    for (const variant of switches) {
      const setup = withCount({ data }, await recordsNeededBy(run, variant)) ?? { data };
      cases.push({ setup, steps: [], variant });
    }
    return cases;
  },

  async checkCase(run, { setup, variant = "" }) {
    const needed = await recordsNeededBy(run, variant);
    const switched = (value: boolean): Setup => ({ ...setup, properties: { ...setup.properties, [variant]: value } });
    const visit = await run.open(switched(true), [...SETTINGS, get(variant)]);
    assume(
      visit.last.value(variant) === true &&
        (setup.data?.records.length ?? 0) >= needed &&
        isCalledFor(variant, visit.last),
    );
    const without = offersIn((await run.open(switched(false))).last);
    if ([...offersIn(visit.last)].some((offer) => !without.has(offer))) return undefined;
    return {
      visit,
      detail: `The page offers nothing more than it does with ${run.spell(variant)} off.`,
      cause: "the pager, the header links or the buttons are not added, or are not rendered.",
    };
  },
});

/** One page needs no pager, and a control that declares no page size may have a fixed one. */
async function recordsNeededBy(run: ControlRun, feature: string): Promise<number> {
  return feature === "allowPaging" ? ((await declaredPageSize(run)) || LARGEST_FIXED_PAGE) + 1 : 2;
}

/** A pager may be links to other addresses, or a list. */
function offersIn(frame: Frame): Set<string> {
  return new Set(
    frame.ownView.lines
      .filter(({ kind }) => kind === "action" || kind === "link" || kind === "field")
      .map(({ text }) => text),
  );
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
