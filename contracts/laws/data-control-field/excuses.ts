// A subclass may mean to differ from the class that it extends, and then only gets advice. These look at its class.
import type { FieldView } from "../../hosts/local/field-view.js";
import { isStock, type LocalSubject, ownMembersOf, type Violation } from "../local.js";
import { memberOf, type SettingCase } from "../support/setting.js";

const sampleField = ({ host }: LocalSubject): object => (host.create() as FieldView).field;

/** A subclass that fills its cells in its own way may mean to drop what it inherits. */
export function fieldInheritsSetting(found: Violation, subject: LocalSubject, { setting }: SettingCase): Violation {
  return ownMembersOf(sampleField(subject)).includes(memberOf(setting)) ? found : { ...found, isAdvice: true };
}

/** The views take a read-only value from the record if they can, so an inherited method matters only if it throws. */
export function fieldInheritsExtraction(found: Violation, subject: LocalSubject): Violation {
  const isOwn = Object.hasOwn(Object.getPrototypeOf(sampleField(subject)) as object, "extractValuesFromCell");
  return isOwn || found.visit.last.result("extracted").threw ? found : { ...found, isAdvice: true };
}

/** The command event carries the row too, so a subclass with buttons of its own may do without an argument. */
export function subclassHasOwnButtons(found: Violation, subject: LocalSubject): Violation {
  return isStock(sampleField(subject)) ? found : { ...found, isAdvice: true };
}
