import type { Control } from "../../../controls/core/control.js";
import { ListControl } from "../../../controls/lists/list-control.js";
import type { ListItem } from "../../../controls/lists/list-item.js";
import { type Contract, defineContract } from "../../define/contract.js";
import { crashViolation } from "../../engine/violation.js";
import { orCrash } from "../../engine/visit/attempt.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { Crash } from "../../engine/visit/visit.js";
import { casesFor } from "../support/controls.js";
import { localLaw, type LocalRun, type LocalVisit, openScripted } from "../support/local.js";
import { itemsFollowCulture } from "./culture.js";
import { choiceKeptWhileHidden, listenerFindsItems, lostChoiceIgnored, onlyOffersAccepted } from "./postbacks.js";
import { type Deed, POSTBACK, STORIES } from "./stories.js";
import { withoutData } from "./without-data.js";

/** The two ways to ask what is selected. Asking may settle a selection, so each has a visit of its own. */
const READINGS = {
  "each item's selected": ({ items }: ListControl) => [...items].map(({ selected }) => selected),
  selectedIndex: ({ items, selectedIndex }: ListControl) => [...items].map((_, at) => at === selectedIndex),
};
type Reading = keyof typeof READINGS;

const CAUSE = "an override keeps the items or the selection in a place of its own, or sets them again by itself.";

/** Does the deeds to an emptied list, and gives its values as a story's `ends` does. */
async function tell(
  run: LocalRun,
  deeds: readonly Deed[],
  reading: Reading,
): Promise<{ visit: LocalVisit; values: string[] }> {
  const left = [...deeds];
  let values: string[] = [];
  const visit = await openScripted(run, {}, (control, page) => {
    const list = withoutData(control);
    page.on("loadComplete", () => {
      if (!page.isPostBack) list.items.clear();
      const kept: ListItem[] = [];
      for (let deed = left.shift(); deed && deed !== POSTBACK; deed = left.shift()) deed.does(list, kept);
      // Reading before a postback would be one more deed.
      if (page.isPostBack !== deeds.includes(POSTBACK)) return;
      const selected = READINGS[reading](list);
      values = [...list.items].map(({ value }, at) => (selected[at] ? value.toUpperCase() : value));
    });
  });
  if (deeds.includes(POSTBACK)) await visit.postBack();
  return { visit, values };
}

/** Whether the list leaves its items to the page. One that fills itself, or wants records of its own kind, does not. */
async function takesItems(run: LocalRun): Promise<boolean> {
  const deeds = STORIES["a value before binding"]?.deeds ?? [];
  const told = await orCrash(tell(run, deeds, "selectedIndex"));
  return !(told instanceof Crash) && told.values.join("").toLowerCase() === "abc";
}

function describe(values: readonly string[]): string {
  return values.map((value) => (/^[A-Z]$/.test(value) ? `[${value.toLowerCase()}]` : value)).join(", ") || "no items";
}

const selectionFollowsCode = localLaw({
  says: "items and selection can be set by code in any order, and the last word on the selection holds",
  needs: "a list that takes its items from the page",
  follows: ["selection-agrees", "selection-as-declared", "append-or-replace", "items-survive", "input-kept"],
  weight: 0,
  cases: async (_, run) => ((await takesItems(run)) ? casesFor({}, Object.keys(STORIES)) : []),

  async checkCase(run, { variant = "" }) {
    const story = STORIES[variant];
    assume(story);
    const { allowsMultiple } = run.host.create() as ListControl;
    const ends = (allowsMultiple && story.endsIfMultiple) || story.ends;
    const given = [`the page's code ${story.deeds.map(({ says }) => says).join("; ")}`];
    for (const reading of Object.keys(READINGS) as Reading[]) {
      const told = await orCrash(tell(run, story.deeds, reading));
      if (told instanceof Crash) return { ...crashViolation(told, CAUSE), given };
      const expected =
        reading === "selectedIndex" ? ends.replace(/(?<=[A-Z].*)[A-Z]/g, (one) => one.toLowerCase()) : ends;
      const byDefault = /[A-Z]/.test(expected) ? expected : expected.replace(/^./, (first) => first.toUpperCase());
      if ([expected, byDefault].includes(told.values.join(""))) continue;
      const detail = [`Going by ${reading}:`, `- ${describe([...expected])}`, `+ ${describe(told.values)}`];
      return { visit: told.visit, given, detail, cause: CAUSE };
    }
    return undefined;
  },
});

/** For the kit's own lists. ASP.NET's throw where a selection comes before its item. */
export const ListItemsContract: Contract<Control> = defineContract<Control>({
  name: "ListItems",
  appliesTo: (control) => control instanceof ListControl,
  laws: {
    "selection-follows-code": selectionFollowsCode,
    "items-follow-culture": itemsFollowCulture,
    "listener-finds-items": listenerFindsItems,
    "choice-kept-while-hidden": choiceKeptWhileHidden,
    "lost-choice-ignored": lostChoiceIgnored,
    "only-offers-accepted": onlyOffersAccepted,
  },
});
