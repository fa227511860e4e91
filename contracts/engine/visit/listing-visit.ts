import type { Host } from "../../hosts/host.js";
import type { Setup } from "../../hosts/setup.js";
import type { View } from "../../page/dom/view.js";
import { type Effects, type Followed, ListingPage } from "../../page/rows/listing-page.js";
import { readListings } from "../../page/rows/read.js";
import { RowNames } from "../../page/rows/row-names.js";
import type { RowID } from "../../page/rows/row-page.js";
import { Frame } from "./frame.js";
import { assume } from "./inconclusive.js";
import { type RowFrame, RowVisit } from "./row-visit.js";
import type { Run } from "./run.js";
import type { Step } from "./steps.js";

export type ListingFrame = RowFrame<ListingPage>;

/** Which listing to follow, and what its actions have been seen to do. */
export interface ListingPlace {
  readonly setup: Setup;
  readonly place: string;
  readonly effects: Effects;
}

const MAX_NAME_LENGTH = 60;

/** A control's siblings are not its business. */
export const subjectView = ({ host }: Run, frame: Frame): View => (host.has.builtPage ? frame.ownView : frame.view);

/** A visit that follows one listing by its HTML alone. */
export class ListingVisit extends RowVisit<Host, ListingFrame> {
  readonly #where: ListingPlace;
  #followed: Followed | undefined;

  private constructor(run: Run, where: ListingPlace) {
    super(run, where.setup);
    this.#where = where;
  }

  /** Inconclusive, if no page on the way has the listing. */
  static async of(run: Run, where: ListingPlace, steps: readonly Step[]): Promise<ListingVisit> {
    const visit = await (await new ListingVisit(run, where).open()).play(steps);
    assume(visit.#followed);
    return visit;
  }

  get mayWrite(): boolean {
    return this.run.host.allowsWrites;
  }

  override get start(): ListingFrame {
    return this.frames.find(({ page }) => page.listing) ?? this.opening;
  }

  /** The rows that this visit's deletes were meant for. */
  get deleted(): RowID[] {
    return this.frames.flatMap(({ verb, target }) => (verb === "delete" ? (target ?? []) : []));
  }

  again(steps: readonly Step[]): Promise<ListingVisit> {
    return ListingVisit.of(this.run, this.#where, steps);
  }

  rowsOn(pages: readonly ListingPage[]): RowID[][] {
    return pages.map(({ shown }) => [...shown]);
  }

  exists(id: RowID): boolean {
    return !this.deleted.includes(id);
  }

  protected nameOf(id: RowID): string {
    // A secret that is cut short would no longer be recognised.
    const name = this.run.host.redact(id);
    return `"${name.length > MAX_NAME_LENGTH ? `${name.slice(0, MAX_NAME_LENGTH)}…` : name}"`;
  }

  protected override read(frame: Frame): ListingFrame {
    const view = subjectView(this.run, frame);
    const first = this.#followed ? undefined : readListings(view).find(({ place }) => place === this.#where.place);
    if (first) this.#followed = { first, names: new RowNames(first) };
    return this.withPage(frame, new ListingPage(view, this.#followed, this.#where.effects));
  }
}
