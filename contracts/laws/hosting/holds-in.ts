import { actionReachesControl, eventRaisedOnce, idleRaisesNothing } from "../control/events.js";
import {
  assume,
  type Case,
  ControlHost,
  type ControlSubject,
  Crash,
  crashViolation,
  type Hosting,
  interleave,
  type Law,
  longest,
  onPage,
  orCrash,
  type PropertyLaw,
  type Sequence,
  type Violation,
} from "../kit.js";
import { changeEventExact } from "../list-control/selection.js";
import { cyclesSettle } from "../page/cycles-settle.js";
import { firstClick } from "../page/first-click.js";
import { idlePostback } from "../page/idle-postback.js";
import { inputKept } from "../page/input-kept.js";
import { noCrash } from "../page/no-crash.js";
import { partialEqualsFull } from "../page/partial-equals-full.js";
import { uniqueNames } from "../page/unique-names.js";
import { casesPickedBy, rerun } from "../support/rerun.js";
import { sameAsPlain } from "../support/same-outcome.js";

/** A law that is tried again in a hosting. */
interface Rerun {
  readonly id: string;
  readonly law: Law<unknown>;
  /** The hostings in which it must hold. */
  readonly where: (hosting: Hosting) => boolean;
  /** Its share of the cases. Default: 1. */
  readonly weight?: number;
  /** In place of the cases that the law picks for itself. */
  readonly cases?: (sequences: readonly Sequence[]) => Case[];
}

/** With no `rerun`, the control is compared with itself in the plain setting. */
type HostedCase = Case & { readonly rerun?: Rerun | undefined };

const anywhere = (): boolean => true;
const withViewState = (hosting: Hosting): boolean => hosting !== "view-state-off";

const RERUNS: readonly Rerun[] = [
  { id: "idle-postback", law: idlePostback, where: withViewState },
  { id: "first-click", law: firstClick, where: withViewState },
  { id: "input-kept", law: inputKept, where: withViewState },
  { id: "unique-names", law: uniqueNames, where: anywhere, weight: 6 },
  { id: "cycles-settle", law: cyclesSettle, where: withViewState },
  { id: "no-crash", law: noCrash, where: anywhere },
  { id: "action-reaches-control", law: actionReachesControl, where: withViewState },
  { id: "event-raised-once", law: eventRaisedOnce, where: withViewState },
  { id: "idle-raises-nothing", law: idleRaisesNothing, where: withViewState },
  { id: "change-event-exact", law: changeEventExact, where: anywhere },
  {
    id: "partial-equals-full",
    law: partialEqualsFull,
    where: (hosting) => hosting === "in-update-panel",
    weight: 4,
    // The sequences were generated outside a panel, so the law would pick none of them.
    cases: (sequences) => onPage(sequences).filter(({ sent, steps }) => sent === "full" && steps.at(-1)?.do !== "idle"),
  },
];

/** The control does in this hosting what it does alone, and the laws that hold for it alone still hold. */
export function holdsIn(
  hosting: Hosting,
  cause: string,
): Pick<PropertyLaw<ControlHost, HostedCase>, "search" | "cases" | "restore" | "check"> {
  const hosted = (cases: readonly Case[], again?: Rerun): HostedCase[] =>
    cases.map(({ setup, steps }) => ({ setup: { ...setup, hosting }, steps, variant: again?.id, rerun: again }));
  return {
    search: { weight: withViewState(hosting) ? 1.5 : 1 },

    async cases(sequences, subject) {
      const lists: [HostedCase[], number][] = withViewState(hosting) ? [[hosted(longest(onPage(sequences))), 6]] : [];
      for (const again of RERUNS.filter(({ id, where }) => where(hosting) && subject.standingOf(id) === "holds")) {
        const cases = again.cases?.(sequences) ?? (await casesPickedBy(again.law, sequences, subject));
        lists.push([hosted(cases, again), again.weight ?? 1]);
      }
      return interleave(lists);
    },
    restore: (saved) => ({ ...saved, rerun: RERUNS.find(({ id }) => id === saved.variant) }),

    check: (subject, given) =>
      given.rerun ? stillHolds(given.rerun, subject, given, cause) : sameAsAlone(subject, given, cause),
  };
}

async function sameAsAlone(subject: ControlSubject, given: Case, cause: string): Promise<Violation | undefined> {
  // A control that crashes, or whose visitors share state, leaves nothing to compare, even if that is waived.
  assume(subject.standingOf("no-crash") !== "broken" && subject.standingOf("users-isolated") !== "broken");
  const found = await sameAsPlain(subject, given, { ...given.setup, hosting: undefined });
  return found && { ...found, cause: found.cause ?? cause };
}

async function stillHolds(
  { id, law }: Rerun,
  subject: ControlSubject,
  given: Case,
  cause: string,
): Promise<Violation | undefined> {
  // A saved case may be of a law that has since failed, or been waived.
  assume(subject.standingOf(id) === "holds");
  const finding = rerun(law, subject, given);
  // A crash is the hosting's doing only if the control does not crash alone.
  const found = await (subject.standingOf("no-crash") === "holds" ? orCrash(finding) : finding);
  if (found instanceof Crash) return crashViolation(found, cause);
  const heading = `Here it breaks ${id}: ${subject.host.dialect.sentence(law.says)}.`;
  return found && { ...found, detail: [heading, found.detail ?? []].flat() };
}
