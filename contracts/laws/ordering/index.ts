import type { Control } from "../../../controls/index.js";
import {
  assume,
  type Contract,
  type ControlSubject,
  defineContract,
  get,
  isConvention,
  property,
  type Setup,
} from "../kit.js";
import { PLAIN_BEHAVIOUR, sameAsPlain } from "../support/same-outcome.js";
import { builtTwice, reliesOnUsualOrder, setAfterBuilding } from "./causes.js";
import { asksForRowsTooEarly, rowsBuiltOnce } from "./excuses.js";
import { inGroup, inOtherOrders } from "./orders.js";

const orderIndependent = property({
  says: "the outcome is the same in every lifecycle order that the model allows",
  about: "a page",
  follows: [...PLAIN_BEHAVIOUR, "records-shown", "binding-twice-equals-once"],
  cases: inOtherOrders,
  search: { weight: 6 },

  async check(subject, given) {
    const { order = [], ...plain } = given.setup;
    assume(order.length > 0 && order.every((one) => subject.host.description.deviations.includes(one)));
    assume(!(await showsEachBinding(subject, given.setup)));
    return sameAsPlain(subject, given, plain);
  },
  excuses: [rowsBuiltOnce],
  causes: [setAfterBuilding, builtTwice, reliesOnUsualOrder],
});

/** Whether the platform's own habits let the control do otherwise in this order. */
export async function isSparedByConvention(subject: ControlSubject, setup: Setup): Promise<boolean> {
  return asksForRowsTooEarly(subject, setup) || (await showsEachBinding(subject, setup));
}

/** A list that appends its items is meant to show how often it was bound. */
async function showsEachBinding(subject: ControlSubject, { order = [], properties }: Setup): Promise<boolean> {
  if (!order.some(inGroup("binding")) || !isConvention(subject, "appends-each-binding")) return false;
  const { appendDataBoundItems } = await subject.host.tryAlone([get("appendDataBoundItems")]);
  return appendDataBoundItems?.value === true || properties?.appendDataBoundItems === true;
}

export const OrderingContract: Contract<Control> = defineContract<Control>({
  name: "Ordering",
  laws: { "order-independent": orderIndependent },
});
