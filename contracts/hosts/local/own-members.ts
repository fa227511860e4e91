import * as controls from "../../../controls/index.js";
import { accessorsOf } from "./properties.js";

const STOCK_CLASSES: ReadonlySet<unknown> = new Set(Object.values(controls));

/** Whether the object is of one of the kit's own classes, and not of a subclass. */
export const isStock = (subject: object): boolean => STOCK_CLASSES.has(subject.constructor);

/** The members that the author of the object's class declared, and did not inherit from one of the kit's classes. */
export function ownMembersOf(subject: object): string[] {
  const accessors = [...accessorsOf(subject).keys()];
  if (isStock(subject)) return [...Object.keys(subject), ...accessors];
  let stock: object | null = subject;
  while (stock && !isStock(stock)) stock = Object.getPrototypeOf(stock) as object | null;
  return accessors.filter((name) => !(name in (stock ?? {})));
}
