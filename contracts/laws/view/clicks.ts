// The commands of a view, as the row scenarios met them.
import { GridView } from "../../../controls/views/grid-view.js";
import type { RecordView } from "../../../controls/views/record-view.js";
import type { Case } from "../../engine/cases/cases.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { type RecordFrame, RecordVisit } from "../../engine/visit/record-visit.js";
import { staysOnPage, type Step } from "../../engine/visit/steps.js";
import { type RaisedEvent, visitorsEvents } from "../../hosts/observation.js";
import type { Verb } from "../../page/rows/commands.js";
import { isTakenOver } from "../composite-data-bound/commands.js";
import { instanceIn, observerOf } from "../support/local.js";
import { assumeOnPage, type ControlRun } from "../support/old-shape.js";
import { scenarios } from "../support/row-scenarios.js";

export const WRITES: readonly Verb[] = ["update", "insert", "delete"];

export const viewIn = (frame: RecordFrame): RecordView => instanceIn<RecordView>(frame);
export const ownEvents = ({ seen }: RecordFrame): RaisedEvent[] =>
  visitorsEvents(seen).filter(({ isSubject }) => isSubject);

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
export function isPlainCommand(frame: RecordFrame): boolean {
  const view = observerOf(frame)?.subject as RecordView | undefined;
  if (!view || !frame.command?.isNamed || ownEvents(frame).some(isTakenOver)) return false;
  const [first] = eventsFor(view, frame.command.verb);
  return ownEvents(frame).some(({ name }) => name === first) && view.errorMessage === "";
}

async function firstOfEachVerb(run: ControlRun): Promise<Map<Verb, Case>> {
  const found = new Map<Verb, Case>();
  for (const { setup, steps, frames } of await run.once(scenarios).visitsFor(firstOfEachVerb)) {
    for (const [at, frame] of frames.entries()) {
      const [verb, taken] = [frame.command?.verb, steps.slice(0, at)];
      if (verb && !found.has(verb) && taken.every(staysOnPage) && isPlainCommand(frame))
        found.set(verb, { setup, steps: taken });
    }
  }
  return found;
}

/** For each of these commands, a case that ends in it. */
export async function endingIn(run: ControlRun, verbs?: readonly Verb[]): Promise<Case[]> {
  const found = [...(await run.once(firstOfEachVerb))];
  return found.filter(([verb]) => verbs?.includes(verb) ?? true).map(([, given]) => given);
}

export interface Click {
  readonly verb: Verb;
  readonly step: Step;
  /** What it gave when nothing was in its way. */
  readonly plain: RecordFrame;
  /** A new visit that stands just before it. */
  approach(): Promise<RecordVisit>;
}

export async function lastClickOf(run: ControlRun, { setup, steps }: Case): Promise<Click> {
  assumeOnPage(steps);
  const { last: plain } = await RecordVisit.of(run, setup, steps);
  assume(plain.command && plain.step && isPlainCommand(plain));
  const approach = (): Promise<RecordVisit> => RecordVisit.of(run, setup, steps.slice(0, -1));
  return { verb: plain.command.verb, step: plain.step, plain, approach };
}
