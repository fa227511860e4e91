import {
  type Action,
  attempt,
  countLines,
  isConvention,
  isSameOffer,
  type RowID,
  RowVisit,
  Subject,
  type Symptom,
  turnPages,
  type Violation,
  withCount,
} from "../kit.js";
import { hasRecords } from "./cases.js";

type Excused = Violation | undefined;

/** Records that no page of a control shows. */
export interface Missing extends Symptom {
  readonly missing?: readonly RowID[];
  /** How many the pages do show. Nothing, if the pager led nowhere. */
  readonly reached?: number | undefined;
}

/** None of these excuses is for a crash. */
function visitOf({ visit, fault }: Violation): RowVisit | undefined {
  return !fault && visit instanceof RowVisit ? visit : undefined;
}

/**
 * A control may leave a record out for what it holds. It then does so too when that record is the only one, and a page
 * that shows none of its records makes the case inconclusive.
 */
export async function recordIsFilteredOut(found: Violation & Missing, subject: Subject): Promise<Excused> {
  const [visit, id] = [visitOf(found), found.missing?.[0]];
  if (!visit || id === undefined) return found;
  const { data } = visit.setup;
  // A control's own records cannot be replaced, so nothing tells that it does not mean to.
  if (!data) return undefined;
  const alone = { ...visit.setup, data: { ...data, records: [visit.index.recordOf(id)] } };
  return (await RowVisit.of(subject, alone)).opening.page.shown.length > 0 ? found : undefined;
}

/** A control may show no more than so many records. It then shows no more when it is given twice as many. */
export async function showsOnlySoMany(found: Violation & Missing, subject: Subject): Promise<Excused> {
  const { visit, reached } = found;
  if (reached === undefined) return found;
  const more = withCount(visit.setup, 2 * (visit.setup.data?.records.length ?? 0) + 1);
  return more && (await turnPages(await RowVisit.of(subject, more))).reached.size > reached ? found : undefined;
}

/** Stock ASP.NET keeps a selection and an editor by row index, and a page's markup does not say what it is built on. */
export function keptByPositionByConvention(found: Violation, subject: Subject): Violation {
  const visit = visitOf(found);
  const isConventional = visit?.knowsRecords && hasRecords(subject) ? isConvention(subject, "rows-by-position") : visit;
  return isConventional ? { ...found, isAdvice: true } : found;
}

/** Such a control also selects or edits by position after the records have changed. A write must still go by key. */
export function staleRowsByConvention(found: Violation, subject: Subject): Violation {
  const visit = visitOf(found);
  if (!visit?.knowsRecords || visit.last.writes.some(({ kind }) => kind !== "insert")) return found;
  const haveChanged = String(visit.idsIn(visit.last)) !== String(visit.idsIn(visit.opening));
  return haveChanged ? keptByPositionByConvention(found, subject) : found;
}

/** The records that are left may be ones that the page does not list. */
export async function freshTabIsEmptyToo(found: Violation): Promise<Excused> {
  return (await visitOf(found)?.freshPage())?.shown.length === 0 ? undefined : found;
}

/** The delete may have brought an action that shows the rows again, as a question's "No" or a notice's "Back" does. */
export async function actionLeadsBackToRows(found: Violation, subject: Subject): Promise<Excused> {
  const visit = visitOf(found);
  if (!visit || visit.knowsRecords || visit.last.page.hasPager) return found;
  const isNew = (action: Action): boolean => !visit.previous.view.actions.some((old) => isSameOffer(old, action));
  const isHarmless = (action: Action): boolean =>
    subject.permits(action) && ["navigates", "cancels"].includes(subject.intents.of(action));
  const way = visit.view.actions.filter(isNew).findLast(isHarmless);
  const after = way && (await visit.aside(() => attempt(() => visit.use(way))));
  return after && after.page.shown.length > 0 ? undefined : found;
}

/** It is advice where a pager or a new link may still lead to the rows. */
export function pagerOrLinkRemains(found: Violation): Violation {
  const visit = visitOf(found);
  if (!visit || visit.knowsRecords) return found;
  const hasNewLink = visit.view.lines.some(
    ({ kind, text }) => kind === "link" && countLines(visit.previous.view, text) === 0,
  );
  return visit.last.page.hasPager || hasNewLink ? { ...found, isAdvice: true } : found;
}
