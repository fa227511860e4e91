// Finds the listings of a page or a control, and the ways to filter them.
import type { Setup } from "../../hosts/setup.js";
import type { Field, FieldValue } from "../../page/dom/model.js";
import { dropNumbers } from "../../page/identity/families.js";
import type { RowPage } from "../../page/rows/row-page.js";
import type { Listing } from "../../page/rows/model.js";
import { readListings } from "../../page/rows/read.js";
import { type Case, onPage, type Sequence } from "../cases/cases.js";
import { attempt } from "../visit/attempt.js";
import { type RowVisit, subjectView } from "../visit/row-visit.js";
import { resolveTarget, type Step, stepFor } from "../visit/steps.js";
import { Subject } from "../visit/subject.js";
import type { Visit } from "../visit/visit.js";
import { followListing } from "./listing-effects.js";

/** A listing, by a visit that has just reached it. */
export interface FoundListing {
  readonly place: string;
  readonly visit: RowVisit;
}

const MAX = { listings: 3, entrances: 3, entranceSteps: 3, fields: 3, filters: 2 };

const memo = (): { found?: Promise<FoundListing[]> } => ({});

/** The listings on the opening page, and those that the explored sequences came to. They are looked for once. */
export function listingsIn(subject: Subject, setup: Setup, sequences: readonly Sequence[]): Promise<FoundListing[]> {
  return (subject.once(memo).found ??= survey(subject, setup, sequences));
}

async function survey(subject: Subject, setup: Setup, sequences: readonly Sequence[]): Promise<FoundListing[]> {
  const opened = await attempt(() => subject.open(setup));
  if (!opened) return [];
  const seen = new Map<string, { listing: Listing; entrance: Case }>();
  const note = ({ last, steps, setup: its }: Visit): void => {
    for (const listing of readListings(subjectView(subject, last)))
      if (!seen.has(listing.place)) seen.set(listing.place, { listing, entrance: { setup: its, steps } });
  };
  note(opened);
  for (const entrance of entrancesIn(sequences, opened)) {
    const visit = await attempt(() => subject.play(entrance.setup, entrance.steps));
    if (visit) note(visit);
  }

  const found: FoundListing[] = [];
  const likeliest = [...seen].sort(([, a], [, b]) => interestOf(b.listing) - interestOf(a.listing));
  for (const [place, { entrance }] of likeliest.slice(0, MAX.listings)) {
    const visit = await attempt(() => followListing(subject, place, entrance));
    if (visit) found.push({ place, visit });
  }
  return found;
}

/** What can be done with it counts for more than its size. */
function interestOf({ rows, columns, pager }: Listing): number {
  const offers = [
    pager.links.length > 0 || pager.list !== undefined,
    columns.length > 0,
    columns.some(({ actions }) => actions.length > 0),
    rows.some(({ actions, fields }) => actions.length + fields.length > 0),
  ];
  return offers.filter(Boolean).length - 1 / rows.flatMap(({ values }) => values).length;
}

/** The ways to something that the opening page does not offer, such as the pager of a search's results. */
function entrancesIn(sequences: readonly Sequence[], opened: Visit): Case[] {
  const entrances = new Map<string, Case>();
  const short = onPage(sequences).filter(({ steps, writes }) => writes === 0 && steps.length <= MAX.entranceSteps + 1);
  for (const { setup, steps } of short.toSorted((a, b) => a.steps.length - b.steps.length)) {
    const last = steps.at(-1);
    if (steps.length < 2 || !last || !("on" in last) || resolveTarget(opened.view, last.on)) continue;
    const [container = ""] = dropNumbers(last.on.name ?? "").split(/\$ctr?l\$(?=[^$]*$)/);
    if (!entrances.has(container)) entrances.set(container, { setup, steps: steps.slice(0, -1) });
  }
  return [...entrances.values()].slice(0, MAX.entrances);
}

/** Visits in which an input outside the listing has changed which rows it shows. */
export async function filtered(visit: RowVisit): Promise<RowVisit[]> {
  const { run, start } = visit;
  const { page } = start;
  const inRows = new Set([...page.rows, ...(page.listing?.others ?? [])].flatMap(({ fields }) => fields));
  const isFilter = (field: Field): boolean =>
    !inRows.has(field) && field !== page.pageList && !field.disabled && !field.readOnly && run.permits(field);
  const found: RowVisit[] = [];
  for (const field of page.view.fields.filter(isFilter).slice(0, MAX.fields)) {
    const steps = stepsToFilter(visit, field);
    const tried = steps && (await attempt(() => visit.again([...visit.entrance, ...steps])));
    if (!tried || tried.last.page.rows.length < 2 || tried.last.page.signature === page.signature) continue;
    if (found.push(tried) === MAX.filters) break;
  }
  return found;
}

function stepsToFilter({ run, start }: RowVisit, field: Field): Step[] | undefined {
  const value = filterValue(field, start.page);
  if (value === undefined) return undefined;
  const enter = stepFor(start, { item: field, value });
  if (field.postBack) return run.intents.of(field) === "navigates" ? [enter] : undefined;
  const button = start.page.view.actions.find(({ node }) => (node.startIndex ?? 0) > (field.node.startIndex ?? 0));
  const applies = button && run.permits(button) && run.intents.of(button) === "navigates";
  const isListings = start.page.commands.some(({ action }) => action === button);
  return applies && !isListings ? [enter, stepFor(start, { item: button })] : undefined;
}

function filterValue({ role, initial, choices }: Field, { rows }: RowPage): FieldValue | undefined {
  if (typeof initial === "boolean") return !initial;
  if (typeof initial === "object") {
    const other = choices.findIndex(({ disabled }, at) => !disabled && !initial.includes(at));
    return other < 0 ? undefined : [other];
  }
  if (role !== "text box") return undefined;
  // The letter that is in the most rows but not in all leaves enough of them to sort and to page.
  const letters = rows.map(
    ({ values }) =>
      new Set(values.flatMap(({ kind, text }) => (kind === "text" && text.toLowerCase().match(/\p{L}/gu)) || [])),
  );
  const rowsWith = (letter: string): number => letters.filter((own) => own.has(letter)).length;
  return letters
    .flatMap((own) => [...own])
    .filter((letter) => rowsWith(letter) < rows.length)
    .sort((a, b) => rowsWith(b) - rowsWith(a))[0];
}
