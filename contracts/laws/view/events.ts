// A view's events, and the properties that say where it stands.
import { type CancelEventArgs, DetailsView, GridView, type RecordView } from "../../../controls/index.js";
import { isTakenOver } from "../composite-data-bound/commands.js";
import {
  callWith,
  example,
  type Frame,
  observerOf,
  property,
  type RowFrame,
  show,
  staysOnPage,
  type Verb,
} from "../local.js";
import { eachStep } from "../support/each-step.js";
import { contrast, ownEvents, steadyChanges } from "../support/examples.js";
import { scenarios } from "../support/row-scenarios.js";
import { endingIn, eventsFor, isPlainCommand, lastClickOf, viewIn, WRITES } from "./clicks.js";

const POSITION = ["pageIndex", "sortExpression", "sortDirection", "selectedIndex", "editIndex", "currentMode"];

function positionIn(frame: Frame): string | undefined {
  const view = observerOf(frame)?.subject;
  return view && show(POSITION.map((name) => Reflect.get(view, name)));
}

/** A subclass may give a command another meaning, and then owes none of its events. */
function wasCarriedOut(verb: Verb, before: Frame, now: Frame): boolean {
  if (WRITES.includes(verb)) return now.writes.some(({ kind }) => kind === verb);
  return positionIn(before) !== undefined && positionIn(before) !== positionIn(now);
}

export const commandsRaiseEvents = property({
  says: "a command that is carried out raises the command event, its -ing event and its -ed event, in that order",
  about: "a command",
  ...eachStep({
    scenarios,
    afterStep({ before, now }) {
      const [{ command }, events] = [now, ownEvents(now)];
      if (!command?.isNamed || events.some(isTakenOver) || !wasCarriedOut(command.verb, before, now)) return undefined;
      const view = viewIn(now);
      const expected = [view instanceof GridView ? "rowCommand" : "itemCommand", ...eventsFor(view, command.verb)];
      const raised = events.map(({ name }) => name).filter((name) => expected.includes(name));
      if (String([...new Set(raised)]) === String(expected)) return "held";
      return {
        detail: contrast(expected.join(", "), raised.join(", ") || "none of them"),
        cause: "an override does the command's work itself, instead of calling the base class.",
      };
    },
  }),
});

const STOCK_VIEWS: readonly RecordView[] = [GridView.prototype, DetailsView.prototype];

/** What the view's properties are to be once the frame's events are over. */
function announcedIn(frame: RowFrame): Record<string, unknown> {
  const view = viewIn(frame);
  const announced: Record<string, unknown> = {};
  const staysAsStock = STOCK_VIEWS.some((stock) => stock["onSaved"] === view["onSaved"]);
  for (const { name, args } of ownEvents(frame)) {
    const told = (args ?? {}) as Record<string, unknown>;
    if (name === "pageIndexChanging") announced.pageIndex = told.newPageIndex;
    if (name === "selectedIndexChanging") announced.selectedIndex = told.newSelectedIndex;
    if (name === "rowEditing") announced.editIndex = told.newEditIndex;
    if (name === "rowCancelingEdit") announced.editIndex = -1;
    if (name === "modeChanging") announced.currentMode = told.newMode;
    if (name === "sorting")
      Object.assign(announced, {
        sortExpression: told.sortExpression,
        sortDirection: told.sortDirection,
        pageIndex: 0,
      });
    if (/(?:Updated|Inserted)$/.test(name) && told.keepInEditMode === false && staysAsStock)
      announced.currentMode = Reflect.get(view, "defaultMode") ?? "readOnly";
  }
  return announced;
}

export const eventsTellOutcome = property({
  says: "after a command, the view is on the page, in the order and in the mode that its events announced",
  about: "a command",
  ...eachStep({
    scenarios,
    afterStep({ now, frames }) {
      // Data that has changed meanwhile may put a page or a row out of reach.
      if (!isPlainCommand(now) || !frames.every(({ step }) => !step || staysOnPage(step))) return undefined;
      const view = viewIn(now);
      const wrong = Object.entries(announcedIn(now)).find(([name, value]) => Reflect.get(view, name) !== value);
      if (!wrong) return "held";
      const [name, value] = wrong;
      return {
        detail: contrast(`${name} is ${show(value)}`, `${name} is ${show(Reflect.get(view, name))}`),
        cause: "the event is raised and the change is not made, or something undoes it before the view renders.",
      };
    },
  }),
});

export const cancelStopsCommand = example({
  says: "a listener that cancels an -ing event stops the command: nothing is written or changed, and no -ed event follows",
  about: "a command",
  cases: (subject) => endingIn(subject),

  async check(subject, given) {
    const { verb, step, plain, approach } = await lastClickOf(subject, given);
    const [event = "", sequel] = eventsFor(viewIn(plain.last), verb);
    const cancel = (args: CancelEventArgs): void => void (args.cancel = true);
    const visit = await approach();
    const now = await visit.take(step, [callWith("on", [event, cancel], "construction")]);
    const found = {
      visit,
      given: [`a listener cancels ${event}`],
      cause: "an override raises the event itself, and does not look at cancel afterwards.",
    };
    if (now.writes.length > 0) return { ...found, detail: `The data source was asked to ${show(now.writes[0])}.` };
    if (ownEvents(now).some(({ name }) => name === sequel)) return { ...found, detail: `It raised ${sequel}.` };

    const idling = async (): Promise<Frame> => (await approach()).postBack();
    const idle = await idling();
    if (positionIn(idle) === positionIn(now)) return undefined;
    const changes = await steadyChanges(subject, idle, now, idling);
    return { ...found, changes, detail: `It changed one of ${POSITION.join(", ")}.` };
  },
});
