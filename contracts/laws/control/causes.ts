// Why a property's value is lost on a postback.
import {
  type Case,
  type ControlSubject,
  get,
  type Property,
  set,
  type Setup,
  type Violation,
  type Wording,
} from "../kit.js";
import { trySetting } from "../support/stored-values.js";

export type LostValue = Violation & { readonly property: Property; readonly value: unknown };

/** A loss is put down to the value only if another value does survive. The default is tried after all the others. */
export async function takenForNoValue(
  { property, value }: LostValue,
  subject: ControlSubject,
  { setup }: Case,
): Promise<Wording | undefined> {
  const isToBlame = Object.is(value, property.initial) || (!value && (await keepsAnother(subject, setup, property)));
  return isToBlame
    ? "a false, zero, empty or default value is taken for no value, so the declared or default one comes back."
    : undefined;
}

async function keepsAnother(subject: ControlSubject, setup: Setup, property: Property): Promise<boolean> {
  const { name, initial, values } = property;
  const truthy = values.find(Boolean);
  if (truthy !== undefined) {
    const { last } = await subject.open(setup, [set(name, truthy, "load"), get(name)]);
    // A value that the control ignores has nothing to lose.
    if (last.result(name).value !== truthy) return false;
  }
  return !(await trySetting(subject, setup, property, truthy ?? initial))?.lost;
}

export function baseClassSkipped({ property }: LostValue): Wording | undefined {
  return property.isOwn
    ? undefined
    : "an override of saveViewState, loadViewState or trackViewState does not call the base class, or drops its state. Or code that runs on every request sets it again.";
}

export function notSavedByChild({ property }: LostValue): Wording | undefined {
  return property.storedIn === "child"
    ? "the setter passes the value to a child, which does not save it: the child is not in the control's tree yet, or is built or set anew. Or the getter reads a copy in a field."
    : undefined;
}

export const notSaved = (): Wording =>
  "the property is kept in a field, is overwritten on each request, or does not come out of loadViewState as it was.";
