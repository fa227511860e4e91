import { elementsUnder } from "../dom/dom.js";
import type { Action } from "../dom/model.js";
import { type Command, commandOf } from "./commands.js";
import { deletes } from "../actions/intent.js";
import { familyOf, withoutNumbers } from "../identity/families.js";
import type { Row } from "./model.js";

/** The same for one command in all rows, unless its label is the row's own text. */
export function commandKeyOf(action: Action): string {
  const { label, node } = action;
  const image = (): string | undefined =>
    [node, ...elementsUnder(node)].find(({ attribs }) => attribs.src)?.attribs.src;
  return `${familyOf(action)} ${withoutNumbers(label) || (image() ?? "")}`;
}

/** The row's own commands. One that it offers several times belongs to a listing inside it, as do sorting and paging. */
export function commandsIn({ actions }: Row): Command[] {
  const keys = actions.map(commandKeyOf);
  const isSingle = (action: Action, at: number): boolean =>
    action.label === "" || keys.indexOf(keys[at] ?? "") === keys.lastIndexOf(keys[at] ?? "");
  return actions.filter(isSingle).flatMap((action): Command[] => {
    const command = commandOf(action, undefined, []);
    const movesRows = command.verb === "page" || command.verb === "sort";
    if (movesRows && command.isNamed) return [];
    return movesRows || command.verb === "other"
      ? [{ ...command, verb: deletes(action) ? "delete" : "other" }]
      : [command];
  });
}
