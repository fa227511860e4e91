import type { Action, Field } from "../client/model.js";
import type { View } from "../client/view.js";
import type { Frame } from "./run.js";
import { kindOf, STEP_KINDS, type StepKind } from "./steps.js";

/** Labels that differ only in their numbers are one action. */
const nameOf = ({ role, label }: Action): string => `${role} "${label.replace(/\d+/g, "#")}"`;
const MAX_REMEMBERED = 200;

/** What was done, against what could have been. */
export class Coverage {
  readonly #kinds = new Set<StepKind>();
  readonly #performed = new Set<string>();
  readonly #offered = new Map<string, string>();
  readonly #seen = new WeakSet<View>();
  readonly #refusal: (item: Action | Field) => string | undefined;

  constructor(refusal: (item: Action | Field) => string | undefined) {
    this.#refusal = refusal;
  }

  record({ step, item, view, screen }: Frame): void {
    if (step) this.#kinds.add(kindOf(step));
    if (item?.kind === "action" && this.#performed.size < 10 * MAX_REMEMBERED) this.#performed.add(nameOf(item));
    if (this.#seen.has(view) || this.#offered.size >= MAX_REMEMBERED) return;
    this.#seen.add(view);
    for (const label of screen.document.scriptOnly) this.#offered.set(`"${label}"`, "it needs a script engine");
    for (const action of view.actions) if (!this.#offered.has(nameOf(action))) this.#offered.set(nameOf(action), this.#refusal(action) ?? "no sequence reached it");
  }

  unreached(): string[] {
    return [
      ...STEP_KINDS.filter((kind) => !this.#kinds.has(kind)).map((kind) => `${kind} steps: none came up`),
      ...[...this.#offered].filter(([name]) => !this.#performed.has(name)).map(([name, reason]) => `${name}: ${reason}`),
    ];
  }
}
