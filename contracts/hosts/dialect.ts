/** How the subject's authors write. Laws use the names of Web Forms in camelCase, and reports use these. */
export interface Dialect {
  readonly platform: "typescript" | "dotnet" | "page";
  /** A member, or a path of them joined by dots: "selectedIndex" is `SelectedIndex` on .NET. */
  name(member: string): string;
  /** A sentence of the kit's own, with the members in it respelt. It is never given a page's text. */
  sentence(text: string): string;
}

/** The laws are written in the names of the TypeScript runtime. */
export const AS_WRITTEN: Dialect = { platform: "typescript", name: (member) => member, sentence: (text) => text };

/** A page on a server. The page laws name no member, except in wordings that have a form for pages. */
export const OF_PAGES: Dialect = { ...AS_WRITTEN, platform: "page" };

/**
 * A sentence of the kit's own. It has several forms where the remedy differs by more than spelling. A page gets the
 * form for .NET unless it has its own.
 */
export type Wording = string | { readonly typescript: string; readonly dotnet: string; readonly page?: string };

export function inDialect(wording: Wording, dialect: Dialect): string {
  return typeof wording === "string" ? dialect.sentence(wording) : (wording[dialect.platform] ?? wording.dotnet);
}
