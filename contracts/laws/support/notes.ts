// Tells a note, such as "Saved" or a validator's message, from content that was lost or changed.
import type { Line, View } from "../../client/view.js";
import { type Change, countLines } from "../../fuzz/changes.js";

const isPlain = ({ kind }: Line): boolean => kind === "text" || kind === "image" || kind === "look";

function wordsOf(lines: readonly Line[]): string[] {
  return lines.flatMap(({ kind, text }) => (kind === "text" ? text.split(" ") : kind === "image" ? [text] : []));
}

/** The words that `longer` has beyond `shorter`, or `undefined` if it is not `shorter` with words put in. */
function extraWords(longer: readonly string[], shorter: readonly string[]): string[] | undefined {
  let matched = 0;
  const extra = longer.filter((word) => word !== shorter[matched] || (matched++, false));
  return matched === shorter.length ? extra : undefined;
}

export function onlyLooks({ removed, added }: Change): boolean {
  return [...removed, ...added].every(({ kind }) => kind === "look");
}

/** Plain text went, nothing took its place, and it had not been there all along. `history` ends with the view that it went from. */
export function isFadedNote({ removed, added }: Change, history: readonly View[], after: View): boolean {
  if (![...removed, ...added].every(isPlain) || !extraWords(wordsOf(removed), wordsOf(added))?.length) return false;
  const wasAlwaysThere = ({ kind, text }: Line): boolean => kind !== "look" && history.every((view) => countLines(view, text) > countLines(after, text));
  return !removed.some(wasAlwaysThere);
}

/** The words that a change put in, if it only put in plain text. */
export function wordsPutIn({ removed, added }: Change): string[] | undefined {
  const extra = [...removed, ...added].every(isPlain) ? extraWords(wordsOf(added), wordsOf(removed)) : undefined;
  return extra?.length ? extra : undefined;
}

export function countWord(view: View, word: string): number {
  return wordsOf(view.lines).filter((other) => other === word).length;
}
