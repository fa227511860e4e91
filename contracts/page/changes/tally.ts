// Counts the words of a page by the part that they stand in, to tell what a step added from what it replaced.
import { placeOf } from "../dom/dom.js";
import type { View } from "../dom/view.js";
import { dropNumbers } from "../identity/families.js";

/** How often each word is shown. A key is the part of the page, a space, and the word. */
export type Tally = ReadonlyMap<string, number>;

/** Of the text, the actions' labels and the lists' options. What the inputs hold is left out. */
export function tallyOf({ lines, actions, fields }: View): Tally {
  const options = fields.flatMap(({ node, choices }) => choices.map(({ label }) => ({ node, text: label })));
  const labels = actions.map(({ node, label }) => ({ node, text: label }));
  const tally = new Map<string, number>();
  for (const { node, text } of [...lines.filter(({ kind }) => kind === "text"), ...labels, ...options]) {
    // All the rows of a list are one part.
    const part = dropNumbers(placeOf(node)).replaceAll(" ", "");
    for (const word of text.match(/\p{L}+|\p{N}+/gu) ?? []) {
      const key = `${part} ${word}`;
      tally.set(key, (tally.get(key) ?? 0) + 1);
    }
  }
  return tally;
}

/** The keys of which `after` has more. */
export function gained(before: Tally, after: Tally): string[] {
  return [...after].flatMap(([key, count]) => (count > (before.get(key) ?? 0) ? key : []));
}

/** Whether `after` has all that `before` has, and more of it, and nothing else. */
export function onlyRepeats(before: Tally, after: Tally): boolean {
  const more = gained(before, after);
  return more.length > 0 && more.every((key) => before.has(key)) && gained(after, before).length === 0;
}

export const isNumberKey = (key: string): boolean => /\p{N}$/u.test(key);
