import { Control } from "../../../controls/core/control.js";
import { type Listener, node } from "../../../controls/core/control-node.js";
import { handlesPostBackEvent } from "../../../controls/core/post-data.js";
import type { PageObserver, Phase } from "../../../controls/core/request-context.js";
import { DataSourceControl } from "../../../controls/data/data-source-control.js";
import { answersVisitor, type Observation, type RaisedEvent } from "../observation.js";
import type { Result } from "../operations.js";
import type { RunawayGuard } from "./runaways.js";
import { Instances } from "./tree.js";

/** An event with the objects that it carried. */
export interface LiveEvent extends Pick<RaisedEvent, "name" | "during"> {
  readonly control: Control;
  readonly args: unknown;
  readonly listeners: readonly Listener[];
  /** Where the control stood then. A handler may take it off the page. */
  readonly standing: EventSender | undefined;
}

type EventSender = Pick<RaisedEvent, "uniqueID" | "hasViewState">;

const LIFECYCLE_EVENTS = new Set(["init", "load", "preRender", "unload", "dataBinding"]);
const NO_LISTENERS: readonly Listener[] = [];
const ARGUMENT_DEPTH = 3;

const standingOf = (control: Control): EventSender => ({
  uniqueID: control.uniqueID,
  hasViewState: control.isViewStateEnabled,
});

/** Watches one request. Most requests are never asked about, so it makes plain data of what it saw only on demand. */
export class Observer implements PageObserver, Observation {
  /** The instance under test, once the page has built it. */
  subject: Control | undefined;
  /** The subject's events, and those of other controls apart from their lifecycle's. */
  readonly liveEvents: LiveEvent[] = [];
  readonly results: Record<string, Result> = {};
  readonly instances: Instances = new Instances();
  readonly isPostBack: boolean;
  cause: Observation["cause"];
  readonly #notes: [Phase, string][] = [];
  readonly #runaways: RunawayGuard;
  #phase: Phase = "construction";
  #work = 0;
  #events: RaisedEvent[] | undefined;

  constructor(runaways: RunawayGuard, isPostBack: boolean) {
    this.isPostBack = isPostBack;
    this.#runaways = runaways;
  }

  get events(): RaisedEvent[] {
    return (this.#events ??= this.liveEvents
      .filter(
        ({ control, during }) =>
          (control === this.subject || during !== "other") && !(control instanceof DataSourceControl),
      )
      .map((event) => this.#plainEvent(event)));
  }

  get trace(): string[] {
    const byPhase = new Map<Phase, string[]>();
    for (const [phase, what] of this.#notes)
      if (phase !== "unload") byPhase.set(phase, [...(byPhase.get(phase) ?? []), what]);
    const brief = (notes: string[]): string =>
      notes.filter((what, at) => what !== notes[at - 1] || what === "createChildControls").join(", ");
    return [...byPhase].map(([phase, notes]) => `${phase}: ${brief(notes)}`);
  }

  entered(phase: Phase): void {
    this.#phase = phase;
    if (phase === "unload") this.#runaways.finished(this.#work);
  }

  initializing(): void {
    this.#runaways.check(++this.#work, this.#phase);
  }

  raised(control: Control, name: string, args: unknown): void {
    this.#runaways.check(++this.#work, this.#phase);
    if (control !== this.subject && (LIFECYCLE_EVENTS.has(name) || !control.parent)) return;
    const during = this.#phase === "changeEvents" || this.#phase === "postBackEvent" ? this.#phase : "other";
    const listeners = control[node].listeners?.get(name) ?? NO_LISTENERS;
    const standing = answersVisitor({ name, during }) ? standingOf(control) : undefined;
    this.liveEvents.push({ control, name, during, args, listeners, standing });
    if (control === this.subject) this.note(name);
    else if (during !== "other") this.note(`${control.id} raised ${name}`);
  }

  calling(control: Control, hook: string): void {
    if (control === this.subject) this.note(hook);
  }

  dispatching(target: string, control: Control | undefined): void {
    this.cause = { target, reached: control && handlesPostBackEvent(control) ? control.uniqueID : undefined };
  }

  note(what: string): void {
    this.#notes.push([this.#phase, what]);
  }

  #plainEvent({ control, name, during, args, listeners, standing }: LiveEvent): RaisedEvent {
    const { uniqueID, hasViewState } = standing ?? standingOf(control);
    return {
      name,
      during,
      type: control.constructor.name,
      uniqueID,
      hasViewState,
      isSubject: control === this.subject,
      handlers: listeners.map((listener) => `${listener.name} ${String(listener)}`),
      args: standing && this.#plainValue(args, ARGUMENT_DEPTH),
    };
  }

  /** What is not spelt out keeps its identity, so that events about different things never look the same. */
  #plainValue(value: unknown, depth: number): unknown {
    if (typeof value !== "object" || value === null || value instanceof Date) return value;
    if (value instanceof Control) return { $control: value.uniqueID, $instance: this.instances.numberOf(value) };
    if (depth === 0) return { $instance: this.instances.numberOf(value) };
    const entries = Object.entries(value instanceof Map || value instanceof Set ? [...value] : value);
    return Object.fromEntries(entries.map(([name, inner]) => [name, this.#plainValue(inner, depth - 1)]));
  }
}
