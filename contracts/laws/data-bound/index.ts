import type { Control } from "../../../controls/core/control.js";
import { type Contract, defineContract } from "../../define/contract.js";
import { orCrash } from "../../engine/visit/attempt.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { call, get, set } from "../../engine/visit/operations.js";
import { IDLE } from "../../engine/visit/steps.js";
import { Crash } from "../../engine/visit/visit.js";
import type { Operation } from "../../hosts/operations.js";
import type { Setup } from "../../hosts/setup.js";
import type { Change } from "../../page/changes/changes.js";
import type { View } from "../../page/dom/view.js";
import { ControlContract } from "../control/index.js";
import { type ControlVisit, isConvention } from "../kit.js";
import { controlLaw, onUsualData } from "../support/controls.js";
import { isOfKind } from "../support/kinds.js";
import type { ControlRun } from "../support/old-shape.js";
import { recordsShown } from "./records-shown.js";

const common = { needs: "data to bind", weight: 0, cases: onUsualData };
const BIND = call("dataBind", "load", "first");

/** Compares the pages that two lists of operations give, on opening and after a postback. */
async function sameUnder(
  run: ControlRun,
  setup: Setup,
  expected: readonly Operation[],
  found: readonly Operation[],
): Promise<{ visit: ControlVisit; changes: Change[] }> {
  const [plain, visit] = [await run.open(setup, expected), await run.open(setup, found)];
  const again = async (): Promise<View> => (await run.play(setup, plain.steps, expected)).view;
  const changes = await run.steadyChanges(plain.view, visit.view, again);
  if (changes.length > 0) return { visit, changes };
  await plain.postBack();
  await visit.postBack();
  return { visit, changes: await run.steadyChanges(plain.view, visit.view, again) };
}

const bindingTwiceEqualsOnce = controlLaw({
  says: "binding twice equals binding once",
  ...common,

  async checkCase(run, { setup }) {
    const { visit, changes } = await sameUnder(run, setup, [BIND], [BIND, BIND]);
    if (changes.length === 0) return undefined;
    return {
      visit,
      changes,
      given: ["the page calls dataBind twice during load"],
      cause: "binding adds to what the last binding built, instead of replacing it.",
    };
  },
});

const bindingEventsInOrder = controlLaw({
  says: "each binding raises dataBinding, and then dataBound",
  ...common,
  lacks: ({ host }) =>
    host.description.lacksDataBound ? "the control has no event for the end of a binding" : undefined,
  watches: [BIND],

  check({ last, run }) {
    const events = last.seen?.events.filter(
      ({ isSubject, name }) => isSubject && (name === "dataBinding" || name === "dataBound"),
    );
    const raised = events?.map(({ name }) => name).join(", ") ?? "";
    if (/^(?:dataBinding, dataBound(?:, |$))+$/.test(raised)) return undefined;
    return {
      detail: ["- dataBinding, dataBound", `+ ${raised || "neither"}`].map((line) => run.host.dialect.sentence(line)),
      cause:
        "an override of dataBind, onDataBinding or onDataBound does not call the base class, or raises the event itself.",
    };
  },
});

const sourceIdWins = controlLaw({
  says: "dataSourceID wins over dataSource",
  ...common,

  async checkCase(run, { setup }) {
    assume(setup.data && setup.data.records.length > 1);
    const decoy = [set("dataSource", setup.data.records.slice(-1), "construction")];
    if (isConvention(run, "conflicts-throw") && (await orCrash(run.open(setup, decoy))) instanceof Crash)
      return undefined;
    const { visit, changes } = await sameUnder(run, setup, [], decoy);
    if (changes.length === 0) return undefined;
    return {
      visit,
      changes,
      given: ["dataSource is set too, to one record"],
      cause: "the control reads dataSource itself, instead of the records that the base class passes it.",
    };
  },
});

const parameterRebinds = controlLaw({
  says: "a change in a select parameter binds the control again",
  follows: ["binding-twice-equals-once"],
  ...common,

  async checkCase(run, { setup }) {
    const [field = ""] = setup.data?.keys ?? [];
    const [first, last] = [setup.data?.records[0]?.[field], setup.data?.records.at(-1)?.[field]];
    const { appendDataBoundItems } = await run.host.tryAlone([get("appendDataBoundItems")]);
    assume(first !== last && appendDataBoundItems?.value !== true);
    const startingWith = (value: unknown): Promise<ControlVisit> =>
      run.play(
        setup,
        [IDLE],
        [
          { do: "filter", at: "preInit", only: "first", field, value },
          { do: "filter", at: "preInit", only: "postback", field, value: last },
        ],
      );
    const lastThroughout = async (): Promise<View> => (await startingWith(last)).view;
    const visit = await startingWith(first);
    const changes = await run.steadyChanges(await lastThroughout(), visit.view, lastThroughout);
    if (changes.length === 0) return undefined;
    return {
      visit,
      changes,
      given: ["a parameter of the data source selects the first record, and on the postback the last"],
      cause: "an override of onPreRender does not call the base class, or the control binds only on the first request.",
    };
  },
});

export const DataBoundContract: Contract<Control> = defineContract<Control>({
  name: "DataBound",
  extends: [ControlContract],
  appliesTo: isOfKind("data-bound"),
  laws: {
    "records-shown": recordsShown,
    "binding-twice-equals-once": bindingTwiceEqualsOnce,
    "binding-events-in-order": bindingEventsInOrder,
    "source-id-wins": sourceIdWins,
    "parameter-rebinds": parameterRebinds,
  },
});
