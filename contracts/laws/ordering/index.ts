import type { Control } from "../../../controls/core/control.js";
import { type Contract, defineContract } from "../../define/contract.js";
import { type Case, interleave, longest, onPage, type Sequence } from "../../engine/cases/cases.js";
import { arbitraries, supply } from "../../engine/generate/arbitraries.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { get } from "../../engine/visit/operations.js";
import { type Deviation, DEVIATIONS, type Setup } from "../../hosts/setup.js";
import { isConvention, isKeptInFieldByConvention } from "../kit.js";
import { controlLaw } from "../support/controls.js";
import type { ControlRun } from "../support/old-shape.js";
import { PLAIN_BEHAVIOUR, sameAsPlain } from "../support/same-outcome.js";

const CAUSES: Readonly<Record<keyof typeof DEVIATIONS, string>> = {
  children:
    "createChildControls reads state that was not loaded yet. Set childControlsCreated to false in loadViewState, after the base call.",
  joining:
    "the control relies on a page event that had passed, or reads posted values in onLoad, before a control that joins late is given them.",
  properties: "a property is read once, early, and a later change does not reach what was built from it.",
  binding: "what binding builds depends on when, or how often, it happens.",
  siblings: "the control relies on its position, or on a sibling having been through a phase before it.",
};

const SET_AFTER_BUILDING =
  "createChildControls reads a property that was set later. Set childControlsCreated to false in its setter, or pass it on in onPreRender.";
const BUILT_TWICE =
  "building the children twice is not the same as once: createChildControls changes a field, or relies on being run only once.";

const inGroup =
  (group: keyof typeof DEVIATIONS) =>
  (deviation: Deviation): boolean =>
    deviation in DEVIATIONS[group];
const orderings = (run: ControlRun): { random: Iterator<Deviation[], never>; rounds: number } => ({
  random: supply(arbitraries.ordering(), run.seed),
  rounds: 0,
});

const orderIndependent = controlLaw({
  says: "the outcome is the same in every lifecycle order that the model allows",
  needs: "a page",
  weight: 6,
  follows: [...PLAIN_BEHAVIOUR, "records-shown", "binding-twice-equals-once"],

  async cases(sequences, run) {
    const usable = onPage(sequences);
    const explored = interleave([
      [longest(usable), 2],
      [usable.filter(({ steps }) => steps.length > 0).slice(0, 6), 1],
    ]);
    if (explored.length === 0) return [];
    const [deviations, assignments] = [run.host.description.deviations, await propertyAssignments(run)];
    const isFirstRound = run.once(orderings).rounds++ === 0;
    const random = withRandomOrders(explored, run, deviations, assignments);
    if (!isFirstRound) return random;

    // Each deviation alone, on sequence after sequence; each property late, alone and after the children; and random
    // mixtures.
    const alone = explored.flatMap(({ setup, steps }) =>
      deviations
        .filter((one) => !inGroup("properties")(one))
        .map((one): Case => ({ setup: { ...setup, order: [one] }, steps })),
    );
    const lateOrders: Deviation[][] = [
      ["properties-in-load", "children-in-init", "bound-in-init"],
      ["properties-in-init"],
      ["children-before-joining"],
    ];
    const { setup } = usable[0] as Sequence;
    const late = lateOrders.flatMap((order, at) =>
      assignments.map((properties): Case => ({
        setup: { ...setup, properties, order: order.filter((one) => deviations.includes(one)) },
        steps: at === 0 ? [] : (usable[1]?.steps ?? []),
      })),
    );
    return interleave([
      [alone, 4],
      [late, 2],
      [random, 1],
    ]);
  },

  async checkCase(run, given) {
    const { order = [], ...plain } = given.setup;
    assume(order.length > 0 && order.every((one) => run.host.description.deviations.includes(one)));
    assume(!(order.some(inGroup("binding")) && (await accumulatesItems(run, given.setup))));
    const violation = await sameAsPlain(run, given, plain, causeOf(given.setup));
    return violation && asksForRowsTooEarly(run, order) ? { ...violation, isAdvice: true } : violation;
  },
});

/** Whether the platform's own habits let the control do otherwise in this order. */
export async function isSparedByConvention(run: ControlRun, setup: Setup): Promise<boolean> {
  const { order = [] } = setup;
  return asksForRowsTooEarly(run, order) || (order.some(inGroup("binding")) && (await accumulatesItems(run, setup)));
}

/** Such a list is meant to show how often it was bound. */
async function accumulatesItems(run: ControlRun, { properties }: Setup): Promise<boolean> {
  if (!isConvention(run, "appends-each-binding")) return false;
  const { appendDataBoundItems } = await run.host.tryAlone([get("appendDataBoundItems")]);
  return appendDataBoundItems?.value === true || properties?.appendDataBoundItems === true;
}

/** The base class is to blame for what follows, and an abstract one cannot show that as a twin. */
function asksForRowsTooEarly(run: ControlRun, order: readonly Deviation[]): boolean {
  return (
    isConvention(run, "rows-built-once") &&
    run.host.description.kinds.includes("rows-in-state") &&
    order.some((one) => one === "children-in-init" || one === "children-before-joining")
  );
}

function causeOf({ order = [], properties = {} }: Setup): string {
  const has = (group: keyof typeof DEVIATIONS): boolean => order.some(inGroup(group));
  const setsLater =
    has("properties") || (order.includes("children-before-joining") && Object.keys(properties).length > 0);
  if (has("children") && setsLater) return SET_AFTER_BUILDING;
  if (order.includes("children-rebuilt")) return BUILT_TWICE;
  return CAUSES[(["properties", "siblings", "binding", "joining"] as const).find(has) ?? "children"];
}

/** A property that does not survive a postback would differ for that reason, which has been reported already. */
async function propertyAssignments(run: ControlRun): Promise<NonNullable<Setup["properties"]>[]> {
  if (run.standingOf("properties-survive") === "broken") return [];
  const properties = (await run.host.properties())
    .filter(({ name, isOwn, values }) => (isOwn || name === "enabled") && values.length > 0)
    .filter((property) => !isKeptInFieldByConvention(run, property));
  return properties.map(({ name, values }) => ({ [name]: values[0] }));
}

function withRandomOrders(
  sequences: readonly Sequence[],
  run: ControlRun,
  deviations: readonly Deviation[],
  assignments: readonly Setup["properties"][],
): Case[] {
  return [...sequences, ...sequences].flatMap(({ setup, steps }, at): Case[] => {
    const drawn = run.once(orderings).random.next().value;
    const order = drawn.filter(
      (one) => deviations.includes(one) && (assignments.length > 0 || !inGroup("properties")(one)),
    );
    const properties =
      setup.properties ??
      (order.some(inGroup("properties")) ? assignments[(run.budget.requests + at) % assignments.length] : undefined);
    return order.length === 0 ? [] : [{ setup: { ...setup, properties, order }, steps }];
  });
}

export const OrderingContract: Contract<Control> = defineContract<Control>({
  name: "Ordering",
  laws: { "order-independent": orderIndependent },
});
