import { hiddenFields } from "../../page/dom/screen.js";
import type { Setup } from "../../hosts/setup.js";
import { complaintsIn } from "../../page/forms/complaints.js";
import type { Allowance } from "../visit/budget.js";
import { type Candidate, continuations, MAX_LENGTH } from "./candidates.js";
import { type Sequence, sequenceOf } from "../cases/cases.js";
import { type Effects, effectsIn } from "./effects.js";
import { fillFor, type FillOptions, Guesses, openFields } from "../visit/filling.js";
import { HiddenState } from "./hidden-state.js";
import { Crash, Inconclusive } from "../visit/inconclusive.js";
import { isDelete, type Move, type MoveGroup, movesOn, stepFor } from "./moves.js";
import type { Run } from "../visit/run.js";
import type { ClickStep, Step } from "../visit/steps.js";
import { buttonsOf, variationsOf } from "./submissions.js";
import type { Frame, Visit } from "../visit/visit.js";

export interface ExplorerOptions {
  /** How many of the allowance's requests are only for sending forms. Default: 0, and forms get no special care. */
  readonly formRequests?: number;
  /** Whether deletes wait for `exploreDeletes`. */
  readonly sparesData?: boolean;
  /** Given these, it gives up what has stopped bringing new ones, and may end before its allowance does. */
  readonly effects?: Effects | undefined;
  onVisit?(visit: Visit): void;
}

const MAX_GUESSES = 14;
/** How often a move is made after one effect without bringing anything new, before that is given up. */
const MAX_BARREN_TRIES = 2;

/**
 * Tries short sequences, as many as the allowance permits. It goes breadth first, but a kind of move that has not been
 * tried jumps the queue, so that Select, Edit, type, Update is reached long before every pair of row links.
 */
export class Explorer {
  readonly #run: Run;
  readonly #setup: Setup;
  readonly #tries = new Map<string, number>();
  readonly #states = new Set<string>();
  readonly #forms = new Set<string>();
  readonly #takesForms: boolean;
  readonly #effects: Effects | undefined;
  readonly #hidden: HiddenState | undefined;
  readonly #barrenTries = new Map<string, number>();
  #queue: Candidate[] = [{ steps: [], depth: 0, move: "", pair: "", handicap: 0 }];
  #postponed: Candidate[] | undefined;
  #formRequests: number;
  #onVisit: ((visit: Visit) => void) | undefined;
  #visit: Visit | undefined;

  constructor(
    run: Run,
    setup: Setup,
    { formRequests = 0, sparesData = false, effects, onVisit }: ExplorerOptions = {},
  ) {
    this.#run = run;
    this.#setup = setup;
    this.#effects = effects;
    this.#hidden = this.#effects && new HiddenState(run, this.#effects);
    this.#formRequests = formRequests;
    this.#takesForms = formRequests > 0;
    this.#postponed = sparesData ? [] : undefined;
    this.#onVisit = onVisit;
  }

