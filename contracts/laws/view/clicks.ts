// What the laws know of a view, and its commands as the row scenarios met them.
import { DetailsView, GridView, type RecordView } from "../../../controls/index.js";
import { isTakenOver } from "../composite-data-bound/commands.js";
import {
  assume,
  type Case,
  type ControlSubject,
  type Frame,
  instanceIn,
  observerOf,
  type RowFrame,
  staysOnPage,
  type Verb,
} from "../local.js";
import { type LastStep, lastStepOf, ownEvents } from "../support/examples.js";
import { scenarios } from "../support/row-scenarios.js";

export const WRITES: readonly Verb[] = ["update", "insert", "delete"];

export const viewIn = (frame: Frame): RecordView => instanceIn<RecordView>(frame);

/** The name of the view's collection of fields. A FormView has none. */
export function fieldsMemberOf({ host }: ControlSubject): string {
  const member = ["columns", "fields"].find((name) => host.description.members.includes(name));
  assume(member);
  return member;
}

export function generatesAllFields(view: RecordView): boolean {
  if (view instanceof GridView) return view.autoGenerateColumns && view.columns.length === 0;
  return view instanceof DetailsView && view.autoGenerateRows && view.fields.length === 0;
}

/** The events that a command raises after the command event. The first can be cancelled. */
export function eventsFor(view: RecordView, verb: Verb): string[] {
  const isGrid = view instanceof GridView;
  const prefix = isGrid ? "row" : "item";
  const modes = ["modeChanging", "modeChanged"];
  const events: Record<Verb, string[]> = {
    page: ["pageIndexChanging", "pageIndexChanged"],
    sort: ["sorting", "sorted"],
    select: isGrid ? ["selectedIndexChanging", "selectedIndexChanged"] : [],
    edit: isGrid ? ["rowEditing"] : modes,
    cancel: isGrid ? ["rowCancelingEdit"] : modes,
    new: isGrid ? [] : modes,
    update: [`${prefix}Updating`, `${prefix}Updated`],
    insert: isGrid ? [] : ["itemInserting", "itemInserted"],
    delete: [`${prefix}Deleting`, `${prefix}Deleted`],
    other: [],
  };
  return events[verb];
}

/** Whether the view itself carried the frame's command out, with no listener of the author's having a say. */
export function isPlainCommand(frame: RowFrame): boolean {
  const view = observerOf(frame)?.subject as RecordView | undefined;
  if (!view || !frame.command?.isNamed || ownEvents(frame).some(isTakenOver)) return false;
  const [first] = eventsFor(view, frame.command.verb);
  return ownEvents(frame).some(({ name }) => name === first) && view.errorMessage === "";
}

async function firstOfEachVerb(subject: ControlSubject): Promise<Map<Verb, Case>> {
  const found = new Map<Verb, Case>();
  for (const { setup, steps, frames } of await subject.once(scenarios).visitsFor(firstOfEachVerb)) {
    for (const [at, frame] of frames.entries()) {
      const [verb, taken] = [frame.command?.verb, steps.slice(0, at)];
      if (verb && !found.has(verb) && taken.every(staysOnPage) && isPlainCommand(frame))
        found.set(verb, { setup, steps: taken });
    }
  }
  return found;
}

/** For each of these commands, a case that ends in it. */
export async function endingIn(subject: ControlSubject, verbs?: readonly Verb[]): Promise<Case[]> {
  const found = [...(await subject.once(firstOfEachVerb))];
  return found.filter(([verb]) => verbs?.includes(verb) ?? true).map(([, given]) => given);
}

export async function lastClickOf(subject: ControlSubject, given: Case): Promise<LastStep & { verb: Verb }> {
  const click = await lastStepOf(subject, given);
  const { last } = click.plain;
  assume(last.command && isPlainCommand(last));
  return { ...click, verb: last.command.verb };
}
