import type { Action } from "../../page/dom/model.js";
import { complaintsIn } from "../../page/forms/complaints.js";
import { type Check, checksFor } from "../../page/forms/validation.js";
import { Frame } from "./frame.js";

export interface GuardedAction {
  readonly title: string;
  /** What turned the form down last. */
  readonly message: string;
}

/** The actions that validation stands in front of, and whether a submit has got past it. */
export class ValidationLog {
  readonly #guarded = new Map<string, GuardedAction>();
  readonly #passed = new Set<string>();
  readonly #complaints = new Set<string>();

  /** `undefined` if no validation was met. */
  get anyPassed(): boolean | undefined {
    return this.#guarded.size === 0 ? undefined : this.neverPassed.length < this.#guarded.size;
  }

  get neverPassed(): GuardedAction[] {
    return [...this.#guarded].filter(([name]) => !this.#passed.has(name)).map(([, action]) => action);
  }

  recordStop(name: string, title: string, { field, message }: Check): void {
    this.#guarded.set(name, { title, message: about(field.label || field.name, message) });
  }

  recordRefusal(name: string, title: string, message: string): void {
    if (!this.#passed.has(name)) this.#guarded.set(name, { title, message: about(undefined, message) });
  }

  /** `after` is missing if the click crashed or led away, which shows that its handler ran. */
  recordReply(name: string, title: string, action: Action, before: Frame, after: Frame | undefined): void {
    if (this.#passed.has(name) && this.#guarded.has(name)) return;
    const complaints = after ? complaintsIn(before, after, this.#complaints) : [];
    for (const { text, key } of complaints) this.#complaints.add(text).add(key);
    const [first] = complaints;
    if (first) this.#guarded.set(name, { title, message: about(first.field, first.text) });
    else this.#passed.add(name);
    if (!first && checksFor(before.screen, action).length > 0) this.#guarded.set(name, { title, message: "" });
  }
}

function about(field: string | undefined, message: string): string {
  return [field, message && `"${message}"`].filter(Boolean).join(": ");
}
