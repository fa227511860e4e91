// What the examples of several contracts do in the same way.
import type { FieldValues } from "../../../controls/index.js";
import { RowVisit } from "../../engine/visit/row-visit.js";
import { sampleText } from "../../page/forms/typing.js";
import {
  type Action,
  assume,
  type Case,
  type Change,
  type ControlSubject,
  type Field,
  type FieldValue,
  type Frame,
  type Moment,
  type Operation,
  type RaisedEvent,
  type RecordVisit,
  set,
  show,
  staysOnPage,
  type Step,
  type Subject,
  type Visit,
  visitorsEvents,
} from "../kit.js";

/** A case for each start with each variant. */
export function combinations<Start, Variant>(
  starts: readonly Start[],
  variants: readonly Variant[],
): (Start & Variant)[] {
  return starts.flatMap((start) => variants.map((variant) => ({ ...start, ...variant })));
}

/** By default the properties are set as markup sets them. */
export function setAll(properties: FieldValues, at: Moment = "construction", only?: Operation["only"]): Operation[] {
  return Object.entries(properties).map(([name, value]) => set(name, value, at, only));
}

/** For a violation's `given`. */
export function describeValues(properties: FieldValues): string[] {
  return Object.entries(properties).map(([name, value]) => `${name} is ${show(value)}`);
}

/** For a violation's `detail`. */
export const contrast = (expected: string, found: string): string[] => [`- ${expected}`, `+ ${found}`];

/** The events that the subject itself raised in answer to the visitor. */
export const ownEvents = ({ seen }: Frame): RaisedEvent[] => visitorsEvents(seen).filter(({ isSubject }) => isSubject);

export function hasRaised({ seen }: Frame, event: string): boolean {
  return seen?.events.some(({ isSubject, name }) => isSubject && name === event) === true;
}

type Shown = Pick<Frame, "view">;

/** How `found` differs from `expected`, apart from what differs anyway when the expected page is made `again`. */
export function steadyChanges(
  subject: Subject,
  expected: Shown,
  found: Shown,
  again: () => Promise<Shown>,
): Promise<Change[]> {
  return subject.steadyChanges(expected.view, found.view, async () => (await again()).view);
}

/** Changes a record behind the control's back, as another visitor would. */
export function changeElsewhere({ site: { store }, index }: RecordVisit, id: string, values: FieldValues): void {
  assume(store && Object.keys(values).every((field) => !store.keys.includes(field)));
  const record = index.recordOf(id);
  store.update(Object.fromEntries(store.keys.map((key) => [key, record[key]])), values);
}

export interface LastStep {
  readonly step: Step;
  /** A visit that has taken it, with nothing in its way. */
  readonly plain: RecordVisit;
  /** A new visit that stands just before it. */
  approach(): Promise<RecordVisit>;
}

/** For a law that takes the last step of its case again, in other circumstances. */
export async function lastStepOf(subject: ControlSubject, { setup, steps }: Case): Promise<LastStep> {
  const step = steps.at(-1);
  assume(step && steps.every(staysOnPage));
  const plain = await RowVisit.of(subject, setup, steps);
  return { step, plain, approach: () => plain.again(steps.slice(0, -1)) };
}

/** A value that differs from the input's own, if it can take one. */
export function anotherValue(input: Field): FieldValue | undefined {
  const { initial, choices } = input;
  if (typeof initial !== "object") return typeof initial === "boolean" ? !initial : sampleText(input, initial);
  const index = choices.findLastIndex(({ disabled, value }, at) => !disabled && value !== "" && !initial.includes(at));
  return index < 0 ? undefined : [index];
}

/** Clicks the first of the actions that has this label. Without one, the case is inconclusive. */
export function clickAmong(visit: Visit, actions: readonly Action[], label: string): Promise<Frame> {
  const action = actions.find((one) => one.label === label);
  assume(action);
  return visit.use(action);
}
