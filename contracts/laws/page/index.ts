import type { Control } from "../../../controls/core/control.js";
import { FormContract } from "../form/index.js";
import { type Contract, defineContract, definitionOf } from "../kit.js";
import { ListingContract } from "../listing/index.js";
import { cyclesSettle } from "./cycles-settle.js";
import { firstClick } from "./first-click.js";
import { idlePostback } from "./idle-postback.js";
import { inputKept } from "./input-kept.js";
import { tabsAgree, tabsIsolated, usersIsolated } from "./isolation.js";
import { noCrash } from "./no-crash.js";
import { partialEqualsFull } from "./partial-equals-full.js";
import { stateBounded } from "./state-bounded.js";
import { textStaysText } from "./text-stays-text.js";
import { unchangedSave } from "./unchanged-save.js";
import { uniqueNames } from "./unique-names.js";
import { writesShown } from "./writes-shown.js";

const PostbackLaws = defineContract<Control | string>({
  name: "Page",
  laws: {
    // First, because what a partial reply leaves stale would otherwise be blamed on the next postback.
    "partial-equals-full": partialEqualsFull,
    "idle-postback": idlePostback,
    "first-click": firstClick,
    "input-kept": inputKept,
    "state-bounded": stateBounded,
    "unique-names": uniqueNames,
    "text-stays-text": textStaysText,
    "cycles-settle": cyclesSettle,
    "users-isolated": usersIsolated,
    "tabs-isolated": tabsIsolated,
    "tabs-agree": tabsAgree,
    "unchanged-save": unchangedSave,
    "writes-shown": writesShown,
  },
});

const CrashLaw = defineContract<Control | string>({ name: "Page", laws: { "no-crash": noCrash } });

/** The laws that need only HTML and postbacks. The subject is a control, or the address of a page. */
export const PageContract: Contract<Control | string> = defineContract<Control | string>({
  name: "Page",
  // no-crash also reports the crashes that the laws before it ran into. Those of listings delete rows.
  extends: [PostbackLaws, FormContract, CrashLaw, ListingContract],
  laws: {},
});

/** The laws under which a defect of this one may be reported instead, if the search happens to meet it there first. */
export function lawsEchoing(id: string): string[] {
  return PageContract.lineage
    .flatMap(({ laws }) => Object.entries(laws))
    .flatMap(([other, law]) => {
      const overlaps = definitionOf(law)?.overlaps ?? [];
      return other === id ? overlaps : overlaps.includes(id) ? [other] : [];
    });
}
