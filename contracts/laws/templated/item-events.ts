import type { Control } from "../../../controls/core/control.js";
import type { ItemCommandEventArgs } from "../../../controls/templated/templated-item.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { targetOf } from "../../engine/visit/steps.js";
import { collapseSpace } from "../../page/dom/dom.js";
import { localLaw, observerOf } from "../support/local.js";
import { assumeOnPage } from "../support/old-shape.js";
import { listIn, type Mark, marksIn, onEachPage, onKitData, openMarked, PROBE_COMMAND } from "./marks.js";

const recordOf = (item: Control | undefined): string => item?.findControl<Mark>("kitMark")?.record || "no record";

export const commandCarriesItem = localLaw({
  says: "a command from an item raises itemCommand once, with that item and its own argument",
  needs: "an item built from a template",
  weight: 0.75,
  cases: onKitData,

  async checkCase(run, given) {
    assumeOnPage(given.steps);
    const visit = await (await openMarked(run, given, true)).play(given.steps);
    await visit.sendInput();
    const shown = marksIn(visit.last)
      .filter(({ isRecord }) => isRecord)
      .map(({ record }) => record);
    assume(shown.length > 0);
    for (const record of new Set([shown[1], shown.at(-1), shown[0]].filter((one) => one !== undefined))) {
      const link = visit.last.ownView.actions.find(({ label }) => label === collapseSpace(record));
      assume(link);
      const clicked = await visit.take({ do: "click", on: targetOf(visit.view, link) });
      const raised = (observerOf(clicked)?.liveEvents ?? []).filter(
        ({ control, name }) => control === listIn(visit.last) && name === "itemCommand",
      );
      const say = (name: unknown, argument: unknown, item: string): string =>
        `itemCommand ${name}, with the argument of ${argument} and the item of ${item}`;
      const found = raised
        .map(({ args }) => args as Partial<ItemCommandEventArgs>)
        .map((args) => say(args.commandName, args.commandArgument, recordOf(args.item)));
      const expected = say(PROBE_COMMAND, record, record);
      if (found.join() === expected) continue;
      return {
        visit,
        given: ["each item has a link that raises a command"],
        detail: [`- ${expected}`, ...(found.length > 0 ? found : ["no itemCommand"]).map((line) => `+ ${line}`)],
        cause:
          "the item is looked up by a position that counts other children, or an override of onItemCommand or onBubbleEvent does not pass the command on once.",
      };
    }
    return undefined;
  },
});

export const itemEventsInOrder = localLaw({
  says: "each item raises itemCreated on every request, and then itemDataBound if it was bound",
  needs: "an item built from a template",
  weight: 0.25,
  cases: onKitData,

  checkCase: onEachPage((marks, visit) => {
    const list = listIn(visit.last);
    const events =
      observerOf(visit.last)?.liveEvents.filter(
        ({ control, name }) => control === list && (name === "itemCreated" || name === "itemDataBound"),
      ) ?? [];
    for (const item of list.items.filter((one) => marks.some(({ parent }) => parent === one))) {
      const raised = events
        .filter(({ args }) => (args as { item?: unknown } | undefined)?.item === item)
        .map(({ name }) => name)
        .join(", ");
      const expected = item.dataItem === undefined ? "itemCreated" : "itemCreated, itemDataBound";
      if (raised === expected) continue;
      const cause =
        "the control raises the events itself as well as through addRecord, or holds them back when it rebuilds from state.";
      return { detail: [`For the item of ${recordOf(item)}:`, `- ${expected}`, `+ ${raised || "neither"}`], cause };
    }
    return undefined;
  }),
});
