// Explores in a browser. A step there costs fifty of the client's, so this does not try sequences for their own sake:
// it takes each thing on offer once, by the shortest way, and first those that the client could not.
import type { Action, Field } from "../../page/dom/model.js";
import { leadsElsewhere } from "../../page/dom/read-actions.js";
import { valueOf } from "../../page/dom/screen.js";
import { complaintsIn } from "../../page/forms/complaints.js";
import { isWrite } from "../../page/actions/intent.js";
import { hasOwnHandler } from "../../page/script/own-script.js";
import { arbitraries, supply } from "./arbitraries.js";
import type { Allowance } from "../visit/budget.js";
import { type Case, type Sequence, sequenceOf } from "../cases/cases.js";
import type { Exploration } from "./exploration.js";
import { fillFor, Guesses, openFields } from "../visit/filling.js";
import { attempt, Crash, Inconclusive } from "../visit/inconclusive.js";
import { isDelete, type Move, movesOn, stepFor } from "./moves.js";
import type { Run } from "../visit/run.js";
import type { Step } from "../visit/steps.js";
import type { Visit } from "../visit/visit.js";
import { walk } from "./walker.js";

/** The steps lead to the page on which the move is on offer. */
interface Stop extends Case {
  readonly move?: Step;
  /** Set if the whole form is filled before the move. */
  readonly filling?: { readonly guesses: Guesses; readonly attempts: number };
  readonly rank: number;
  readonly key: string;
  readonly needsScript: boolean;
  readonly deletes: boolean;
}

const RANKS = { onlyInBrowser: 0, withHandler: 1, again: 2, asTheClient: 3, link: 4 };
export const TOUR_WEIGHTS = { first: 24, deletes: 4 };
export const TOUR_WEIGHT: number = TOUR_WEIGHTS.first + TOUR_WEIGHTS.deletes;
const DEEP_FACTOR = 10;
const NOISE_REPEATS = 2;
const MAX_LENGTH = 40;
const MAX_GUESSES = 4;
/** Of the moves of one kind, such as a row's commands or a menu's entries, each further one waits a little longer. */
const RANK_OF_SIBLING = 0.3;
const MAX_SIBLINGS = 12;

/** `starts` lead to pages that have something for a browser. The first is the page as it opens. */
export async function tourHost(run: Run, starts: readonly Case[]): Promise<Exploration> {
  const setup = starts[0]?.setup ?? {};
  const tour = new Tour(run, starts);
  const first = await attempt(() => run.open(setup));
  if (first) await run.learnNoise(first, NOISE_REPEATS);
  const sequences = await tour.go(run.budget.share(TOUR_WEIGHTS.first, DEEP_FACTOR));

  const plans = supply(arbitraries.sequence(), run.seed);
  const more = async (): Promise<Sequence[]> => {
    const walked = await walk(run, setup, plans.next().value, { roams: false, sparesData: tour.sparesData });
    return walked.map((sequence) => ({ ...sequence, needsScript: true }));
  };
  const none: Exploration = { sequences: [], drifts: [], more: async () => [] };
  const explore = async (): Promise<Exploration> => {
    tour.sparesData = false;
    return { ...none, sequences: await tour.go(run.budget.share(TOUR_WEIGHTS.deletes, DEEP_FACTOR)) };
  };
  return { sequences, drifts: [], more, ...(tour.hasDeletesLeft && { deletes: { planned: none, explore } }) };
}

class Tour {
  /** Whether deletes wait until the laws have had the data. */
  sparesData: boolean;
  readonly #run: Run;
  readonly #stops: Stop[];
  readonly #known = new Set<string>();
  readonly #siblings = new Map<string, number>();
  #visit: Visit | undefined;

