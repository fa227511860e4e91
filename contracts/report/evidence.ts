import { countOf } from "./outcome.js";
import type { Evidence } from "./report.js";

/** The keys of a report that say what a page's check got to. */
export function evidenceIn({ leftAlone, actions, validation, redirectedTo, warnings }: Evidence): Evidence {
  return {
    ...(leftAlone && { leftAlone }),
    ...(actions && { actions }),
    ...(validation && { validation }),
    ...(redirectedTo !== undefined && { redirectedTo }),
    ...(warnings && { warnings }),
  };
}

/** A line for each fact. Why actions were not taken is for `leftAlone` to say. */
export function describeEvidence({ actions, validation, redirectedTo, warnings = [] }: Evidence): string[] {
  const taken =
    actions &&
    (actions.offered === 0
      ? "The page offers no action."
      : `Took ${actions.taken} of ${countOf(actions.offered, "action")}.`);
  const passed = validation && `${validation.passed ? "A" : "No"} submit got past validation.`;
  return [
    ...(redirectedTo === undefined ? [] : [`Opening redirected, so the page checked was ${redirectedTo}`]),
    ...(taken ? [passed ? `${taken} ${passed}` : taken] : []),
    ...warnings.map((warning) => `Warning: ${warning}`),
  ];
}
