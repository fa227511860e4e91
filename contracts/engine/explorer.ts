import { hiddenFields } from "../client/screen.js";
import { stopsClick } from "../client/validation.js";
import type { Setup } from "../hosts/setup.js";
import { complaintsIn } from "../reading/complaints.js";
import type { Allowance } from "./budget.js";
import { type Sequence, sequenceOf } from "./cases.js";
import { type Effects, effectsIn } from "./effects.js";
import { fillFor, type FillOptions, Guesses, openFields } from "./filling.js";
import { Crash, Inconclusive } from "./inconclusive.js";
import { awkwardTyping, fillEverything, isDelete, type Move, type MoveGroup, movesOn, stepFor } from "./moves.js";
import type { Run } from "./run.js";
import { type ClickStep, IDLE, type Step } from "./steps.js";
import { buttonsOf, variationsOf } from "./submissions.js";
import type { Frame, Visit } from "./visit.js";

interface Candidate {
  readonly steps: readonly Step[];
  /** After the steps, the form is filled for this click, and then it is made. */
  readonly submit?: { readonly click: ClickStep; readonly fill: FillOptions };
  /** How many steps were chosen. Those that only satisfy validators are not counted. */
  readonly depth: number;
  readonly move: string;
  /** This move together with the one before it. */
  readonly pair: string;
  readonly handicap: number;
  readonly deletes?: boolean;
  /** Whether it is one of the ways to send a form, which have requests of their own. */
  readonly isSubmission?: boolean;
  /** Whether it goes on a path that is known to yield nothing new, to find what the page keeps out of sight. */
  readonly insists?: boolean;
  /** What to try next. The visit is missing if it did not end on the page. */
  followUps?(visit: Visit | undefined): Candidate[];
}

export interface ExplorerOptions {
  /** How many of the allowance's requests are only for sending forms. Default: 0, and forms get no special care. */
  readonly formRequests?: number;
  /** Whether deletes wait for `exploreDeletes`. */
  readonly sparesData?: boolean;
  onVisit?(visit: Visit): void;
}