  constructor(run: Run, starts: readonly Case[]) {
    this.#run = run;
    this.sparesData = !run.host.isControl && !run.options.reset;
    this.#stops = starts.map((start, at) => ({
      ...start,
      rank: Math.min(at, 1),
      key: "",
      needsScript: false,
      deletes: false,
    }));
  }

  get hasDeletesLeft(): boolean {
    return this.sparesData && this.#stops.some(({ deletes }) => deletes);
  }

  async go(allowance: Allowance): Promise<Sequence[]> {
    const sequences: Sequence[] = [];
    this.#visit = undefined;
    for (let stop = this.#next(); stop; stop = allowance.remains() ? this.#next() : undefined) {
      try {
        const visit = await this.#play(stop);
        const needsScript = stop.needsScript || visit.last.sent === "script";
        sequences.push({ ...sequenceOf(visit), needsScript });
        this.#planFilled(stop, visit);
        this.#planTicked(stop, visit);
        if (visit.steps.length < MAX_LENGTH) this.#planMoves({ ...stop, needsScript }, visit);
      } catch (error) {
        this.#visit = undefined;
        if (error instanceof Crash) sequences.push({ ...sequenceOf(error.visit, true), needsScript: true });
        else if (!(error instanceof Inconclusive)) throw error;
      }
    }
    return sequences;
  }

  #next(): Stop | undefined {
    const cost = ({ rank, steps }: Stop): number => rank + Math.min(steps.length, 5) / 10;
    const open = this.#stops.filter(({ deletes }) => !deletes || !this.sparesData);
    const next = open.reduce((best, stop) => (cost(stop) < cost(best as Stop) ? stop : best), open[0]);
    if (next) this.#stops.splice(this.#stops.indexOf(next), 1);
    return next;
  }

  async #play({ setup, steps, move, filling }: Stop): Promise<Visit> {
    let visit = this.#visit;
    if (visit?.setup !== setup || !visit.steps.every((step, at) => step === steps[at]))
      visit = this.#visit = await this.#run.open(setup);
    await visit.play(steps.slice(visit.steps.length));
    if (move?.do === "click")
      await fillFor(visit, move.on, { everything: filling !== undefined, guesses: filling?.guesses });
    if (move) await visit.take(move);
    return visit;
  }

  /** A click that may send the form is made again with the form filled, until the page takes the values. */
  #planFilled(stop: Stop, { previous, last }: Visit): void {
    const { item, intent, sent } = last;
    if (item?.kind !== "action" || item.attaches) return;
    const { guesses = new Guesses(this.#run), attempts = 0 } = stop.filling ?? {};
    if (stop.filling) {
      const complaints = complaintsIn(previous, last);
      if (complaints.length === 0) return guesses.accept();
      if (attempts >= MAX_GUESSES || !guesses.revise(previous, complaints)) return;
    } else {
      const uploads = previous.view.actions.some((other) => other.attaches && this.#run.permits(other));
      const maySend = item.submits || isWrite(intent) || (item.role === "button" && sent !== "nothing");
      const isBeyondClient = stop.needsScript || sent === "script" || sent === "nothing";
      if (!maySend || !(uploads || (isBeyondClient && openFields(this.#run, previous).length > 0))) return;
    }
    const rank = Math.min(stop.rank, RANKS.withHandler) + 0.5;
    this.#stops.push({ ...stop, filling: { guesses, attempts: attempts + 1 }, rank, needsScript: true });
  }

  /** A command for the ticked rows does nothing until one is. The last box is the likeliest to be a row's. */
  #planTicked(stop: Stop, { steps, previous, last: { item, intent, screen } }: Visit): void {
    if (item?.kind !== "action" || !isWrite(intent) || screen.live?.madeRequest || previous.step?.do === "enter")
      return;
    const box = openFields(this.#run, previous).findLast((field) => valueOf(previous.screen, field) === false);
    if (!box || stop.filling) return;
    const tick = stepFor(previous, { item: box, value: true });
    this.#stops.push({ ...stop, steps: [...steps.slice(0, -1), tick], rank: stop.rank + 0.5, needsScript: true });
  }

  #planMoves(from: Stop, { setup, steps, previous, last }: Visit): void {
    const hosting = setup.hosting ?? "";
    const before = new Set([...previous.view.actions, ...previous.view.fields].map(nameOf));
    for (const group of movesOn(last, (item) => this.#run.permits(item))) {
      for (const move of group.members) {
        const first = `${hosting} ${group.key} ${nameOf(move.item)}`;
        // The same Save does something else in a dialog that another link has opened.
        const isOpenedAnew = from.needsScript && !before.has(nameOf(move.item)) && group.kind === "click";
        const key = this.#known.has(first) && isOpenedAnew ? `${from.key} > ${first}` : first;
        const [rank, siblings] = [this.#rankOf(move), this.#siblings.get(hosting + group.key) ?? 0];
        if (rank === undefined || this.#known.has(key) || siblings >= (rank === RANKS.asTheClient ? 1 : MAX_SIBLINGS))
          continue;
        this.#known.add(key).add(`${from.key} > ${first}`);
        this.#siblings.set(hosting + group.key, siblings + 1);
        this.#stops.push({
          setup,
          steps,
          move: stepFor(last, move),
          rank: Math.max(rank, key === first ? 0 : RANKS.again) + siblings * RANK_OF_SIBLING,
          key: first,
          needsScript: from.needsScript || rank !== RANKS.asTheClient,
          deletes: isDelete(move),
        });
      }
    }
  }

  /** Nothing for input that sets nothing off, which the client has seen to. */
  #rankOf({ item }: Move): number | undefined {
    const wasTaken = this.#run.client?.coverage.hasUsed(item) === true;
    if (item.kind === "action" && item.byScript) return leadsElsewhere(item.node) ? RANKS.link : RANKS.onlyInBrowser;
    const nodes = item.kind === "field" ? [item, ...item.choices].map(({ node }) => node) : [item.node];
    const posts = item.kind === "action" || item.postBack !== undefined;
    if (posts && !wasTaken) return RANKS.onlyInBrowser;
    if (nodes.some(hasOwnHandler)) return RANKS.withHandler;
    return posts ? RANKS.asTheClient : wasTaken ? undefined : RANKS.again;
  }
}

/** Those that differ only in a number are one. */
function nameOf({ role, label, name }: Action | Field): string {
  return `${role} ${label} ${name}`.replace(/\d+/g, "#");
}
