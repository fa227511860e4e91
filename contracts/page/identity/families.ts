// When two things on a page are "the same thing in another row". ASP.NET numbers rows, list items and pages, so the
// answer is always found by leaving some numbers out. This file is the one place that says which.
import type { Action, Field } from "../dom/model.js";

/** "Page 2 of 12" and "Page 3 of 12" both give "Page # of #". */
export const withoutNumbers = (text: string): string => text.replace(/\d+/g, "#");

/**
 * A field's name without the number of its row or of its list item: `Grid$ctl02$Box1` gives `Grid$ctl#$Box1`, and
 * `Sizes$3` gives `Sizes$#`. The number in the control's own id stays, since `Box1` and `Box2` are two boxes.
 */
export const nameInAnyRow = (name: string): string => name.replace(/\d+(?=.*\$)|(?<=\$)\d+$/g, "#");

/** The same for an element's id: `Grid_ctl02_Name` and `Grid_Name_0` lose the row's number, and `Label1` stays. */
export const idInAnyRow = (id: string): string => id.replace(/(?<=_(?:ctl)?)\d+/g, "");

/** Equal for one command in every row, such as all the Edit links of a grid, and for all the links of a pager. */
export const familyOf = ({ name, postBack }: Action | Field): string =>
  withoutNumbers(`${name} ${postBack?.argument ?? ""}`);

/** Equal for the actions or fields that a visitor could tell apart only by a number. */
export const kindOfItem = ({ role, label, name }: Pick<Action | Field, "role" | "label" | "name">): string =>
  withoutNumbers(`${role} ${label} ${name}`);

/** The path of a node, as `placeOf` gives it, without its position among its siblings: `#List/li3` gives `#List/li`. */
export const pathInAnyRow = (path: string): string => path.replace(/(?<=\/[a-z]+)\d+/g, "");

/** A name without the numbers of its containers alone, so that the items of a list, such as `Sizes$3`, stay apart. */
export const withoutRowNumbers = (name: string): string => name.replace(/\d+(?=.*\$)/g, "#");

/** The same, also for rows that put their number at the end of a name: `Qty_3` gives `Qty_#`. */
export const nameInAnyNumberedRow = (name: string): string => withoutRowNumbers(name).replace(/(?<=_)\d+$/, "#");

// Baselines store marks and page names that are made with the functions below, so their results must never change.

/** As `withoutNumbers`, with nothing in a number's place: "Row 12" gives "Row ". */
export const dropNumbers = (text: string): string => text.replace(/\d+/g, "");

/** `Grid$ctl02$Edit` gives `Grid$Edit`. */
export const withoutAutomaticIds = (name: string): string => name.replace(/\bctr?l\d+\$?/g, "");

/** What the ids that code numbers have in common: `Link12` gives `Link`. An id without a number has no stem. */
export const stemOf = (id: string): string | undefined => /^(.*\D)\d+$/.exec(id)?.[1];

/** Whether an id or a name is that of something in a row, as `Grid_ctl02_Name` and `Grid_Name_0` are. */
export const hasRowNumber = (name: string): boolean => /.[$:_-](?:ctr?l)?\d+(?:[$:_-]|$)/.test(name);

const GUID = /[\da-f]{8}(?:-?[\da-f]{4}){3}-?[\da-f]{12}/gi;
const SEPARATOR = /[$:_-]/;
/** An automatic id, or a row's number. */
const GENERATED_PART = /^(?:ctr?l)?\d+$/;
/** "Label2" is a control, and "item2041" is a record. */
const RECORD_NUMBER = /\d{3,}/g;

/** An id or a name, without generated prefixes, row numbers and keys. Either spelling of a control gives the same. */
export function steadyName(name: string): string {
  return name
    .replace(GUID, "")
    .split(SEPARATOR)
    .filter((part) => part !== "" && !GENERATED_PART.test(part))
    .map((part) => part.replace(RECORD_NUMBER, ""))
    .join("_");
}
