import type { Dialect } from "../dialect.js";

/** What differs by more than a capital letter. */
const PHRASES: readonly (readonly [RegExp, string])[] = [
  [/\b(?:this\.)?controls\.clear\(\)/g, "Controls.Clear()"],
  [/\bsuper\.(?=[a-z])/gi, "base."],
  [/\bcreateDataControls\b/g, "CreateChildControls"],
  [/\ballowsMultiple\b/g, "SelectionMode or VerifyMultiSelect"],
];
/** Text in double quotes is a name or a value of the control's, and stays as it is. */
const QUOTED_OR_MEMBER = /"[^"]*"|(?<![\w$-])(?:[a-z]+[A-Z]\w*(?:\.[a-z]\w*)*|[a-z]+(?=\(\)))(?![\w$-])/g;

/** `spellings` are the control's own members, as .NET writes them. */
export function dotnetDialect(spellings: readonly string[]): Dialect {
  const known = new Map(["ID", ...spellings].map((member) => [member.toLowerCase(), member]));
  const spell = (word: string): string => known.get(word.toLowerCase()) ?? word.charAt(0).toUpperCase() + word.slice(1);
  const name = (member: string): string => member.split(".").map(spell).join(".");
  return {
    platform: "dotnet",
    name,
    sentence: (text) =>
      PHRASES.reduce((said, [phrase, words]) => said.replace(phrase, words), text).replace(QUOTED_OR_MEMBER, (found) =>
        found.startsWith('"') ? found : name(found),
      ),
  };
}
