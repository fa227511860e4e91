import type { Control } from "../../../controls/index.js";
import { ControlContract } from "../control/index.js";
import {
  assume,
  call,
  changed,
  type Contract,
  type ControlHost,
  type ControlSubject,
  Crash,
  defineContract,
  type Difference,
  example,
  get,
  IDLE,
  isConvention,
  lacks,
  type Operation,
  orCrash,
  property,
  type PropertyLaw,
  set,
  type Setup,
  type Skip,
  Subject,
  usualDataset,
  type View,
  Visit,
} from "../kit.js";
import { isOfKind } from "../support/kinds.js";
import { recordsShown } from "./records-shown.js";

const BIND = call("dataBind", "load", "first");

/** One case. It is shrunk, since a baseline knows a difference by the rows that it shows in, which vary with the data. */
const onShrinkingData: Pick<PropertyLaw<ControlHost>, "search" | "cases"> = {
  search: { weight: "every case" },
  cases: async (_, subject) => (await usualDataset(subject)).map(({ setup }) => ({ setup, steps: [] })),
};

const bindingTwiceEqualsOnce = property({
  says: "binding twice equals binding once",
  about: "data to bind",
  ...onShrinkingData,

  async check(subject: ControlSubject, { setup }) {
    return changed({
      ...(await compareUnder(subject, setup, [BIND], [BIND, BIND])),
      given: ["the page calls dataBind twice during load"],
      cause: "binding adds to what the last binding built, instead of replacing it.",
    });
  },
});

const bindingEventsInOrder = example({
  says: "each binding raises dataBinding, and then dataBound",
  about: "data to bind",
  needs: [dataBoundEvent],
  cases: usualDataset,

  async check(subject, { setup }) {
    const visit = await subject.open(setup, [BIND]);
    const raised = (visit.last.seen?.events ?? [])
      .filter(({ isSubject, name }) => isSubject && (name === "dataBinding" || name === "dataBound"))
      .map(({ name }) => name)
      .join(", ");
    if (/^(?:dataBinding, dataBound(?:, |$))+$/.test(raised)) return undefined;
    return {
      visit,
      detail: ["- dataBinding, dataBound", `+ ${raised || "neither"}`].map((line) =>
        subject.host.dialect.sentence(line),
      ),
      cause:
        "an override of dataBind, onDataBinding or onDataBound does not call the base class, or raises the event itself.",
    };
  },
});

const sourceIdWins = property({
  says: "dataSourceID wins over dataSource",
  about: "data to bind",
  ...onShrinkingData,

  async check(subject: ControlSubject, { setup }) {
    assume(setup.data && setup.data.records.length > 1);
    const decoy = [set("dataSource", setup.data.records.slice(-1), "construction")];
    // On .NET, refusing to have both is right too.
    if (isConvention(subject, "conflicts-throw") && (await orCrash(subject.open(setup, decoy))) instanceof Crash)
      return undefined;
    return changed({
      ...(await compareUnder(subject, setup, [], decoy)),
      given: ["dataSource is set too, to one record"],
      cause: "the control reads dataSource itself, instead of the records that the base class passes it.",
    });
  },
});

const parameterRebinds = property({
  says: "a change in a select parameter binds the control again",
  about: "data to bind",
  follows: ["binding-twice-equals-once"],
  ...onShrinkingData,

  async check(subject: ControlSubject, { setup }) {
    const [field = ""] = setup.data?.keys ?? [];
    const [first, last] = [setup.data?.records[0]?.[field], setup.data?.records.at(-1)?.[field]];
    const { appendDataBoundItems } = await subject.host.tryAlone([get("appendDataBoundItems")]);
    assume(first !== last && appendDataBoundItems?.value !== true);
    const selecting = (only: Operation["only"], value: unknown): Operation => ({
      do: "filter",
      at: "preInit",
      only,
      field,
      value,
    });
    const startingWith = (value: unknown): Promise<Visit> =>
      subject.play(setup, [IDLE], [selecting("first", value), selecting("postback", last)]);
    const lastThroughout = async (): Promise<View> => (await startingWith(last)).view;
    const visit = await startingWith(first);
    return changed({
      visit,
      changes: await subject.steadyChanges(await lastThroughout(), visit.view, lastThroughout),
      given: ["a parameter of the data source selects the first record, and on the postback the last"],
      cause: "an override of onPreRender does not call the base class, or the control binds only on the first request.",
    });
  },
});

function dataBoundEvent({ host }: ControlSubject): Skip | undefined {
  return host.description.lacksDataBound ? lacks("the control has no event for the end of a binding") : undefined;
}

/** Compares the pages that two lists of operations give, on opening and after a postback. */
async function compareUnder(
  subject: Subject,
  setup: Setup,
  expected: readonly Operation[],
  found: readonly Operation[],
): Promise<Difference> {
  const [plain, visit] = [await subject.open(setup, expected), await subject.open(setup, found)];
  const again = async (): Promise<View> => (await subject.play(setup, plain.steps, expected)).view;
  const changes = await subject.steadyChanges(plain.view, visit.view, again);
  if (changes.length > 0) return { visit, changes };
  await plain.postBack();
  await visit.postBack();
  return { visit, changes: await subject.steadyChanges(plain.view, visit.view, again) };
}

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
