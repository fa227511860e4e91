import { DetailsView } from "../../../controls/views/details-view.js";
import type { CancelEventArgs } from "../../../controls/views/events.js";
import { GridView } from "../../../controls/views/grid-view.js";
import type { RecordView } from "../../../controls/views/record-view.js";
import type { ViewRow } from "../../../controls/views/view-row.js";
import { Frame } from "../../engine/visit/frame.js";
import { assume } from "../../engine/visit/inconclusive.js";
import type { RecordFrame } from "../../engine/visit/record-visit.js";
import { staysOnPage } from "../../engine/visit/steps.js";
import { show } from "../../page/show.js";
import { isTakenOver } from "../composite-data-bound/commands.js";
import { onUsualData } from "../support/controls.js";
import { instanceIn, localLaw, observerOf } from "../support/local.js";
import { scenarios } from "../support/row-scenarios.js";
import { stepLaw, type Transition } from "../support/each-step.js";
import { endingIn, eventsFor, isPlainCommand, lastClickOf, ownEvents, viewIn } from "./clicks.js";

const STANDING = ["pageIndex", "sortExpression", "sortDirection", "selectedIndex", "editIndex", "currentMode"];

function standingIn(frame: RecordFrame): string | undefined {
  const view = observerOf(frame)?.subject;
  return view && show(STANDING.map((name) => Reflect.get(view, name)));
}

/** A subclass may give a command another meaning, and then owes none of its events. */
function wasCarriedOut({ before, now }: Transition): boolean {
  const verb = now.command?.verb;
  if (verb === "update" || verb === "insert" || verb === "delete") return now.writes.some(({ kind }) => kind === verb);
  return standingIn(before) !== undefined && standingIn(before) !== standingIn(now);
}

export const commandsRaiseEvents = stepLaw({
  says: "a command that is carried out raises the command event, its -ing event and its -ed event, in that order",
  needs: "a command",
  scenarios,

  afterStep(transition) {
    const { now } = transition;
    const events = ownEvents(now);
    if (!now.command?.isNamed || events.some(isTakenOver) || !wasCarriedOut(transition)) return undefined;
    const view = viewIn(now);
    const expected = [view instanceof GridView ? "rowCommand" : "itemCommand", ...eventsFor(view, now.command.verb)];
    const raised = events.map(({ name }) => name).filter((name) => expected.includes(name));
    if (String([...new Set(raised)]) === String(expected)) return "held";
    return {
      detail: [`- ${expected.join(", ")}`, `+ ${raised.join(", ") || "none of them"}`],
      cause: "an override does the command's work itself, instead of calling the base class.",
    };
  },
});

const STOCK_VIEWS: readonly RecordView[] = [GridView.prototype, DetailsView.prototype];

/** What the view's properties are to be once the frame's events are over. */
function announcedIn(frame: RecordFrame): Record<string, unknown> {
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

export const eventsTellOutcome = stepLaw({
  says: "after a command, the view is on the page, in the order and in the mode that its events announced",
  needs: "a command",
  scenarios,

  afterStep({ now, frames }) {
    // Data that has changed meanwhile may put a page or a row out of reach.
    if (!isPlainCommand(now) || !frames.every(({ step }) => !step || staysOnPage(step))) return undefined;
    const view = viewIn(now);
    const wrong = Object.entries(announcedIn(now)).find(([name, value]) => Reflect.get(view, name) !== value);
    if (!wrong) return "held";
    const [name, value] = wrong;
    return {
      detail: [`- ${name} is ${show(value)}`, `+ ${name} is ${show(Reflect.get(view, name))}`],
      cause: "the event is raised and the change is not made, or something undoes it before the view renders.",
    };
  },
});

export const cancelStopsCommand = localLaw({
  says: "a listener that cancels an -ing event stops the command: nothing is written or changed, and no -ed event follows",
  needs: "a command",
  weight: 0,
  cases: (_, run) => endingIn(run),

  async checkCase(run, given) {
    const { verb, step, plain, approach } = await lastClickOf(run, given);
    const [event = "", sequel] = eventsFor(viewIn(plain), verb);
    const cancel = (args: CancelEventArgs): void => void (args.cancel = true);
    const visit = await approach();
    const now = await visit.take(step, [{ do: "call", at: "construction", path: ["on"], args: [event, cancel] }]);
    const found = {
      visit,
      given: [`a listener cancels ${event}`],
      cause: "an override raises the event itself, and does not look at cancel afterwards.",
    };
    if (now.writes.length > 0) return { ...found, detail: `The data source was asked to ${show(now.writes[0])}.` };
    if (ownEvents(now).some(({ name }) => name === sequel)) return { ...found, detail: `It raised ${sequel}.` };

    const idling = async (): Promise<RecordFrame> => (await approach()).postBack();
    const idle = await idling();
    if (standingIn(idle) === standingIn(now)) return undefined;
    const changes = await run.steadyChanges(idle.view, now.view, async () => (await idling()).view);
    return { ...found, changes, detail: `It changed one of ${STANDING.join(", ")}.` };
  },
});

/** What is wrong with how the request announced its rows, if anything is. */
function misannounced(frame: Frame): string | undefined {
  const view = instanceIn<RecordView>(frame);
  const events = observerOf(frame)?.liveEvents.filter(({ control }) => control === view) ?? [];
  const raised = (wanted: string, row?: ViewRow): boolean =>
    events.some(({ name, args }) => name === wanted && (!row || (args as { row?: unknown }).row === row));
  const isGrid = view instanceof GridView;
  const first = view.pageIndex * view.pageSize;
  if (view.rows.length === 0) return `It shows ${view.dataKeys.length} of the records, and has no rows.`;
  for (const [at, row] of view.rows.entries()) {
    const place = isGrid ? first + at : first;
    if (row.rowIndex !== at || row.dataItemIndex !== place)
      return `Row ${at}, of record ${place}, has the rowIndex ${row.rowIndex} and the dataItemIndex ${row.dataItemIndex}.`;
    if (!(isGrid ? raised("rowCreated", row) : raised("itemCreated")))
      return `Row ${at} was built without ${isGrid ? "rowCreated" : "itemCreated"}.`;
    if (isGrid && raised("dataBound") !== raised("rowDataBound", row))
      return `Row ${at} ${raised("dataBound") ? "was bound without" : "was not bound, and raised"} rowDataBound.`;
  }
  return undefined;
}

export const rowsAnnounced = localLaw({
  says: "each row knows its place, raises its created event on every request, and its bound event when it is bound",
  needs: "a record to show",
  follows: ["records-shown"],
  weight: 0,
  cases: onUsualData,

  async check(visit) {
    const view = instanceIn<RecordView>(visit.last);
    assume(view.visible && view.dataKeys.length > 0 && visit.view.lines.length > 0);
    const detail = misannounced(visit.last) ?? misannounced(await visit.postBack());
    return detail === undefined
      ? undefined
      : { detail, cause: "an override builds the rows itself, instead of calling the base class." };
  },
});
