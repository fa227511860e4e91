import type { Setup } from "../../hosts/setup.js";
import { hiddenFields } from "../../page/dom/screen.js";
import { complaintsIn } from "../../page/forms/complaints.js";
import { nameInAnyRow } from "../../page/identity/families.js";
import type { Allowance } from "../visit/budget.js";
import { type FillOptions, Guesses, openFields } from "../visit/filling.js";
import { Frame } from "../visit/frame.js";
import { Inconclusive } from "../visit/inconclusive.js";
import type { Run } from "../visit/run.js";
import { type ClickStep, type Move, type Step, stepFor } from "../visit/steps.js";
import { Crash, Visit } from "../visit/visit.js";
import { type Candidate, continuations, MAX_LENGTH } from "./candidates.js";
import { type Effects, effectsIn } from "./effects.js";
import { type Agenda, takeCheapest } from "./explorer.js";
import { HiddenState } from "./hidden-state.js";
import { isDelete, type MoveGroup, movesOn } from "./moves.js";
import { buttonsOf, variationsOf } from "./submissions.js";

export interface BreadthFirstOptions {
  /** How many of the allowance's requests are only for sending forms. Default: 0, and forms get no special care. */
  readonly formRequests?: number;
  /** Whether deletes wait for `onlyDeletes`. */
  readonly sparesData?: boolean;
  /** Given these, it gives up what has stopped bringing new ones, and may end before its allowance does. */
  readonly effects?: Effects | undefined;
  onVisit?(visit: Visit): void;
}

const MAX_GUESSES = 14;
/** How often a move is made after one effect without bringing anything new, before that is given up. */
const MAX_FRUITLESS_TRIES = 2;

/**
 * Tries short sequences, as many as the allowance permits. It goes breadth first, but a kind of move that has not been
 * tried jumps the queue, so that Select, Edit, type, Update is reached long before every pair of row links.
 */
export class BreadthFirst implements Agenda<Candidate> {
  readonly #run: Run;
  readonly #tries = new Map<string, number>();
  readonly #states = new Set<string>();
  readonly #forms = new Set<string>();
  readonly #takesForms: boolean;
  readonly #effects: Effects | undefined;
  readonly #hidden: HiddenState | undefined;
  readonly #fruitlessTries = new Map<string, number>();
  #queue: Candidate[];
  #postponed: Candidate[] | undefined;
  #formRequests: number;
  #onVisit: ((visit: Visit) => void) | undefined;
  /** How things stood when the latest candidate was taken. */
  #before = { requests: 0, variety: undefined as number | undefined, lead: "" };