  /** The steps up to and with each click that was put off because it deletes, the shortest first. */
  get deletesToCome(): (readonly Step[])[] {
    const clicks = (this.#postponed ?? []).filter(({ steps, submit }) => !submit && steps.at(-1)?.do === "click");
    return clicks.toSorted((a, b) => a.depth - b.depth).map(({ steps }) => steps);
  }

  get hasPostponed(): boolean {
    return Boolean(this.#postponed?.length);
  }

  async explore(allowance: Allowance): Promise<Sequence[]> {
    const { budget } = this.#run;
    const sequences: Sequence[] = [];
    while (this.#queue.length > 0) {
      const candidate = takeCheapest(this.#queue, (other) => this.#cost(other));
      const lead = this.#leadOf(candidate);
      const barrenTries = this.#barrenTries.get(lead) ?? 0;
      if (barrenTries >= MAX_BARREN_TRIES) continue;
      for (const key of [candidate.move, candidate.pair]) this.#tries.set(key, (this.#tries.get(key) ?? 0) + 1);
      const [before, variety] = [budget.requests, this.#effects?.variety];
      await this.#try(candidate, sequences);
      if (lead) this.#barrenTries.set(lead, this.#effects?.variety === variety ? barrenTries + 1 : 0);
      if (candidate.isSubmission) this.#formRequests = Math.max(0, this.#formRequests - (budget.requests - before));
      const isFormWaiting = this.#formRequests > 0 && this.#queue.some(({ isSubmission }) => isSubmission);
      if (allowance.remains(this.#formRequests)) continue;
      if (!isFormWaiting || !allowance.remains()) break;
      this.#queue = this.#queue.filter(({ isSubmission, insists }) => isSubmission || insists);
    }
    return sequences;
  }

  /** Makes the repetitions that `explore` had no requests left for. */
  async exploreRepetitions(allowance: Allowance): Promise<Sequence[]> {
    const waiting = this.#queue.filter(({ insists }) => insists);
    return allowance.remains() ? this.#exploreFrom(waiting, allowance) : [];
  }

  /** Goes on from the deletes that were put off. */
  exploreDeletes(allowance: Allowance): Promise<Sequence[]> {
    const postponed = this.#postponed ?? [];
    this.#postponed = undefined;
    return this.#exploreFrom(postponed, allowance);
  }

  /** Other visits have come in between, so the last one is not continued, nor blamed for what has changed since. */
  #exploreFrom(queue: Candidate[], allowance: Allowance): Promise<Sequence[]> {
    this.#queue = queue;
    this.#visit = this.#onVisit = undefined;
    this.#formRequests = 0;
    return this.explore(allowance);
  }

  /** Names the candidates that stand or fall with this one, or is "" for one that is tried in any case. */
  #leadOf({ steps, submit, depth, move, pair, isSubmission, insists }: Candidate): string {
    const earlier = steps.at(submit ? -1 : -2);
    if (!this.#effects || !earlier || depth < 2 || isSubmission || insists) return "";
    // What a second step does with a first one's row or option may fail for that one alone.
    const isOtherMove = pair !== `${move} > ${move}`;
    return `${depth === 2 && isOtherMove ? JSON.stringify(earlier) : this.#effects.of(earlier)?.key} > ${move}`;
  }

  #cost({ depth, move, pair, handicap, isSubmission }: Candidate): number {
    if (isSubmission && this.#formRequests > 0) return depth + handicap;
    return depth + handicap + Math.min(this.#tries.get(move) ?? 0, 2) * 3 + (this.#tries.get(pair) ?? 0) * 2;
  }

  async #try(candidate: Candidate, sequences: Sequence[]): Promise<void> {
    let visit: Visit;
    try {
      visit = await this.#play(candidate);
    } catch (error) {
      this.#visit = undefined;
      if (error instanceof Crash) sequences.push(sequenceOf(error.visit, true));
      else if (error instanceof Inconclusive) this.#enqueue(candidate.followUps?.(undefined) ?? []);
      else throw error;
      return;
    }
    sequences.push(sequenceOf(visit));
    this.#run.once(effectsIn)?.note(visit);
    this.#enqueue(this.#hidden?.repetition(visit, candidate) ?? []);
    this.#enqueue(candidate.followUps?.(visit) ?? []);
    const state = stateOf(visit.last);
    if (!this.#states.has(state) && candidate.depth < MAX_LENGTH) {
      const from = { ...candidate, steps: visit.steps };
      const groups = movesOn(visit.last, (item) => this.#run.permits(item), this.#run.values);
      this.#enqueue(this.#submissions(visit.last, groups, from));
      this.#enqueue(continuations(this.#run, visit.last, groups, from, sequences.length));
    } else this.#enqueue(this.#hidden?.afterSilence(visit, candidate) ?? []);
    this.#states.add(state);
  }

  async #play({ steps, submit }: Candidate): Promise<Visit> {
    let visit = this.#visit;
    if (!visit?.steps.every((step, at) => step === steps[at])) {
      visit = this.#visit = await this.#run.open(this.#setup);
      this.#onVisit?.(visit);
    }
    await visit.play(steps.slice(visit.steps.length));
    if (!submit) return visit;
    await fillFor(visit, submit.click.on, submit.fill);
    await visit.take({ ...submit.click });
    return visit;
  }

  #enqueue(candidates: readonly Candidate[]): void {
    for (const candidate of candidates) ((candidate.deletes && this.#postponed) || this.#queue).push(candidate);
  }

  /** A form that has not been met is sent with each button: until the server takes it, then with each option. */
  #submissions(frame: Frame, groups: readonly MoveGroup[], from: Candidate): Candidate[] {
    const run = this.#run;
    const fields = this.#takesForms && frame.screen.unsent.length === 0 ? openFields(run, frame) : [];
    const form = [...new Set(fields.map(({ name }) => name.replace(/\d+(?=.*\$)/g, "#")))].join();
    if (form === "") return [];
    return buttonsOf(run, frame, groups).flatMap(({ key, action }) => {
      if (this.#forms.has(`${key} ${form}`)) return [];
      this.#forms.add(`${key} ${form}`);
      const click = stepFor(frame, { item: action }) as ClickStep;
      const sending = (steps: readonly Step[], fill: FillOptions, handicap: number, move?: Move): Candidate => ({
        steps: [...from.steps, ...steps],
        submit: { click, fill },
        depth: from.depth + 1,
        move: `${key} with a full form`,
        pair: `${from.move} > ${key} with a full form`,
        handicap,
        deletes: isDelete({ item: action }) || (move !== undefined && isDelete(move)),
        isSubmission: true,
      });
      const guesses = new Guesses(run);
      const attempt = (count: number): Candidate => ({
        ...sending([], { everything: true, guesses }, count === 0 ? 0 : 0.5),
        followUps(visit) {
          const complaints = visit ? complaintsIn(visit.previous, visit.last) : [];
          if (complaints.length === 0) guesses.accept();
          else if (visit && count < MAX_GUESSES && guesses.revise(visit.previous, complaints))
            return [attempt(count + 1)];
          return variationsOf(run, frame, groups, action).map(({ steps, fill, rank, move }) =>
            sending(steps, fill, 1.25 + rank / 100, move),
          );
        },
      });
      return [attempt(0)];
    });
  }
}

function takeCheapest(queue: Candidate[], cost: (candidate: Candidate) => number): Candidate {
  const costs = queue.map(cost);
  const cheapest = costs.reduce((best, value, at) => (value < (costs[best] as number) ? at : best), 0);
  return queue.splice(cheapest, 1)[0] as Candidate;
}

/**
 * State is opaque and may be encrypted anew each time, but its length tells some pages apart that look the same, once
 * Mono's padding is gone.
 */
function stateOf({ view, screen }: Frame): string {
  return `${view.signature}\n${screen.unsent.length > 0} ${
    hiddenFields(screen)
      .get("__VIEWSTATE")
      ?.replace(/A{12,}/g, "").length
  }`;
}
