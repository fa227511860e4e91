// Explores in a browser. A step there costs fifty of the client's, so this does not try sequences for their own sake:
// it takes each thing on offer once, by the shortest way, and first those that the client could not.
import { isWrite } from "../../page/actions/intent.js";
import { leadsElsewhere } from "../../page/dom/read-actions.js";
import { valueOf } from "../../page/dom/screen.js";
import { complaintsIn } from "../../page/forms/complaints.js";
import { kindOfItem } from "../../page/identity/families.js";
import { hasOwnHandler } from "../../page/script/own-script.js";
import type { Case, Sequence } from "../cases/cases.js";
import { attempt } from "../visit/attempt.js";
import type { Allowance } from "../visit/budget.js";
import { Guesses, openFields } from "../visit/filling.js";
import { Inconclusive } from "../visit/inconclusive.js";
import { learnNoise } from "../visit/noise.js";
import type { Run } from "../visit/run.js";
import { type Move, stepFor } from "../visit/steps.js";
import { Subject } from "../visit/subject.js";
import { Crash, Visit } from "../visit/visit.js";
import { arbitraries, supply } from "./arbitraries.js";
import { DEEP_FACTOR, type Exploration, explorationOf } from "./exploration.js";
import { type Agenda, explore, type Route, takeCheapest } from "./explorer.js";
import { isDelete, movesOn } from "./moves.js";
import { walk } from "./walker.js";

interface Stop extends Route {
  /** How often the form has been sent filled in, with `submit.fill.guesses`. */
  readonly attempts?: number;
  readonly rank: number;
  readonly key: string;
  readonly needsScript: boolean;
  readonly deletes: boolean;
}

const RANKS = { onlyInBrowser: 0, withHandler: 1, again: 2, asTheClient: 3, link: 4 };
const TOUR_WEIGHTS = { first: 24, deletes: 4 };
export const TOUR_WEIGHT: number = TOUR_WEIGHTS.first + TOUR_WEIGHTS.deletes;
const NOISE_REPEATS = 2;
const MAX_LENGTH = 40;
const MAX_GUESSES = 4;
/** Of the moves of one kind, such as a row's commands or a menu's entries, each further one waits a little longer. */
const RANK_OF_SIBLING = 0.3;
const MAX_SIBLINGS = 12;

/** `starts` lead to pages that have something for a browser. The first is the page as it opens. */
export async function tour(subject: Subject, starts: readonly Case[]): Promise<Exploration> {
  const setup = starts[0]?.setup ?? {};
  const agenda = new Tour(subject, starts);
  const go = (weight: number): Promise<Sequence[]> =>
    explore(subject, agenda, subject.budget.share(weight, DEEP_FACTOR));
  const first = await attempt(() => subject.open(setup));
  if (first) await learnNoise(first, NOISE_REPEATS);

  const plans = supply(arbitraries.sequence(), subject.seed);
  const exploration = explorationOf(await go(TOUR_WEIGHTS.first), async () => {
    const walked = await walk(subject, setup, plans.next().value, { leavesPage: false, sparesData: agenda.sparesData });
    return walked.map((sequence) => ({ ...sequence, needsScript: true }));
  });
  if (!agenda.hasDeletesLeft) return exploration;
  const exploreDeletes = async (): Promise<Exploration> => {
    agenda.sparesData = false;
    return explorationOf(await go(TOUR_WEIGHTS.deletes));
  };
  return { ...exploration, deletes: { planned: explorationOf([]), explore: exploreDeletes } };
}

class Tour implements Agenda<Stop> {
  /** Whether deletes wait until the laws have had the data. */
  sparesData: boolean;
  readonly #run: Run;
  readonly #stops: Stop[];
  readonly #known = new Set<string>();
  readonly #siblings = new Map<string, number>();

