// One defect often breaks several laws: a list that grows on every request is not idle, not bounded and never settles.
import { placeOf } from "../../page/dom/dom.js";
import { Blocked } from "../../define/outcomes.js";
import { law } from "../../engine/law.js";
import type { Run } from "../../engine/visit/run.js";
import { type BuiltInLaw, SEQUENCE, type SequenceLaw } from "../../engine/sequence-law.js";
import type { Violation } from "../../engine/judge/violation.js";
import { linesOf } from "../../page/changes/changes.js";

const LOSES_STATE = ["partial-equals-full", "idle-postback", "first-click"];

/** For each law, the earlier ones whose defects break it too. */
const ECHOES: Readonly<Record<string, readonly string[]>> = {
  "idle-postback": ["partial-equals-full"],
  "first-click": ["partial-equals-full", "idle-postback"],
  "input-kept": LOSES_STATE,
  "state-bounded": ["idle-postback"],
  "cycles-settle": [...LOSES_STATE, "input-kept"],
  "unchanged-save": LOSES_STATE,
  "writes-shown": LOSES_STATE,
  "inputs-commute": [...LOSES_STATE, "input-kept", "cycles-settle"],
  "cancel-writes-nothing": [...LOSES_STATE, "cycles-settle"],
  "save-writes-input": [...LOSES_STATE, "input-kept", "unchanged-save", "text-stays-text"],
  "server-validates": [...LOSES_STATE, "users-isolated"],
  "refresh-is-safe": [...LOSES_STATE, "users-isolated", "tabs-isolated"],
  "pages-hold-each-once": LOSES_STATE,
  "sorting-orders": LOSES_STATE,
  "command-reaches-record": LOSES_STATE,
  "no-crash": ["partial-equals-full", "unique-names"],
};

/** The laws under which a defect of this one may be reported instead, if the search happens to meet it there first. */
export function lawsEchoing(id: string): string[] {
  const later = Object.keys(ECHOES).filter((other) => ECHOES[other]?.includes(id));
  return [...(Object.hasOwn(ECHOES, id) ? (ECHOES[id] ?? []) : []), ...later];
}

export function eachDefectOnce(laws: Readonly<Record<string, BuiltInLaw>>): Record<string, BuiltInLaw> {
  return Object.fromEntries(Object.entries(laws).map(([id, one]) => [id, reportedOnce(id, one, ECHOES[id] ?? [])]));
}

/** For each law: where it saw something go wrong, and the earlier law whose defect it met again. */
const findings = (): { places: Map<string, Set<string>>; repeats: Map<string, string> } => ({
  places: new Map(),
  repeats: new Map(),
});

/** The nearest elements with an id, the same for all rows. */
function placesIn({ visit, changes = [], at = [], detail = [] }: Violation): string[] {
  const { failedStep, frames, run } = visit;
  // Other contracts wait for no-crash to fail, so a control's crash is always reported there too.
  if (failedStep && run.host.isControl) return [];
  if (failedStep) {
    const namedIds = [
      ...[detail]
        .flat()
        .join()
        .matchAll(/'(\w+)'/g),
    ].map(([, id]) => `#${id}`);
    return [...(failedStep.item ? [`crash of ${failedStep.item.name}`] : []), ...namedIds];
  }
  return [...linesOf(changes).map(({ node }) => node), ...at].map((node) => {
    const [region = "", ...path] = placeOf(node).split("/");
    // The form holds everything, so there the path must tell.
    const isWholePage = region === "" || region === `#${frames[0]?.screen.document.form?.attribs.id}`;
    return isWholePage
      ? [region, ...path].join("/").replace(/(?<=\/(?:tr|li))\d+.*/, "")
      : region.replace(/(?<=_(?:ctl)?)\d+/g, "");
  });
}

/**
 * The law, made to pass over what one of the `earlier` laws has reported in the same place. It still looks for other
 * defects, and is not exercised if it finds none.
 */
function reportedOnce(id: string, given: BuiltInLaw, earlier: readonly string[]): BuiltInLaw {
  const { check: _, ...inner } = given[SEQUENCE] as SequenceLaw & { check?: unknown };
  const unlessRepeated = (run: Run, violation: Violation | undefined): Violation | undefined => {
    if (!violation) return undefined;
    const { places, repeats } = run.once(findings);
    const here = placesIn(violation);
    const first = earlier.find(
      (other) => run.laws.hasFailed(other) && here.some((place) => places.get(other)?.has(place)),
    );
    if (first !== undefined) repeats.set(id, first);
    else if (!violation.isAdvice) places.set(id, new Set([...(places.get(id) ?? []), ...here]));
    return first === undefined ? violation : undefined;
  };
  return law({
    inBrowser: "where script leads",
    ...inner,
    checkCase: async (run, one) => unlessRepeated(run, await inner.checkCase(run, one)),
    async review(run, exploration) {
      const violation = unlessRepeated(run, await inner.review?.(run, exploration));
      const first = run.once(findings).repeats.get(id);
      if (!violation && first !== undefined)
        throw new Blocked(`it would show the same defect as ${first}, and can be judged once that holds`);
      return violation;
    },
  });
}
