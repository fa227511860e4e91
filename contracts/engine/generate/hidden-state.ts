// A page that looks the same may have changed all the same, in its session or a static field. The explorer goes by
// looks, so these sequences are added to its own.
import { type Candidate, continuations, MAX_LENGTH, representatives } from "./candidates.js";
import type { Effects } from "./effects.js";
import { movesOn } from "./moves.js";
import type { Run } from "../visit/run.js";
import type { Step } from "../visit/steps.js";
import type { Visit } from "../visit/visit.js";

/** What is plainly new comes first. A repetition waits for all else, and then goes on in one visit. */
const PENALTIES = { afterSilence: 4, firstRepeat: 1000, furtherRepeat: -1000 };

export class HiddenState {
  readonly #run: Run;
  readonly #effects: Effects;
  readonly #silences = new Set<string>();
  readonly #repeated = new Set<string>();

  constructor(run: Run, effects: Effects) {
    this.#run = run;
    this.#effects = effects;
  }

  /** Each other move that posts, after a step that showed nothing and may have left something on the server. */
  afterSilence({ last, steps }: Visit, from: Candidate): Candidate[] {
    const run = this.#run;
    const effect = last.step && last.item && this.#effects.of(last.step);
    if (!effect?.isSilent || from.isRepetition || this.#silences.has(effect.key)) return [];
    this.#silences.add(effect.key);
    const groups = movesOn(last, (item) => run.permits(item))
      .filter(({ key }) => key !== from.move)
      .map((group) => ({ ...group, members: representatives(group, run.seed).slice(0, 1) }))
      .filter(({ members: [first] }) => first?.item.kind === "action" || first?.item.postBack);
    return continuations(run, last, groups, { ...from, steps }, 0)
      .filter(({ move }) => move !== "idle")
      .map((next) => ({ ...next, penalty: next.penalty + PENALTIES.afterSilence }));
  }

  /** Each move that posts is made again and again, from where it was first made, at one request each. */
  repetition({ last: { step, item, sent }, steps }: Visit, from: Candidate): Candidate[] {
    const move = step && item && sent !== "nothing" ? this.#effects.of(step)?.move : undefined;
    if (!step || move === undefined || from.deletes || this.#repeated.has(move)) return [];
    this.#repeated.add(move);
    const again = (before: readonly Step[], count: number): Candidate => ({
      setup: from.setup,
      steps: [...before, { ...step }],
      depth: from.depth + count - 1,
      move: from.move,
      pair: `${from.move} > ${from.move}`,
      penalty: count === 2 ? PENALTIES.firstRepeat : PENALTIES.furtherRepeat,
      isRepetition: true,
      // An input can be given the same value again only if the page has reset it.
      followUps: (visit) =>
        visit && visit.last.sent !== "nothing" && count < MAX_LENGTH ? [again(visit.steps, count + 1)] : [],
    });
    return [again(steps, 2)];
  }
}
