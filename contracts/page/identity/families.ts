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