  constructor(run: Run, starts: readonly Case[]) {
    this.#run = run;
    this.sparesData = !run.startsAfresh;
    const start = { key: "", needsScript: false, deletes: false };
    this.#stops = starts.map(({ setup, steps }, at) => ({ ...start, setup, steps, rank: Math.min(at, 1) }));
  }

  get hasDeletesLeft(): boolean {
    return this.sparesData && this.#stops.some(({ deletes }) => deletes);
  }

  take(): Stop | undefined {
    // A stop's last step is its move, unless that is a click. The steps before the move are the way to it.
    const lengthOfWay = ({ steps, submit, key }: Stop): number => steps.length - Number(key !== "" && !submit);
    return takeCheapest(this.#stops, (stop) =>
      stop.deletes && this.sparesData ? Infinity : stop.rank + Math.min(lengthOfWay(stop), 5) / 10,
    );
  }

  learn(stop: Stop, ending: Visit | Crash | Inconclusive): Partial<Sequence> {
    if (!(ending instanceof Visit)) return { needsScript: true };
    const needsScript = stop.needsScript || ending.last.sent === "script";
    this.#planFilled(stop, ending);
    this.#planTicked(stop, ending);
    if (ending.steps.length < MAX_LENGTH) this.#planMoves({ ...stop, needsScript }, ending);
    return { needsScript };
  }

  goesOn(allowance: Allowance): boolean {
    return allowance.remains();
  }

  /** A click that may send the form is made again with the form filled, until the page takes the values. */
  #planFilled(stop: Stop, { previous, last }: Visit): void {
    const { item, intent, sent } = last;
    if (item?.kind !== "action" || item.attaches || !stop.submit) return;
    const [{ attempts = 0 }, { guesses = new Guesses(this.#run) }] = [stop, stop.submit.fill];
    if (attempts > 0) {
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
    const submit = { ...stop.submit, fill: { everything: true, guesses } };
    this.#stops.push({ ...stop, submit, attempts: attempts + 1, rank, needsScript: true });
  }

  /** A command for the ticked rows does nothing until one is. The last box is the likeliest to be a row's. */
  #planTicked(stop: Stop, { steps, previous, last: { item, intent, screen } }: Visit): void {
    if (item?.kind !== "action" || !isWrite(intent) || screen.live?.madeRequest || previous.step?.do === "enter")
      return;
    const box = openFields(this.#run, previous).findLast((field) => valueOf(previous.screen, field) === false);
    if (!box || stop.attempts || !stop.submit) return;
    const tick = stepFor(previous, { item: box, value: true });
    this.#stops.push({ ...stop, steps: [...steps.slice(0, -1), tick], rank: stop.rank + 0.5, needsScript: true });
  }

  #planMoves(from: Stop, { setup, steps, previous, last }: Visit): void {
    const hosting = setup.hosting ?? "";
    const before = new Set([...previous.view.actions, ...previous.view.fields].map(kindOfItem));
    for (const group of movesOn(last, (item) => this.#run.permits(item))) {
      for (const move of group.members) {
        const first = `${hosting} ${group.key} ${kindOfItem(move.item)}`;
        // The same Save does something else in a dialog that another link has opened.
        const isOpenedAnew = from.needsScript && !before.has(kindOfItem(move.item)) && group.kind === "click";
        const key = this.#known.has(first) && isOpenedAnew ? `${from.key} > ${first}` : first;
        const [rank, siblings] = [this.#rankOf(move), this.#siblings.get(hosting + group.key) ?? 0];
        if (rank === undefined || this.#known.has(key) || siblings >= (rank === RANKS.asTheClient ? 1 : MAX_SIBLINGS))
          continue;
        this.#known.add(key).add(`${from.key} > ${first}`);
        this.#siblings.set(hosting + group.key, siblings + 1);
        const step = stepFor(last, move);
        this.#stops.push({
          setup,
          ...(step.do === "click" ? { steps, submit: { click: step, fill: {} } } : { steps: [...steps, step] }),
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