const MAX_MEMBERS = 6;
const MAX_LENGTH = 12;
const MAX_GUESSES = 14;
/** How often a move is made after one effect without bringing anything new, before that is given up. */
const MAX_BARREN_TRIES = 2;
/** How often a step is taken in a row. A page that changes with each gets `MAX_LENGTH`. */
const SILENT_REPEATS = 6;
/** Handicaps that put a candidate behind all others, and ahead of them. */
const [LAST, AT_ONCE] = [1000, -1000];
const AWKWARD = "type awkwardly";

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
  readonly #barrenTries = new Map<string, number>();
  readonly #repeated = new Set<string>();
  #queue: Candidate[] = [{ steps: [], depth: 0, move: "", pair: "", handicap: 0 }];
  #postponed: Candidate[] | undefined;
  #formRequests: number;
  #onVisit: ((visit: Visit) => void) | undefined;
  #visit: Visit | undefined;

  constructor(run: Run, setup: Setup, { formRequests = 0, sparesData = false, onVisit }: ExplorerOptions = {}) {
    this.#run = run;
    this.#setup = setup;
    this.#effects = run.once(effectsIn);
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
      this.#queue = this.#queue.filter(({ isSubmission }) => isSubmission);
    }
    return sequences;
  }

  /** Goes on from the deletes that were put off. */
  exploreDeletes(allowance: Allowance): Promise<Sequence[]> {
    this.#queue = this.#postponed ?? [];
    this.#postponed = this.#visit = this.#onVisit = undefined;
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
    this.#effects?.note(visit);
    if (!candidate.insists) this.#enqueue(this.#repetition(visit, candidate));
    this.#enqueue(candidate.followUps?.(visit) ?? []);
    const state = stateOf(visit.last);
    if (!this.#states.has(state) && candidate.depth < MAX_LENGTH) {
      const from = { ...candidate, steps: visit.steps };
      const groups = movesOn(visit.last, (item) => this.#run.permits(item), this.#run.values);
      this.#enqueue(this.#submissions(visit.last, groups, from));
      this.#enqueue(continuations(this.#run, visit.last, groups, from, sequences.length));
    }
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

  /** Once nothing else is left, each move that posts is made again and again, at one request each. */
  #repetition({ last: { step, item, sent }, steps }: Visit, from: Candidate): Candidate[] {
    const move = step && item && sent !== "nothing" ? this.#effects?.of(step)?.move : undefined;
    if (!step || move === undefined || from.deletes || this.#repeated.has(move)) return [];
    this.#repeated.add(move);
    const again = (before: readonly Step[], count: number): Candidate => ({
      steps: [...before, { ...step }],
      depth: from.depth + count - 1,
      move: from.move,
      pair: `${from.move} > ${from.move}`,
      handicap: count === 2 ? LAST : AT_ONCE,
      insists: true,
      followUps(visit) {
        // An input can be given the same value again only if the page has reset it.
        if (!visit || visit.last.sent === "nothing") return [];
        const isSilent = visit.changes(visit.previous.view, visit.view).length === 0;
        return count < (isSilent ? SILENT_REPEATS : MAX_LENGTH) ? [again(visit.steps, count + 1)] : [];
      },
    });
    return [again(steps, 2)];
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

function continuations(
  run: Run,
  frame: Frame,
  groups: readonly MoveGroup[],
  from: Candidate,
  salt: number,
): Candidate[] {
  const isUnsent = frame.screen.unsent.length > 0;
  const next = (steps: Step[], move: string, handicap: number): Candidate => ({
    steps: [...from.steps, ...steps],
    depth: from.depth + steps.length,
    move,
    pair: `${from.move} > ${move}`,
    handicap,
  });
  const input = from.move === AWKWARD ? "awkward input" : "input";
  const making = (member: Move, group: MoveGroup, rank: number): Candidate[] => {
    // A click that carries input is a different move from the same click without.
    const sendsInput = isUnsent && group.kind === "click";
    const step = stepFor(frame, member);
    const move = sendsInput ? `${group.key} with ${input}` : group.key;
    const candidate = { ...next([step], move, rank + (isUnsent && !sendsInput ? 2 : 0)), deletes: isDelete(member) };
    const stop = member.item.kind === "action" ? stopsClick(frame.screen, member.item) : undefined;
    if (!stop || step.do !== "click") return [candidate];
    // What was just entered is the point of the sequence, so it is not corrected.
    if (frame.screen.unsent.includes(stop.field)) return [];
    const keep = frame.screen.unsent.map(({ name }) => name);
    return [{ ...candidate, steps: from.steps, submit: { click: step, fill: { keep } } }];
  };
  const fill = isUnsent ? [] : fillEverything(frame, groups);
  return [
    ...groups.flatMap((group) =>
      representatives(group, run.seed + salt).flatMap((member, rank) => making(member, group, rank)),
    ),
    ...(run.host.isControl && !isUnsent ? awkwardTyping(frame, groups).map((step) => next([step], AWKWARD, 1)) : []),
    ...(fill.length > 0 ? [next(fill, "fill everything", 1 - fill.length)] : []),
    ...(from.move === "idle" ? [] : [next([{ ...IDLE }], "idle", isUnsent ? 0 : 2)]),
  ];
}

/** One from the middle, as the first is where wrong code is most often right by luck; then the last and the first. */
function representatives({ members }: MoveGroup, salt: number): MoveGroup["members"] {
  const middle = members.length > 2 ? 1 + (Math.abs(salt) % (members.length - 2)) : members.length - 1;
  const order = new Set([middle, members.length - 1, 0, ...members.slice(0, MAX_MEMBERS).keys()]);
  return [...order].slice(0, MAX_MEMBERS).flatMap((index) => members[index] ?? []);
}
