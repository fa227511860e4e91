import {
  assume,
  attempt,
  type ControlSubject,
  type ControlVisit,
  eachProperty,
  example,
  get,
  isSlip,
  type Operation,
  type Property,
  type SavedState,
  set,
  type Setup,
  show,
} from "../kit.js";
import { trySetting } from "../support/stored-values.js";
import { baseClassSkipped, type LostValue, notSaved, notSavedByChild, takenForNoValue } from "./causes.js";
import { declaredOnEachRequest } from "./excuses.js";

export const accessorsWork = example({
  says: "a property can be read and set without crashing",
  about: "a page",

  async check(subject, { setup }) {
    for (const operations of await accessorCalls(subject)) {
      const visit = await subject.open(setup, operations);
      for (const { as = "" } of operations) {
        const { threw } = visit.last.result(as);
        // An accessor may refuse on purpose, and then says why.
        if (!threw || !isSlip(threw)) continue;
        const cause =
          "the accessor uses something that is not there, such as an entry of view state that was never set.";
        return { visit, detail: [`${as} threw ${threw.message}`, ...threw.frames], cause };
      }
    }
    return undefined;
  },
});

/** All the getters together, and then each setter alone, since one setter may rightly change what another takes. */
async function accessorCalls(subject: ControlSubject): Promise<Operation[][]> {
  const { members } = subject.host.description;
  const settable = (await subject.host.properties()).filter(({ values }) => values.length > 0);
  return [
    members.map((name) => ({ ...get(name, []), as: `Reading ${subject.spell(name)}` })),
    ...settable.map(({ name, values: [value] }) => [
      { ...set(name, value, "end"), as: `Setting ${subject.spell(name)} to ${show(value)}` },
    ]),
  ];
}

export const propertiesSurvive = example({
  says: "every property set after tracking survives a postback",
  about: "a property that can be set",
  cases: eachProperty(() => true),

  async check(subject, { setup, property }): Promise<LostValue | undefined> {
    let isAnyTaken = false;
    for (const value of valuesToSet(property)) {
      const tried = await trySetting(subject, setup, property, value);
      if (tried?.lost) return { ...tried.lost, property, value };
      isAnyTaken ||= tried !== undefined;
    }
    assume(isAnyTaken, "the control refused every value");
    return undefined;
  },
  excuses: [declaredOnEachRequest],
  causes: [takenForNoValue, baseClassSkipped, notSavedByChild, notSaved],
});

/** Going back to the default must be saved too. */
const valuesToSet = ({ initial, values }: Property): unknown[] => (values.length > 0 ? [...values, initial] : []);

/** What rendering changes comes too late to be saved. */
const AS_SAVED: Operation = { do: "state", at: "saveStateComplete", as: "state" };

export const declaredValuesFree = example({
  says: "values set before tracking cost no state",
  about: "a text or number property",
  cases: eachProperty(({ isText, initial }) => isText || typeof initial === "number"),

  async check(subject, { setup, property }) {
    // What is bound may rightly repeat the value, as items do a format string.
    const data = setup.data && { ...setup.data, name: "empty", records: [] };
    const declare = async (properties: Setup["properties"]): Promise<ControlVisit> => {
      const visit = await attempt(() => subject.open({ data, properties }, [AS_SAVED]));
      assume(visit, "the control refused the value");
      return visit;
    };
    const visit = await declare({ [property.name]: property.values[0] });
    if (!savesValueOf(property, visit) || savesValueOf(property, await declare({}))) return undefined;
    return {
      visit,
      detail: `The control's view state holds ${subject.spell(property.name)}, though every request declares it.`,
      cause: "tracking is started early, or the value is saved whether or not it changed.",
    };
  },
});

function savesValueOf({ name, values, isText }: Property, { last }: ControlVisit): boolean {
  const { own, bag } = last.value<SavedState>("state");
  if (isText) return own.includes(JSON.stringify(values[0]));
  // A number that the control packs into a state of its own costs a few characters, which is no more than a flag for
  // its being changed.
  return Object.entries(bag).some(([key, value]) => key.toLowerCase() === name.toLowerCase() && value === values[0]);
}
