// The cases of the Listing laws. A law is tried on each listing that the HTML shows, unless a control's records are
// known and give it cases of its own.
import {
  assume,
  attempt,
  type Case,
  ControlHost,
  type ControlSubject,
  Crash,
  crashViolation,
  followListing,
  type Host,
  listingsIn,
  orCrash,
  type PropertyLaw,
  recordSetups,
  RowVisit,
  type Search,
  type Sequence,
  Subject,
  type Symptom,
  type Violation,
  Visit,
} from "../kit.js";
import { orUnreadable, playOnRecords, type RecordCase } from "../support/each-step.js";

export interface ListingCase<Move extends string = string> extends RecordCase {
  /** Where the listing stands. A case without a place follows the control's records. */
  readonly place?: string | undefined;
  /** What the law does after the case's steps. */
  readonly scenario?: readonly Move[];
}

/** A case on one listing. Its steps go on from where the listing first shows. */
export type Continuation<Move extends string> = Partial<Pick<ListingCase<Move>, "steps" | "scenario">>;

interface Sources<Move extends string> {
  fromRecords?(subject: ControlSubject): Promise<ListingCase<Move>[]>;
  /** The visit has just reached the listing, and other laws use it too, so go on with `visit.again`. */
  fromHtml(visit: RowVisit): Continuation<Move>[] | Promise<Continuation<Move>[]>;
}

/** The laws about state that is lost. Such a defect shows in a listing too. */
export const LOSES_STATE = ["partial-equals-full", "idle-postback", "first-click"];
export const EVERY_CASE: Search = { weight: "every case", browser: "where script leads" };

/** A saved case keeps its scenario and its place in its variant, as "sort, edit on the listing at #Grid tr". */
const [BETWEEN_MOVES, BEFORE_PLACE] = [", ", " on the listing at "];

const casesByLaw = (): Map<unknown, ListingCase[]> => new Map();
const violationsByCase = (): Map<Case, Violation> => new Map();

export const deletesRows = (scenario: readonly string[] = []): boolean =>
  scenario.includes("delete") || scenario.includes("clear-page");

export function hasRecords(subject: Subject): subject is ControlSubject {
  return subject.host instanceof ControlHost && subject.host.description.kinds.includes("rows");
}

export function listingCases<Move extends string>({
  fromRecords,
  fromHtml,
}: Sources<Move>): Pick<PropertyLaw<Host, ListingCase<Move>>, "cases" | "restore"> {
  return {
    async cases(sequences, subject) {
      if (!fromRecords || !hasRecords(subject)) return onEachListing(subject, sequences, fromHtml);
      const known = await fromRecords(subject);
      return orUnreadable(known.length > 0 ? known : await onEachListing(subject, sequences, fromHtml), subject);
    },

    restore(saved) {
      const [moves, place] = saved.variant?.split(BEFORE_PLACE) ?? [];
      return { ...saved, place, scenario: moves ? (moves.split(BETWEEN_MOVES) as Move[]) : [] };
    },
  };
}

async function onEachListing<Move extends string>(
  subject: Subject,
  sequences: readonly Sequence[],
  fromHtml: Sources<Move>["fromHtml"],
): Promise<ListingCase<Move>[]> {
  // The engine asks again in later rounds, and when a test is retried. The cases would be the same, and would delete
  // row after row, so only those that have failed are given again.
  const earlier = subject.once(casesByLaw).get(fromHtml) as ListingCase<Move>[] | undefined;
  if (earlier) return earlier.filter((given) => subject.once(violationsByCase).has(given));

  const usual = hasRecords(subject) ? (await recordSetups(subject)).paged : (sequences[0]?.setup ?? {});
  const cases: ListingCase<Move>[] = [];
  for (const { place, visit } of await listingsIn(subject, usual, sequences)) {
    for (const { steps = [], scenario = [] } of (await attempt(() => fromHtml(visit))) ?? []) {
      const variant = scenario.join(BETWEEN_MOVES) + BEFORE_PLACE + place;
      cases.push({ setup: visit.setup, steps: [...visit.entrance, ...steps], variant, place, scenario });
    }
  }
  cases.sort((a, b) => Number(deletesRows(a.scenario)) - Number(deletesRows(b.scenario)));
  subject.once(casesByLaw).set(fromHtml, cases);
  return cases;
}

type Judge<Move extends string, Seen> = (visit: RowVisit, scenario: readonly Move[]) => Promise<Seen | undefined>;

/** A check that takes the case's steps, following its rows, and has `judge` go on from there. */
export function onRows<Move extends string, Seen extends Symptom = Symptom>(judge: Judge<Move, Seen>) {
  return async (subject: Subject, given: ListingCase<Move>): Promise<Violation | (Violation & Seen) | undefined> => {
    const { place, scenario = [] } = given;
    if (place === undefined) {
      assume(hasRecords(subject));
      return judged(await playOnRecords(subject, given), scenario, judge);
    }
    const violations = subject.once(violationsByCase);
    const check = (): Promise<Violation | undefined> =>
      orNewCrash(followListing(subject, place, given).then((visit) => judged(visit, scenario, judge)));
    const found = deletesRows(scenario) ? (violations.get(given) ?? (await confirmed(check, scenario))) : await check();
    if (found && !found.isAdvice) violations.set(given, found);
    return found;
  };
}

async function judged<Move extends string, Seen extends Symptom>(
  visit: RowVisit,
  scenario: readonly Move[],
  judge: Judge<Move, Seen>,
): Promise<(Violation & Seen) | undefined> {
  const seen = await judge(visit, scenario);
  return seen && { visit, at: visit.start.page.rows[0]?.nodes ?? [], ...seen };
}

/**
 * The engine would replay a case many times, and deleted rows do not come back. So a case that deletes a row is tried
 * once more, on the rows that are left, and one that deletes a whole page is not.
 */
async function confirmed(
  check: () => Promise<Violation | undefined>,
  scenario: readonly string[],
): Promise<Violation | undefined> {
  const found = await check();
  if (!found) return undefined;
  const holdsNow = !scenario.includes("clear-page") && (await attempt(async () => !(await check())));
  return holdsNow ? undefined : { ...found, isConfirmed: true };
}

/** no-crash has had its turn, so the first of these laws to meet a new crash reports it. */
async function orNewCrash(check: Promise<Violation | undefined>): Promise<Violation | undefined> {
  const ending = await orCrash(check);
  if (!(ending instanceof Crash)) return ending;
  if (!ending.visit.failedStep || isPlainDelete(ending.visit)) throw ending;
  return crashViolation(ending);
}

/** A delete that crashes on a full and fresh page is left to no-crash, which tries a page's deletes later. */
function isPlainDelete(visit: Visit): boolean {
  if (!(visit instanceof RowVisit) || visit.steps.some((step) => step.do === "switch-tab")) return false;
  const { page } = visit.last;
  return page.rows.length > 1 && page.offering("delete").some(({ action }) => action === visit.failedStep?.item);
}
