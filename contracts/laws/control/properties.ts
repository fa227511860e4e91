import type { Violation } from "../../engine/violation.js";
import { attempt } from "../../engine/visit/attempt.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { get, set } from "../../engine/visit/operations.js";
import type { Property } from "../../hosts/description.js";
import type { Operation, SavedState } from "../../hosts/operations.js";
import type { Setup } from "../../hosts/setup.js";
import { type ControlVisit, isKeptInFieldByConvention } from "../kit.js";
import { controlLaw, propertyCases, propertyNamed } from "../support/controls.js";
import type { ControlRun } from "../support/old-shape.js";
import { NOT_PLAIN_DATA, survives } from "../support/surviving.js";

const NOT_SAVED =
  "the property is kept in a field, is overwritten on each request, or does not come out of loadViewState as it was.";
const NOT_SAVED_BY_CHILD =
  "the setter passes the value to a child, which does not save it: the child is not in the control's tree yet, or is built or set anew. Or the getter reads a copy in a field.";
const IN_A_FIELD = "the property is kept in a field, so it holds only where markup or code sets it on every request.";
const BASE_SKIPPED =
  "an override of saveViewState, loadViewState or trackViewState does not call the base class, or drops its state. Or code that runs on every request sets it again.";
const FALSY_LOST =
  "a false, zero, empty or default value is taken for no value, so the declared or default one comes back.";

export const propertiesSurvive = controlLaw({
  says: "every property set after tracking survives a postback",
  needs: "a property that can be set",
  weight: 0,
  cases: propertyCases(() => true),

  async checkCase(run, { setup, variant }) {
    const property = await propertyNamed(run, variant);
    const lost = await firstLoss(run, setup, property);
    return lost && isKeptInFieldByConvention(run, property) ? { ...lost, cause: IN_A_FIELD, isAdvice: true } : lost;
  },
});

async function firstLoss(
  run: ControlRun,
  setup: Setup,
  { name, initial, values, isOwn, storedIn }: Property,
): Promise<Violation | undefined> {
  const ownCause = storedIn === "child" ? NOT_SAVED_BY_CHILD : NOT_SAVED;
  let isTaken = false;
  const lose = (value: unknown, given: Setup): Promise<Violation | undefined> =>
    attempt(async () => {
      const lost = await survives(run, given, [name], value, isOwn ? ownCause : BASE_SKIPPED);
      isTaken = true;
      return lost;
    });
  // Going back to the default must be saved too, when the page declares something else.
  const loseDefault = async (): Promise<Violation | undefined> =>
    values.length === 0 ? undefined : lose(initial, { ...setup, properties: { [name]: values[0] } });
  // A loss is put down to the value only when another value did survive.
  const blameValue = (lost: Violation | undefined): Violation | undefined =>
    lost && { ...lost, cause: lost.cause === NOT_PLAIN_DATA ? lost.cause : FALSY_LOST };
  const keepsTruthy = async (): Promise<boolean> => {
    const truthy = values.find(Boolean);
    if (truthy === undefined) return !(await loseDefault());
    // A value that the control ignores has nothing to lose.
    const visit = await attempt(() => run.open(setup, [set(name, truthy, "load"), get(name)]));
    return visit !== undefined && visit.last.result(name).value === truthy && !(await lose(truthy, setup));
  };
  for (const value of values) {
    const lost = await lose(value, setup);
    if (lost) return !value && (await keepsTruthy()) ? blameValue(lost) : lost;
  }
  const lost = await loseDefault();
  assume(isTaken, "the control refused every value");
  return blameValue(lost);
}

/** What rendering changes comes too late to be saved. */
const AS_SAVED: Operation = { do: "state", at: "saveStateComplete", as: "state" };

export const declaredValuesFree = controlLaw({
  says: "values set before tracking cost no state",
  needs: "a text or number property",
  weight: 0,
  cases: propertyCases(({ isText, initial }) => isText || typeof initial === "number"),

  async checkCase(run, { setup, variant }) {
    const { name, values, isText } = await propertyNamed(run, variant);
    // What is bound may rightly repeat the value, as items do a format string.
    const data = setup.data && { ...setup.data, name: "empty", records: [] };
    const declare = async (properties: Setup["properties"]): Promise<ControlVisit> => {
      const visit = await attempt(() => run.open({ data, properties }, [AS_SAVED]));
      assume(visit, "the control refused the value");
      return visit;
    };
    const holdsValue = ({ last }: ControlVisit): boolean => {
      const { own, bag } = last.value<SavedState>("state");
      if (isText) return own.includes(JSON.stringify(values[0]));
      // A number that the control packs into a state of its own costs a few characters, which is no more than a flag
      // for its being changed.
      return Object.entries(bag).some(
        ([key, value]) => key.toLowerCase() === name.toLowerCase() && value === values[0],
      );
    };
    const visit = await declare({ [name]: values[0] });
    if (!holdsValue(visit) || holdsValue(await declare({}))) return undefined;
    return {
      visit,
      detail: `The control's view state holds ${run.spell(name)}, though every request declares it.`,
      cause: "tracking is started early, or the value is saved whether or not it changed.",
    };
  },
});
