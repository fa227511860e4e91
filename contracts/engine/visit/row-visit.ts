import type { Host } from "../../hosts/host.js";
import type { Operation, Results, TreeNode } from "../../hosts/operations.js";
import type { Setup } from "../../hosts/setup.js";
import type { PageDocument } from "../../page/dom/read-document.js";
import type { View } from "../../page/dom/view.js";
import type { Command, Verb } from "../../page/rows/commands.js";
import { type ListingEffects, type Followed, readListingPage } from "../../page/rows/listing-page.js";
import { readListings } from "../../page/rows/read.js";
import { RecordIndex } from "../../page/rows/record-index.js";
import { readRecordPage } from "../../page/rows/record-page.js";
import { RowNames } from "../../page/rows/row-names.js";
import type { RowID, RowPage } from "../../page/rows/row-page.js";
import type { Frame } from "./frame.js";
import { assume } from "./inconclusive.js";
import { ABOUT_RECORDS, KnownRecords } from "./known-records.js";
import type { Run } from "./run.js";
import { NEW_TAB, type Step } from "./steps.js";
import { Visit } from "./visit.js";

/** A frame whose page has been read as rows and the commands on them. */
export interface RowFrame extends Frame {
  readonly page: RowPage;
  /** What was clicked, and the row beside which it stood. */
  readonly command: Command | undefined;
  readonly target: RowID | undefined;
  /** The command's verb. Choosing from a list of pages is "page" too. */
  readonly verb: Verb | undefined;
  /** What the request that rendered this page told, which is an earlier one after going back or typing. */
  readonly results: Results;
}

/** Which listing to follow, and what its actions have been seen to do. */
export interface ListingPlace {
  readonly place: string;
  readonly effects: ListingEffects;
}

const MAX_NAME_LENGTH = 60;

/** A control's siblings are not its business. */
export const subjectView = ({ host }: Run, frame: Frame): View => (host.has.builtPage ? frame.ownView : frame.view);

/** A visit that follows rows: those of the listing at a given place, or else those that show a control's records. */
export class RowVisit<Serving extends Host = Host> extends Visit<Serving, RowFrame> {
  /** The texts that the visitor has entered. */
  readonly typed = new Set<string>();
  readonly #listing: ListingPlace | undefined;
  readonly #results = new Map<PageDocument, Results>();
  #followed: Followed | undefined;
  #known: KnownRecords | undefined;

  constructor(run: Run<Serving>, setup: Setup, operations?: readonly Operation[], listing?: ListingPlace) {
    super(run, setup, operations);
    this.#listing = listing;
  }

  /** Opens the page and takes the steps. It is inconclusive if no page on the way has the listing. */
  static async of<Serving extends Host>(
    run: Run<Serving>,
    setup: Setup,
    steps: readonly Step[] = [],
    listing?: ListingPlace,
  ): Promise<RowVisit<Serving>> {
    const visit = await new RowVisit(run, setup, listing ? undefined : ABOUT_RECORDS, listing).open();
    await visit.play(steps);
    assume(visit.#known ?? visit.#followed);
    return visit;
  }

  /** Another visit to the same rows. */
  again(steps: readonly Step[]): Promise<RowVisit<Serving>> {
    return RowVisit.of(this.run, this.setup, steps, this.#listing);
  }

  get knowsRecords(): boolean {
    return this.#known !== undefined;
  }
  /** These three are empty unless the records are known. */
  get index(): RecordIndex {
    return this.#known?.index ?? new RecordIndex([], []);
  }
  get keys(): readonly string[] {
    return this.index.keys;
  }
  get fields(): readonly string[] {
    return this.index.fields;
  }

  /** Of a control's records, only those that the kit supplies are put back for the next sequence. */
  get mayWrite(): boolean {
    return this.knowsRecords ? this.site.store !== undefined : this.run.host.allowsWrites;
  }

  /** The first frame that shows the rows. */
  get start(): RowFrame {
    return this.frames.find(({ page }) => page.listing) ?? this.opening;
  }

  /** The steps that lead there. */
  get entrance(): Step[] {
    return this.steps.slice(0, this.frames.indexOf(this.start));
  }

  /** Whether it shows several records at a time. */
  get isList(): boolean {
    return this.start.page.shown.length > 1;
  }

  /** The rows that this visit's deletes were meant for. */
  get deleted(): RowID[] {
    return this.frames.flatMap(({ verb, target }) => (verb === "delete" ? (target ?? []) : []));
  }

  idsIn({ records }: Frame): RowID[] {
    return records.map((record) => this.index.idOf(record));
  }

  /** Whether the row's record was still there at that frame. */
  exists(id: RowID, frame: Frame): boolean {
    return this.knowsRecords ? this.idsIn(frame).includes(id) : !this.deleted.includes(id);
  }

  /** For reports. */
  names(ids: readonly RowID[]): string {
    return ids.map((id) => this.#nameOf(id)).join(", ") || "no record";
  }

  /** What a new tab shows now. */
  freshPage(): Promise<RowPage> {
    return this.inFreshTab(async () => this.last.page);
  }

  /** Goes to the rows in a new tab, and looks there. That is left out of the visit's steps. */
  inFreshTab<T>(look: () => Promise<T>): Promise<T> {
    return this.aside(() => this.play([NEW_TAB, ...this.entrance]).then(look));
  }

  protected override read(frame: Frame): RowFrame {
    const { step, item, seen, screen } = frame;
    if (step?.do === "enter" && typeof step.value === "string") this.typed.add(step.value);
    if (seen) this.#results.set(screen.document, seen.results);
    const results = this.#results.get(screen.document) ?? {};
    const rows = this.#listing ? this.#readListing(frame, this.#listing) : this.#readRecords(frame, results);

    const before = this.frames.at(-1)?.page;
    const command = before?.commands.find(({ action }) => action === item);
    const verb = command?.verb ?? (item && item === before?.pageList ? "page" : undefined);
    return Object.assign(frame, rows, { results, command, verb, target: command && before?.targetOf(command.action) });
  }

  #readListing(frame: Frame, { place, effects }: ListingPlace): Pick<RowFrame, "page"> {
    const view = subjectView(this.run, frame);
    const first = this.#followed ? undefined : readListings(view).find((listing) => listing.place === place);
    if (first) this.#followed = { first, names: new RowNames(first) };
    return { page: readListingPage(view, this.#followed, effects) };
  }

  #readRecords(frame: Frame, results: Results): Pick<RowFrame, "page" | "records"> {
    this.#known ??= new KnownRecords(this.run.host, this.site, frame);
    const records = this.#known.after(frame);
    const control = results.tree?.value as TreeNode | undefined;
    return { records, page: readRecordPage(frame.ownView, { index: this.index, control, typed: this.typed }) };
  }

  #nameOf(id: RowID): string {
    if (this.knowsRecords) return this.index.nameOf(id);
    // A secret that is cut short would no longer be recognised.
    const name = this.run.host.redact(id);
    return `"${name.length > MAX_NAME_LENGTH ? `${name.slice(0, MAX_NAME_LENGTH)}…` : name}"`;
  }
}