  constructor(
    run: Run,
    setup: Setup,
    { formRequests = 0, sparesData = false, effects, onVisit }: BreadthFirstOptions = {},
  ) {
    this.#run = run;
    this.#queue = [{ setup, steps: [], depth: 0, move: "", pair: "", penalty: 0 }];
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

  /** From now on it has only the repetitions that it had no requests left for. */
  onlyRepetitions(): this {
    return this.#restartWith(this.#queue.filter(({ isRepetition }) => isRepetition));
  }

  /** From now on it has the deletes that were put off, and what follows from them. */
  onlyDeletes(): this {
    const postponed = this.#postponed ?? [];
    this.#postponed = undefined;
    return this.#restartWith(postponed);
  }

  take(): Candidate | undefined {
    for (let candidate; (candidate = takeCheapest(this.#queue, (other) => this.#cost(other)));) {
      const lead = this.#leadOf(candidate);
      if ((this.#fruitlessTries.get(lead) ?? 0) >= MAX_FRUITLESS_TRIES) continue;
      for (const key of [candidate.move, candidate.pair]) this.#tries.set(key, (this.#tries.get(key) ?? 0) + 1);
      this.#before = { requests: this.#run.budget.requests, variety: this.#effects?.variety, lead };
      return candidate;
    }
    return undefined;
  }

  opened(visit: Visit): void {
    this.#onVisit?.(visit);
  }

  learn(candidate: Candidate, ending: Visit | Crash | Inconclusive, count: number): undefined {
    if (ending instanceof Visit) this.#planFrom(ending, candidate, count);
    if (ending instanceof Inconclusive) this.#enqueue(candidate.followUps?.(undefined) ?? []);
    const { requests, variety, lead } = this.#before;
    const isFruitless = this.#effects?.variety === variety;
    if (lead) this.#fruitlessTries.set(lead, isFruitless ? (this.#fruitlessTries.get(lead) ?? 0) + 1 : 0);
    if (candidate.isSubmission)
      this.#formRequests = Math.max(0, this.#formRequests - (this.#run.budget.requests - requests));
  }

  /** Once the general requests are spent, only the forms go on. */
  goesOn(allowance: Allowance): boolean {
    if (allowance.remains(this.#formRequests)) return true;
    const isFormWaiting = this.#formRequests > 0 && this.#queue.some(({ isSubmission }) => isSubmission);
    if (!isFormWaiting || !allowance.remains()) return false;
    this.#queue = this.#queue.filter(({ isSubmission, isRepetition }) => isSubmission || isRepetition);
    return true;
  }

  /** Other visits have come in between, so the last one is not blamed for what has changed since. */
  #restartWith(queue: Candidate[]): this {
    this.#queue = queue;
    this.#onVisit = undefined;
    this.#formRequests = 0;
    return this;
  }

  /** Names the candidates that stand or fall with this one, or is "" for one that is tried in any case. */
  #leadOf({ steps, submit, depth, move, pair, isSubmission, isRepetition }: Candidate): string {
    const earlier = steps.at(submit ? -1 : -2);
    if (!this.#effects || !earlier || depth < 2 || isSubmission || isRepetition) return "";
    // What a second step does with a first one's row or option may fail for that one alone.
    const isOtherMove = pair !== `${move} > ${move}`;
    return `${depth === 2 && isOtherMove ? JSON.stringify(earlier) : this.#effects.of(earlier)?.key} > ${move}`;
  }

  #cost({ depth, move, pair, penalty, isSubmission }: Candidate): number {
    if (isSubmission && this.#formRequests > 0) return depth + penalty;
    return depth + penalty + Math.min(this.#tries.get(move) ?? 0, 2) * 3 + (this.#tries.get(pair) ?? 0) * 2;
  }

  #planFrom(visit: Visit, candidate: Candidate, salt: number): void {
    this.#run.once(effectsIn)?.note(visit);
    this.#enqueue(this.#hidden?.repetition(visit, candidate) ?? []);
    this.#enqueue(candidate.followUps?.(visit) ?? []);
    const state = stateOf(visit.last);
    if (!this.#states.has(state) && candidate.depth < MAX_LENGTH) {
      const from = { ...candidate, steps: visit.steps };
      const groups = movesOn(visit.last, (item) => this.#run.permits(item), this.#run.values);
      this.#enqueue(this.#submissions(visit.last, groups, from));
      this.#enqueue(continuations(this.#run, visit.last, groups, from, salt));
    } else this.#enqueue(this.#hidden?.afterSilence(visit, candidate) ?? []);
    this.#states.add(state);
  }

  #enqueue(candidates: readonly Candidate[]): void {
    for (const candidate of candidates) ((candidate.deletes && this.#postponed) || this.#queue).push(candidate);
  }

  /** A form that has not been met is sent with each button: until the server takes it, then with each option. */
  #submissions(frame: Frame, groups: readonly MoveGroup[], from: Candidate): Candidate[] {
    const run = this.#run;
    const fields = this.#takesForms && frame.screen.unsent.length === 0 ? openFields(run, frame) : [];
    const form = [...new Set(fields.map(({ name }) => nameInAnyRow(name)))].join();
    if (form === "") return [];
    return buttonsOf(run, frame, groups).flatMap(({ key, action }) => {
      if (this.#forms.has(`${key} ${form}`)) return [];
      this.#forms.add(`${key} ${form}`);
      const click = stepFor(frame, { item: action }) as ClickStep;
      const sending = (steps: readonly Step[], fill: FillOptions, penalty: number, move?: Move): Candidate => ({
        setup: from.setup,
        steps: [...from.steps, ...steps],
        submit: { click, fill },
        depth: from.depth + 1,
        move: `${key} with a full form`,
        pair: `${from.move} > ${key} with a full form`,
        penalty,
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
