import { createContext, Script } from "node:vm";

const MAX_MILLISECONDS = 250;
const MAX_REMEMBERED = 2000;
const SEARCH = new Script("new RegExp(pattern, flags).exec(text)?.[0] ?? null");

/** The answers depend on nothing else, so runs can share them. */
const ANSWERS = new Map<string, string | null | undefined>();
const CONTEXT = createContext({});

/**
 * The first match of a page's own regular expression: `null` if there is none, and `undefined` if the expression does
 * not compile. Everyday expressions backtrack for hours on a long word, and one that does has no match.
 */
export function findMatch(pattern: string, flags: string, text: string): string | null | undefined {
  const key = JSON.stringify([pattern, flags, text]);
  if (ANSWERS.size >= MAX_REMEMBERED) ANSWERS.clear();
  if (!ANSWERS.has(key)) ANSWERS.set(key, search(pattern, flags, text));
  return ANSWERS.get(key);
}

function search(pattern: string, flags: string, text: string): string | null | undefined {
  try {
    Object.assign(CONTEXT, { pattern, flags, text });
    return SEARCH.runInContext(CONTEXT, { timeout: MAX_MILLISECONDS }) as string | null;
  } catch (error) {
    return (error as Error).name === "SyntaxError" ? undefined : null;
  }
}
