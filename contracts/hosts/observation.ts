import type { Results } from "./operations.js";

/** One request to a control's page, seen from the inside. */
export interface Observation {
  /** Of the named operations. */
  readonly results: Results;
  /**
   * All the subject's events, and those that other controls raised during the change events and the postback event.
   * The events of data sources are left out.
   */
  readonly events: readonly RaisedEvent[];
  /** What the postback named as its cause, and whether a control that handles clicks answered to the name. */
  readonly cause: { readonly target: string; readonly reached: string | undefined } | undefined;
  /** What happened to the subject, as `phase: what, what`, for each phase in which something did. */
  readonly trace: readonly string[];
}

export interface RaisedEvent {
  readonly name: string;
  /** Whether it was raised for a changed input, for the click, or at some other time. */
  readonly during: "changeEvents" | "postBackEvent" | "other";
  /** The class and the unique id of the control that raised it. */
  readonly type: string;
  readonly uniqueID: string;
  readonly isSubject: boolean;
  readonly hasViewState: boolean;
  /** One entry for each handler, equal where the code and its target are. The kit's own are left out. */
  readonly handlers: readonly string[];
  /**
   * Three levels of its data, with each control as `{ $control: uniqueID }`. It may be left out if `during` is "other".
   */
  readonly args?: unknown;
}

/** Raised by building and binding, which may rightly happen any number of times. */
const BUILDING_EVENTS = /^(?:init|load|preRender|unload|dataBinding|dataBound)$|(?:Created|DataBound)$/;

export function answersVisitor({ name, during }: Pick<RaisedEvent, "name" | "during">): boolean {
  return during !== "other" && !BUILDING_EVENTS.test(name);
}

/** The events raised in answer to what the visitor did. */
export function visitorsEvents(seen: Observation | undefined): RaisedEvent[] {
  return seen?.events.filter(answersVisitor) ?? [];
}
