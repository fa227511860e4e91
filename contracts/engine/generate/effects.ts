// What a step did, apart from the data that it did it with. Choosing Tea and choosing Ale have one effect, unless one
// of them changes another part of the page, or brings other actions. A default run of a page ends when it finds no new
// ones.
import { placeOf } from "../../page/dom/dom.js";
import type { Action, Field } from "../../page/dom/model.js";
import { sizeOfState } from "../../page/dom/screen.js";
import type { Line, View } from "../../page/dom/view.js";
import { idInAnyRow, nameInAnyRow, withoutNumbers } from "../../page/identity/families.js";
import { repeatsIn } from "../../page/identity/repeated-names.js";
import { Frame } from "../visit/frame.js";
import type { Run } from "../visit/run.js";
import { kindOf, type Step } from "../visit/steps.js";
import type { Visit } from "../visit/visit.js";

export interface Effect {
  /** The same for the same command in any row, and for any text or option of one input. */
  readonly move: string;
  /** Equal for equal effects. */
  readonly key: string;
  /** Whether it is input that waits for the next postback. */
  readonly isUnsent: boolean;
  /** Whether the step reached the server and changed nothing in sight. What it did, if anything, is hidden. */
  readonly isSilent: boolean;
  /** Whether the hidden fields too are as long as they were, and no input went with them. */
  readonly isLoop: boolean;
  /** Whether the page that it gave has an id or a name twice. */
  readonly repeatsNames: boolean;
}

/** The effects of the steps that exploring took. Sequences and the cases made from them share their step objects. */
export class Effects {
  readonly #run: Run;
  readonly #ofStep = new WeakMap<Step, Effect>();
  readonly #ids = new Map<string, string>();
  readonly #moves = new Set<string>();
  readonly #seen = new Set<string>();

  constructor(run: Run) {
    this.#run = run;
  }

  /** Grows whenever an effect is seen for the first time, or for the first time after some move of the page's own. */
  get variety(): number {
    return this.#seen.size;
  }

  /** How many different moves the page has been given. */
  get moves(): number {
    return this.#moves.size;
  }

  /** Nothing, for a step that a law has made up, or that gave no page. */
  of(step: Step): Effect | undefined {
    return this.#ofStep.get(step);
  }

  note({ frames }: Visit): void {
    for (const [at, frame] of frames.entries()) {
      const before = frames[at - 1];
      if (!before || !frame.step || this.#ofStep.has(frame.step)) continue;
      const effect = this.#effectOf(frame.step, before, frame);
      this.#ofStep.set(frame.step, effect);
      if (!frame.item) continue;
      const earlier = before.item && before.step && this.of(before.step);
      this.#moves.add(effect.move);
      this.#seen.add(effect.key);
      if (earlier) this.#seen.add(`${earlier.move} > ${effect.key}`);
    }
  }

  #effectOf(step: Step, before: Frame, { item, sent, intent, screen, view }: Frame): Effect {
    const move = [kindOf(step), item && controlOf(item), step.do === "enter" && step.value === false].join();
    const changed = this.#run
      .changes(before.view, view)
      .flatMap(({ removed, added }) => [...removed.map(marked("-")), ...added.map(marked("+"))]);
    const sendsInput = sent !== "nothing" && before.screen.unsent.length > 0;
    const key = this.#idOf([move, sent, intent, sendsInput, asSet(changed), offersOf(view)].join("\n"));
    const isSilent = sent !== "nothing" && changed.length === 0;
    const isLoop = isSilent && !sendsInput && sizeOfState(screen) === sizeOfState(before.screen);
    const isUnsent = step.do === "enter" && sent === "nothing";
    return { move, key, isUnsent, isSilent, isLoop, repeatsNames: repeatsIn(screen.document).length > 0 };
  }

  #idOf(description: string): string {
    if (!this.#ids.has(description)) this.#ids.set(description, String(this.#ids.size));
    return this.#ids.get(description) as string;
  }
}

/** A control's requests are cheap, and a deep run is to use its time. Neither has any use for effects. */
export function effectsIn(run: Run): Effects | undefined {
  return run.host.has.cheapRequests || run.budget.isDeep || run.browser ? undefined : new Effects(run);
}

const asSet = (texts: readonly string[]): string => [...new Set(texts)].sort().join();

const controlOf = ({ name, postBack }: Action | Field): string =>
  `${nameInAnyRow(name)} ${withoutNumbers(postBack?.argument ?? "")}`;

function offersOf({ actions, fields }: View): string {
  return asSet([...actions, ...fields.filter(({ disabled }) => !disabled)].map(controlOf));
}

/** By the nearest element with an id, the same for all rows. */
function marked(sign: string): (line: Line) => string {
  return ({ kind, node }) => `${sign}${kind} ${idInAnyRow(placeOf(node).split("/")[0] ?? "")}`;
}
