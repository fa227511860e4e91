// The attribute stage. One defect often breaks several laws, and one law in several cases: a list that grows on every
// request is not idle, not bounded and never settles. This is the one place that decides who reports it.
import { linesOf } from "../../page/changes/changes.js";
import { placeOf } from "../../page/dom/dom.js";
import { idInAnyRow } from "../../page/identity/families.js";
import { nameOfItem } from "../../page/identity/places.js";
import type { BuiltInLaw } from "../law.js";
import type { Finding } from "../verdict.js";
import type { AnyViolation } from "../violation.js";
import type { Standing } from "../visit/subject.js";
import { itemsActedOn, marksOf } from "./marks.js";

/** What one law has found so far. */
interface Entry {
  readonly failures: Finding[];
  advice?: Finding;
  /** What the client found, and a browser did not. */
  readonly dismissed: Finding[];
  /** Where on the page its failures, and its advice, showed. `strict` does not let advice hide a failure. */
  readonly places: { readonly failure: Set<string>; readonly advice: Set<string> };
  /** The earlier law whose defect it has met again. */
  sameDefectAs?: string;
}

/** The findings of all the laws of one suite. */
export class Ledger {
  readonly #laws: ReadonlyMap<string, BuiltInLaw>;
  readonly #waived: ReadonlySet<string>;
  readonly #isStrict: boolean;
  readonly #entries = new Map<string, Entry>();

  /** `laws` are those that apply to the subject. */
  constructor(laws: ReadonlyMap<string, BuiltInLaw>, waived: ReadonlySet<string>, isStrict: boolean) {
    this.#laws = laws;
    this.#waived = waived;
    this.#isStrict = isStrict;
  }

  of(id: string): Entry {
    if (!this.#entries.has(id))
      this.#entries.set(id, { failures: [], dismissed: [], places: { failure: new Set(), advice: new Set() } });
    return this.#entries.get(id) as Entry;
  }

  /** For a law that is checked again, as in a test that is retried. */
  forget(id: string): void {
    this.#entries.delete(id);
  }

  levelOf({ isAdvice }: AnyViolation): "failure" | "advice" {
    return isAdvice && !this.#isStrict ? "advice" : "failure";
  }

  standingOf(id: string): Standing {
    const { failures, advice, sameDefectAs } = this.of(id);
    if (failures.length > 0 || sameDefectAs !== undefined || this.#waived.has(id)) return "broken";
    return advice ? "advice" : this.#laws.has(id) ? "holds" : "absent";
  }

  /** The law that this one builds on, and that has failed. One that is waived does not hold others up. */
  failedBefore({ follows = [] }: BuiltInLaw): string | undefined {
    return follows.find((other) => this.of(other).failures.length > 0 && !this.#waived.has(other));
  }

  /** The earlier law that has reported this defect, at least as severely. */
  earlierOwner(id: string, law: BuiltInLaw, violation: AnyViolation): string | undefined {
    if (violation.fault && law.crashes === "new") {
      const [reporter] =
        [...this.#laws].find(([other, { crashes }]) => other !== id && crashes && this.#hasCrashed(other)) ?? [];
      if (reporter !== undefined) return reporter;
    }
    const here = law.overlaps ? placesIn(violation) : [];
    return law.overlaps?.find((other) => {
      const { failures, advice, places } = this.of(other);
      const isAmong = (known: ReadonlySet<string>): boolean => here.some((place) => known.has(place));
      const hasReported = failures.length > 0 || advice !== undefined;
      return (
        (failures.length > 0 && isAmong(places.failure)) ||
        (hasReported && violation.isAdvice && isAmong(places.advice))
      );
    });
  }

  /** Whether the law has shown this itself. One piece of advice is enough, and each failure is reported once. */
  isKnown(id: string, violation: AnyViolation, topic: string | undefined): boolean {
    const { failures, advice } = this.of(id);
    if (advice && this.levelOf(violation) === "advice") return true;
    if (failures.length === 0) return false;
    const known = failures.map((failure) => ({ ...marksOf(failure.violation, failure.topic), failure }));
    const { marks, needsShrinking } = marksOf(violation, topic);
    if (marks.every((mark) => known.some((one) => one.marks.includes(mark)))) return true;
    // A defect that is known by its steps would only shrink to those again.
    const actedOn = namesActedOn(violation);
    return (
      needsShrinking === true &&
      known.some((one) => one.needsShrinking && isWithin(namesActedOn(one.failure.violation), actedOn))
    );
  }

  /** A defect may show in more places than its smallest case does, so each sighting counts. */
  noteSighting(id: string, violation: AnyViolation): void {
    for (const place of placesIn(violation)) this.of(id).places[violation.isAdvice ? "advice" : "failure"].add(place);
  }

  /** Says whether the finding was new. */
  add(id: string, finding: Finding): boolean {
    if (this.isKnown(id, finding.violation, finding.topic)) return false;
    this.noteSighting(id, finding.violation);
    if (this.levelOf(finding.violation) === "advice") this.of(id).advice = finding;
    else this.of(id).failures.push(finding);
    return true;
  }

  #hasCrashed(id: string): boolean {
    const { failures } = this.of(id);
    return this.#laws.get(id)?.crashes === "all"
      ? this.standingOf(id) === "broken"
      : failures.some(({ violation }) => violation.fault);
  }
}

/** The nearest elements with an id, the same for all rows. */
function placesIn({ visit, changes = [], at = [], fault }: AnyViolation): string[] {
  // Other contracts wait for the law of crashes to fail, so a control's crash is always reported there too.
  if (!visit || (visit.failedStep && visit.run.host.has.builtPage)) return [];
  if (visit.failedStep) {
    const { item } = visit.failedStep;
    // ASP.NET quotes the id that it found twice, or could not find.
    const namedIds = Array.from(fault?.message.matchAll(/'(\w+)'/g) ?? [], ([, id]) => `#${id}`);
    return [...(item ? [`crash of ${item.name}`] : []), ...namedIds];
  }
  const form = `#${visit.frames[0]?.screen.document.form?.attribs.id}`;
  return [...linesOf(changes).map(({ node }) => node), ...at].map((node) => {
    const [region = ""] = placeOf(node).split("/");
    // The form holds everything, so there the path must tell, as far down as a row.
    return region === "" || region === form ? placeOf(node).replace(/(?<=\/(?:tr|li))\d+.*/, "") : idInAnyRow(region);
  });
}

const namesActedOn = ({ visit }: AnyViolation): string[] => (visit ? itemsActedOn(visit).map(nameOfItem) : []);

/** Whether `all` has each of `some`, in that order. */
function isWithin(some: readonly string[], all: readonly string[]): boolean {
  return all.reduce((matched, one) => matched + Number(one === some[matched]), 0) === some.length;
}
