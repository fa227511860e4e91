import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import * as v from "valibot";
import { checkedOptions, listOf, type Schema, tableOf } from "../../define/schemas.js";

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

const FILE_NAME = v.custom<FileName>(isFileName);
const WORD = v.union([v.string(), v.pipe(v.number(), v.finite())]);

const SCHEMAS: Readonly<Record<keyof DotnetOptions, Schema>> = {
  set: tableOf("strings, numbers, booleans, dates and lists", v.union([WORD, v.boolean(), v.date(), v.array(WORD)])),
  markup: v.string(),
  references: listOf("paths and assembly names", FILE_NAME),
  webConfig: v.message(FILE_NAME, "a path"),
};

export function checkedDotnetOptions(given: DotnetOptions): DotnetOptions {
  return checkedOptions(given, SCHEMAS);
}

export function isFileName(value: unknown): value is FileName {
  return value instanceof URL ? value.protocol === "file:" : typeof value === "string" && value !== "";
}

export function pathOf(file: FileName): string {
  const text = typeof file === "string" ? file : file.href;
  return text.startsWith("file:") ? fileURLToPath(text) : resolve(text);
}
