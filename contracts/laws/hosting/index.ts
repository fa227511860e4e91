import type { Control } from "../../../controls/core/control.js";
import { type Contract, defineContract } from "../../define/contract.js";
import { type Case, interleave, longest, onPage } from "../../engine/cases/cases.js";
import { violationOf } from "../../engine/judge/check.js";
import { type BuiltInLaw, definitionOf, type PropertyLaw } from "../../engine/law.js";
import { crashViolation, type Violation } from "../../engine/violation.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { Crash } from "../../engine/visit/visit.js";
import type { Hosting } from "../../hosts/setup.js";
import { ListControlContract } from "../list-control/index.js";
import { controlLaw } from "../support/controls.js";
import type { OldLaw } from "../support/old-shape.js";
import { PLAIN_BEHAVIOUR, sameAsPlain } from "../support/same-outcome.js";

const LIST = "change-event-exact";
const ALWAYS = ["unique-names", "no-crash", LIST];
const RERUN = [
  "idle-postback",
  "first-click",
  "input-kept",
  "unique-names",
  "cycles-settle",
  "no-crash",
  "action-reaches-control",
  "event-raised-once",
  "idle-raises-nothing",
  LIST,
];
const lawNamed = (id: string): BuiltInLaw | undefined => {
  const found = ListControlContract.lineage.find(({ laws }) => id in laws)?.laws[id];
  return found && definitionOf(found);
};

/** Outside a panel this law is seldom exercised, so it would pick no sequences for itself. */
const PARTIAL = "partial-equals-full";

/**
 * A derived suite: the control does in this hosting what it does alone, and the laws that hold for it alone still hold.
 */
function rerunIn(hosting: Hosting, says: string, cause: string, follows: readonly string[] = []): OldLaw {
  const hasViewState = hosting !== "view-state-off";
  return controlLaw({
    says,
    needs: "a page",
    weight: hasViewState ? 1.5 : 1,
    follows: [...PLAIN_BEHAVIOUR, ...follows],

    async cases(sequences, run) {
      const hosted = (cases: Iterable<Case>, variant?: string): Case[] =>
        Array.from(cases, (one) => ({ steps: one.steps, setup: { ...one.setup, hosting }, variant }));
      const lists: [Case[], number][] = hasViewState ? [[hosted(longest(onPage(sequences))), 6]] : [];
      for (const id of [...(hasViewState ? RERUN : ALWAYS)].filter((one) => run.standingOf(one) === "holds")) {
        const cases = await (lawNamed(id) as PropertyLaw).cases(sequences, run);
        lists.push([hosted(cases, id), id === "unique-names" ? 6 : 1]);
      }
      if (hosting === "in-update-panel" && run.standingOf(PARTIAL) === "holds") {
        lists.push([
          hosted(
            onPage(sequences).filter(({ sent, steps }) => sent === "full" && steps.at(-1)?.do !== "idle"),
            PARTIAL,
          ),
          4,
        ]);
      }
      return interleave(lists);
    },

    async checkCase(run, given) {
      if (given.variant === undefined) {
        // These two leave nothing to compare even when they are waived.
        assume(!(run.standingOf("no-crash") === "broken") && !(run.standingOf("users-isolated") === "broken"));
        return sameAsPlain(run, given, { ...given.setup, hosting: undefined }, cause);
      }
      const law = run.standingOf(given.variant) === "holds" && lawNamed(given.variant);
      assume(law);
      try {
        const violation = (await violationOf(law, run, { ...given, variant: undefined })) as Violation | undefined;
        return (
          violation && {
            ...violation,
            detail: [
              `Here it breaks ${given.variant}: ${run.host.dialect.sentence(law.says)}.`,
              violation.detail ?? [],
            ].flat(),
          }
        );
      } catch (error) {
        if (error instanceof Crash && run.standingOf("no-crash") === "holds") return crashViolation(error, cause);
        throw error;
      }
    },
  });
}

const WRONG_NAME =
  "the control uses its plain id where it needs uniqueID or clientID, or looks for its children from the page.";
const SHARING = ["child-names-scoped", "instances-independent"];

export const HostingContract: Contract<Control> = defineContract<Control>({
  name: "Hosting",
  laws: {
    "holds-nested": rerunIn("nested", "the laws hold inside naming containers", WRONG_NAME),
    "holds-beside-another": rerunIn(
      "second-of-two",
      "the laws hold beside a second instance",
      "the instances share a name, an id or a key.",
      SHARING,
    ),
    // A Repeater nests the control, repeats it and adds it late, so it shows again what each of those shows alone.
    "holds-repeated": rerunIn(
      "repeated",
      "the laws hold in the items of a Repeater",
      `${WRONG_NAME} Instances in a Repeater share their id, and join the page late.`,
      [...SHARING, "holds-nested", "holds-beside-another", "order-independent"],
    ),
    "holds-in-update-panel": rerunIn(
      "in-update-panel",
      "the laws hold inside an UpdatePanel",
      "the control does something that a partial reply does not carry.",
    ),
    "holds-without-view-state": rerunIn(
      "view-state-off",
      "the laws that need no view state hold with it off",
      "the control counts on view state for something that belongs in control state.",
    ),
  },
});
