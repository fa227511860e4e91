import type { Host } from "../../hosts/host.js";
import type { Command, Verb } from "../../page/rows/commands.js";
import type { RowID, RowPage } from "../../page/rows/row-page.js";
import { Frame } from "./frame.js";
import { type Pages, turnPages, type Walk } from "./paging.js";
import { NEW_TAB, type Step } from "./steps.js";
import { Visit } from "./visit.js";

/** A frame whose page has been read as rows and the commands on them. */
export interface RowFrame<Page extends RowPage = RowPage> extends Frame {
  readonly page: Page;
  /** What was clicked, and the row beside which it stood. */
  readonly command: Command | undefined;
  readonly target: RowID | undefined;
  /** The command's verb. Choosing from a list of pages is "page" too. */
  readonly verb: Verb | undefined;
}

/** A visit that follows the rows of one listing. The laws of listings are written against it. */
export abstract class RowVisit<Serving extends Host = Host, Seen extends RowFrame = RowFrame> extends Visit<
  Serving,
  Seen
> {
  readonly typed = new Set<string>();

  abstract get mayWrite(): boolean;
  /** Another visit to the same listing. */
  abstract again(steps: readonly Step[]): Promise<RowVisit<Serving, Seen>>;
  /** The rows of each page. */
  abstract rowsOn(pages: readonly Seen["page"][]): RowID[][];
  /** Whether the row's record was still there at that frame. */
  abstract exists(id: RowID, frame: Seen): boolean;
  protected abstract nameOf(id: RowID): string;

  /** The first frame that shows the listing. */
  get start(): Seen {
    return this.opening;
  }

  /** The steps that lead there. */
  get entrance(): Step[] {
    return this.steps.slice(0, this.frames.indexOf(this.start));
  }

  /** Whether it shows several records at a time. */
  get isList(): boolean {
    return this.start.page.shown.length > 1;
  }

  names(ids: readonly RowID[]): string {
    return ids.map((id) => this.nameOf(id)).join(", ") || "no record";
  }

  /** Turns the pages, from this one on. */
  allRows(walk: Walk = {}): Promise<Pages<Seen["page"]>> {
    return turnPages(this, walk);
  }

  /** What a new tab shows now. */
  freshPage(): Promise<Seen["page"]> {
    return this.#inFreshTab(async () => this.last.page);
  }

  /** What a new tab lists now, on so many pages at most. */
  freshRows(limit?: number): Promise<Pages<Seen["page"]>> {
    return this.#inFreshTab(() => this.allRows({ limit }));
  }

  /** The look is left out of the visit's steps. */
  #inFreshTab<T>(look: () => Promise<T>): Promise<T> {
    return this.aside(() => this.play([NEW_TAB, ...this.entrance]).then(look));
  }

  protected withPage<Page extends RowPage>(frame: Frame, page: Page): RowFrame<Page> {
    const before = this.frames.at(-1)?.page;
    const command = before?.commands.find(({ action }) => action === frame.item);
    const verb = command?.verb ?? (frame.item && frame.item === before?.pageList ? "page" : undefined);
    return Object.assign(frame, { page, command, verb, target: command && before?.targetOf(command.action) });
  }
}
