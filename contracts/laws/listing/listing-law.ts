// Makes a law of listings. It is tried on each listing that the HTML shows, unless knowing a control's records gives it
// sharper cases.
import type { Case, Sequence } from "../../engine/cases/cases.js";
import { followListing } from "../../engine/generate/listing-effects.js";
import { listingsIn } from "../../engine/generate/listing-survey.js";
import { recordSetups, whyRecordsAreUnreadable } from "../../engine/generate/record-setups.js";
import { crashViolation, type Violation } from "../../engine/violation.js";
import { attempt, orCrash } from "../../engine/visit/attempt.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { ListingVisit } from "../../engine/visit/listing-visit.js";
import type { Step } from "../../engine/visit/steps.js";
import { Subject } from "../../engine/visit/subject.js";
import { Crash, type Visit } from "../../engine/visit/visit.js";
import { ControlHost } from "../../hosts/control-host.js";
import type { ControlLaw } from "../support/controls.js";
import { type ControlRun, law, type OldLaw, type Verdict } from "../support/old-shape.js";

/** A case on one listing. Its steps go on from where the listing first shows. */
export interface Trial {
  readonly steps?: readonly Step[];
  readonly variant?: string;
}

export interface ListingLaw {
  readonly says: string;
  readonly needs: string;
  /** Default: 0, so that every case is tried. */
  readonly weight?: number;
  /** The visit has just reached the listing, and is shared with other laws: go on in `visit.again(...)`. */
  cases(visit: ListingVisit): Trial[] | Promise<Trial[]>;
  check(visit: ListingVisit, variant: string): Promise<Verdict>;
  /** What a case takes from the data for good, if anything. */
  deletes?(variant: string): "a row or two" | "a page" | undefined;
  readonly withRecords?: Pick<ControlLaw, "cases" | "checkCase">;
}

/** A saved case says which listing it is about in its variant. */
const ON_LISTING = " on the listing at ";

interface Shared {
  /** For each law that has been given its cases, those that failed. */
  readonly failures: Map<ListingLaw, Set<Case>>;
}

const shared = (): Shared => ({ failures: new Map() });

function hasRecords(run: Subject): run is ControlRun {
  return run.host instanceof ControlHost && run.host.description.kinds.includes("rows");
}

export function listingLaw(definition: ListingLaw): OldLaw {
  const { says, needs, weight = 0, withRecords } = definition;
  return law({
    says,
    needs,
    weight,
    takesNewCrashes: true,
    explainSkip: async (run) => (withRecords && hasRecords(run) ? run.once(whyRecordsAreUnreadable) : undefined),

    async cases(sequences, run) {
      const sharper = withRecords && hasRecords(run) ? [...(await withRecords.cases(sequences, run))] : [];
      if (sharper.length > 0) return sharper;
      // The engine asks again in later rounds. The cases would be the same, and would delete row after row.
      const { failures } = run.once(shared);
      if (failures.has(definition)) return failures.get(definition) ?? [];
      failures.set(definition, new Set());
      return casesFromHtml(definition, run, sequences);
    },

    async checkCase(run, given) {
      if (!given.variant?.includes(ON_LISTING)) {
        assume(withRecords && hasRecords(run));
        return withRecords.checkCase(run, given);
      }
      const violation = await checkConfirming(definition, run, given);
      if (violation && !violation.isAdvice) run.once(shared).failures.get(definition)?.add(given);
      return violation;
    },
  });
}

async function casesFromHtml(definition: ListingLaw, run: Subject, sequences: readonly Sequence[]): Promise<Case[]> {
  const [usual = {}] = hasRecords(run) ? [(await recordSetups(run)).paged] : sequences.map(({ setup }) => setup);
  const [harmless, deleting]: [Case[], Case[]] = [[], []];
  for (const { place, visit } of await listingsIn(run, usual, sequences)) {
    for (const { steps = [], variant = "" } of (await attempt(async () => definition.cases(visit))) ?? []) {
      const one = { setup: visit.setup, steps: [...visit.entrance, ...steps], variant: variant + ON_LISTING + place };
      (definition.deletes?.(variant) ? deleting : harmless).push(one);
    }
  }
  return [...harmless, ...deleting];
}

/** The engine would replay a case many times. One that deletes is tried once more at most, on the rows that are left. */
async function checkConfirming(definition: ListingLaw, run: Subject, given: Case): Promise<Violation | undefined> {
  const violation = await checkOnce(definition, run, given);
  const deletes = definition.deletes?.(given.variant?.split(ON_LISTING)[0] ?? "");
  if (!violation || !deletes) return violation;
  const tryAgain = async (): Promise<Violation | "held"> => (await checkOnce(definition, run, given)) ?? "held";
  return deletes === "a row or two" && (await attempt(tryAgain)) === "held"
    ? undefined
    : { ...violation, isConfirmed: true };
}

/** A delete that crashes on a full and fresh page is no-crash's, which comes back for the deletes. */
function isPlainDelete(visit: Visit): boolean {
  if (!(visit instanceof ListingVisit) || visit.steps.some((step) => step.do === "switch-tab")) return false;
  const { page } = visit.last;
  return page.rows.length > 1 && page.offering("delete").some(({ action }) => action === visit.failedStep?.item);
}

async function checkOnce(definition: ListingLaw, run: Subject, given: Case): Promise<Violation | undefined> {
  const [variant = "", place = ""] = given.variant?.split(ON_LISTING) ?? [];
  const ending = await orCrash(
    followListing(run, place, given).then(async (visit) => {
      const verdict = await definition.check(visit, variant);
      return verdict && { visit, at: visit.start.page.rows[0]?.nodes ?? [], ...verdict };
    }),
  );
  if (!(ending instanceof Crash)) return ending;
  // no-crash has had its turn, so the first of these laws to meet a new crash reports it.
  const isNew = ending.visit.failedStep && !isPlainDelete(ending.visit);
  if (!isNew) throw ending;
  return crashViolation(ending);
}
