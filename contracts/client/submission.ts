import type { Element } from "domhandler";
import type { Action, Field, PostBack } from "./model.js";
import { partialSource } from "./partial-settings.js";
import { typeOf } from "./read-actions.js";
import { type Screen, valueOf } from "./screen.js";
import type { Submission } from "./transport.js";

type Pair = readonly [string, string];

/** What makes the form go: a script's postback or a submit button, and the element that the visitor touched. */
export interface Cause {
  readonly postBack?: PostBack | undefined;
  readonly submitter?: Action;
  readonly element?: Element;
}

/** The request that a browser would send. `allowPartial` false sends a full postback where the page would send a partial one. */
export function submissionFor(screen: Screen, cause: Cause, allowPartial: boolean): Submission {
  const { postBack, submitter, element } = cause;
  const form = screen.document.form?.attribs ?? {};
  const overrides = new Map(screen.hidden);
  if (postBack) overrides.set("__EVENTTARGET", postBack.target).set("__EVENTARGUMENT", postBack.argument);

  const fields: Pair[] = [];
  const files: string[] = [];
  for (const field of screen.document.fields) {
    if (field.name === "" || field.disabled || (field.role === "hidden" && overrides.has(field.name))) continue;
    if (field.role === "file input") files.push(field.name);
    else for (const value of postedValues(screen, field)) fields.push([field.name, value]);
  }
  fields.push(...overrides, ...(submitter ? submitterFields(submitter) : []));

  const elsewhere = postBack?.url ?? submitter?.url;
  const source = postBack?.target ?? submitter?.name ?? "";
  const panel = allowPartial && !elsewhere && screen.partial && element ? partialSource(screen.partial, source, element) : undefined;
  const url = resolve(elsewhere ?? screen.formAction, screen);
  const charset = screen.charset ?? "utf-8";
  if (panel !== undefined && screen.partial) {
    const { manager } = screen.partial;
    const sent: Pair[] = [[manager, panel], ...fields.filter(([name]) => name !== manager), ["__ASYNCPOST", "true"]];
    return { method: "POST", url, fields: sent, partial: true, charset: "utf-8" };
  }
  const method = form.method?.toLowerCase() === "post" ? "POST" : "GET";
  const multipart = form.enctype?.toLowerCase() === "multipart/form-data";
  return { method, url, fields: fields.map(withCrlf), files, multipart, charset };
}

function postedValues(screen: Screen, field: Field): string[] {
  const value = valueOf(screen, field);
  if (typeof value === "string") return [value];
  if (typeof value === "boolean") return value ? [field.node.attribs.value ?? "on"] : [];
  return value.flatMap((index) => (field.choices[index]?.disabled === false ? [field.choices[index].value] : []));
}

function submitterFields({ name, node }: Action): Pair[] {
  if (typeOf(node) === "image") return ["x", "y"].map((axis) => [name ? `${name}.${axis}` : axis, "0"]);
  return name === "" ? [] : [[name, node.attribs.value ?? (node.name === "input" ? "Submit" : "")]];
}

function withCrlf(pair: Pair): Pair {
  return pair[1].includes("\n") || pair[1].includes("\r") ? [pair[0], pair[1].replace(/\r\n?|\n/g, "\r\n")] : pair;
}

let lastResolved = { action: "", base: "", url: "" };

function resolve(action: string | undefined, { url: base }: Screen): string {
  if (!action) return base;
  // Parsing a URL costs as much as reading the fields, and a page posts to the same place every time.
  if (lastResolved.action !== action || lastResolved.base !== base) lastResolved = { action, base, url: new URL(action, base).href };
  return lastResolved.url;
}
