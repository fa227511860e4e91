import { NotExercised } from "../../define/outcomes.js";
import type { Exploration, PostponedDeletes } from "../generate/exploration.js";
import type { Finding, LawSearch } from "./law-search.js";
import type { Run } from "../visit/run.js";
import type { SequenceLaw } from "../sequence-law.js";

/** How far the search for one law has got. */
export interface Progress {
  readonly search: LawSearch;
  failure: Finding | undefined;
  /** Nothing, if saved cases were all that was tried. */
  readonly explored: Exploration | undefined;
}

/** The part of a law's weight that goes to the sequences with deletes, on a page that has them. */
export const DELETES_SHARE = 0.25;

/**
 * Keeps a run from destroying the data that it needs. Every law is tried on the sequences without deletes before any is
 * tried on one with a delete, and the laws that are about deletes get the first rows.
 */
export class Rounds {
  readonly #run: Run;
  readonly #laws: ReadonlyMap<string, SequenceLaw>;
  readonly #firstRound: (id: string, law: SequenceLaw) => Promise<Progress>;
  readonly #begun = new Map<string, Promise<Progress>>();
  /** The laws that were begun ahead of their turn. */
  readonly #ahead = new Set<string>();
  readonly #failed = new Set<string>();
  #deletes: Promise<Exploration> | undefined;

  /** `laws` are those that the suite is going to check, in order. */
  constructor(
    run: Run,
    laws: ReadonlyMap<string, SequenceLaw>,
    firstRound: (id: string, law: SequenceLaw) => Promise<Progress>,
  ) {
    this.#run = run;
    this.#laws = laws;
    this.#firstRound = firstRound;
  }

  /** Whether a failure was found ahead of the law's turn. */
  hasFailed(id: string): boolean {
    return this.#failed.has(id);
  }

  async search(id: string, law: SequenceLaw): Promise<Progress> {
    // A law that is checked again, as in a test that is retried, searches again.
    const progress = await (this.#ahead.delete(id) ? (this.#begun.get(id) as Promise<Progress>) : this.#begin(id, law));
    const postponed = progress.explored?.deletes;
    if (progress.failure || !postponed) return progress;
    const explored = await (this.#deletes ??= this.#exploreDeletes(postponed));
    if (!law.follows?.some((other) => this.#run.laws.hasFailed(other)))
      await this.#goOn(progress, law, explored, law.isAboutDeletes ? DELETES_SHARE / 2 : DELETES_SHARE);
    return progress;
  }

  #begin(id: string, law: SequenceLaw): Promise<Progress> {
    const begun = this.#firstRound(id, law);
    this.#begun.set(id, begun);
    return begun;
  }

  async #exploreDeletes({ planned, explore }: PostponedDeletes): Promise<Exploration> {
    const aboutDeletes: [Progress, SequenceLaw][] = [];
    for (const [id, law] of this.#laws) {
      if (!this.#begun.has(id)) this.#ahead.add(id);
      const progress = await (this.#begun.get(id) ?? this.#begin(id, law)).catch(leaveSkipForItsTurn);
      if (progress?.failure || progress?.search.defects?.found.length) this.#failed.add(id);
      if (progress && !progress.failure && law.isAboutDeletes) aboutDeletes.push([progress, law]);
    }
    for (const [progress, law] of aboutDeletes)
      await this.#goOn(progress, law, planned, DELETES_SHARE / 2).catch(leaveSkipForItsTurn);
    return explore();
  }

  async #goOn(progress: Progress, { weight = 1 }: SequenceLaw, explored: Exploration, share: number): Promise<void> {
    progress.failure ??= await progress.search.through(explored, this.#run.budget.share(weight * share));
  }
}

function leaveSkipForItsTurn(error: unknown): undefined {
  if (error instanceof NotExercised) return undefined;
  throw error;
}
