import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { listOf, type Shape, tableOfValues, TEXT } from "../../define/shapes.js";

/** A path, relative to the working directory, or a file URL. */
export type FileName = string | { readonly href: string };

export interface DotnetOptions {
  /** Property values, declared on each request as attributes in markup are: `{ PageSize: 5, "Font-Bold": true }`. */
  readonly set?: Readonly<Record<string, string | number | boolean | Date | readonly (string | number)[]>>;
  /**
   * The control as a page would declare it, with its inner markup and any partner controls beside it. Its tag prefix is
   * registered for you: `<my:Pager runat="server" For="grid" /><asp:GridView ID="grid" runat="server" />`.
   */
  readonly markup?: string;
  /** Further DLLs, and names of framework assemblies. */
  readonly references?: readonly FileName[];
  /** A web.config whose settings and registrations the control needs. An .ascx has its site's by default. */
  readonly webConfig?: FileName;
}

export const DOTNET_OPTIONS: Readonly<Record<keyof DotnetOptions, Shape>> = {
  set: tableOfValues("strings, numbers, booleans, dates and lists", { fits: isDeclarable }),
  markup: TEXT,
  references: listOf("paths and assembly names", { fits: isFileName }),
  webConfig: { wanted: "a path", fits: isFileName },
};

export function isFileName(value: unknown): value is FileName {
  return value instanceof URL ? value.protocol === "file:" : typeof value === "string" && value !== "";
}

export function pathOf(file: FileName): string {
  const text = typeof file === "string" ? file : file.href;
  return text.startsWith("file:") ? fileURLToPath(text) : resolve(text);
}

function isDeclarable(value: unknown): boolean {
  const isWord = (one: unknown): boolean => typeof one === "string" || Number.isFinite(one);
  if (value instanceof Date) return !Number.isNaN(value.getTime());
  return Array.isArray(value) ? value.every(isWord) : typeof value === "boolean" || isWord(value);
}
