import { nameOfItem } from "../../page/identity/places.js";
import { itemsActedOn, marksOf } from "./defect.js";
import type { Violation } from "./violation.js";

/** Each costs a confirmation and a shrinking. A control's requests are cheap, and each property may be a defect. */
export const MAX_DEFECTS = { page: 20, control: 100 } as const;

/** The defects that one law has shown so far, in a search that goes on past them. */
export class DefectLog<Found extends { readonly violation: Violation }> {
  readonly found: Found[] = [];
  /**
   * The requests that went into them. They do not come out of the search's share, or the old would crowd out the new.
   */
  cost = 0;
  /** Why the search did not come to its end. */
  cutShort: string | undefined;
  readonly #limit: number;
  readonly #marks = new Set<string>();
  /** For the defects that are known by their steps: the controls that those act on. */
  readonly #recipes: string[][] = [];

  constructor(limit: number) {
    this.#limit = limit;
  }

  /** Whether the violation shows nothing but what has been found. */
  has(violation: Violation, topic: string | undefined): boolean {
    if (this.found.length === 0) return false;
    const { marks, needsShrinking } = marksOf(violation, topic);
    if (marks.every((mark) => this.#marks.has(mark))) return true;
    // It would only shrink to the steps that are known.
    const steps = stepsOf(violation);
    return needsShrinking === true && this.#recipes.some((recipe) => isWithin(recipe, steps));
  }

  /** Whether shrinking to the smaller violation would lose what is new. Steps that shrink to known ones had nothing new. */
  wouldHide(found: Violation, smaller: Violation, topic: string | undefined): boolean {
    return this.has(smaller, topic) && !marksOf(found, topic).needsShrinking;
  }

  /** Says whether it was new. */
  add(finding: Found, topic: string | undefined): boolean {
    if (this.has(finding.violation, topic)) return false;
    const { marks, needsShrinking } = marksOf(finding.violation, topic);
    for (const mark of marks) this.#marks.add(mark);
    if (needsShrinking) this.#recipes.push(stepsOf(finding.violation));
    if (this.found.push(finding) >= this.#limit) this.cutShort = stoppedAt(this.#limit);
    return true;
  }
}

export const stoppedAt = (limit: number): string => `the search stopped at ${limit} defects, so there may be more`;

const stepsOf = ({ visit }: Violation): string[] => itemsActedOn(visit).map(nameOfItem);

function isWithin(some: readonly string[], all: readonly string[]): boolean {
  return all.reduce((matched, one) => matched + Number(one === some[matched]), 0) === some.length;
}
