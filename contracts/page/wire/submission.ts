import type { Element } from "domhandler";
import { resolveAddress, samePage } from "./address.js";
import { NotSentError } from "./errors.js";
import type { Action, Field, FieldValue, PostBack } from "../dom/model.js";
import { partialSource, partialTarget } from "./partial-settings.js";
import { typeOf } from "../dom/read-actions.js";
import { type Screen, valueOf, withHidden } from "../dom/screen.js";
import type { Submission } from "./transport.js";

type Pair = readonly [string, string];

/** What makes the form go: a script's postback, a click or both, and the element that the visitor touched. */
export interface Cause {
  readonly postBack?: PostBack | undefined;
  readonly action?: Action;
  readonly element?: Element;
}

/**
 * The request that a browser would send. `allowPartial` false sends a full postback where the page would send a partial
 * one.
 */
export function submissionFor(screen: Screen, cause: Cause, allowPartial: boolean): Submission {
  const elsewhere = cause.postBack?.url ?? cause.action?.url;
  const url = formAddress(screen, elsewhere);
  const source = allowPartial && !elsewhere ? managerField(screen, cause) : undefined;
  const asMicrosoftDoes = source !== undefined && screen.partial?.isMicrosoftScript === true;
  const overrides = scriptedFields(screen, cause);

  const fields: Pair[] = [];
  const files: string[] = [];
  for (const field of screen.document.fields) {
    if (
      field.name === "" ||
      (field.disabled && !asMicrosoftDoes) ||
      (field.role === "hidden" && overrides.has(field.name))
    )
      continue;
    if (field.role === "file input") files.push(field.name);
    else addPosted(fields, field, valueOf(screen, field), asMicrosoftDoes);
  }
  for (const [name, value] of overrides) if (value !== undefined) fields.push([name, value]);
  if (cause.action?.submits) fields.push(...submitterFields(cause.action));

  const sent = asMicrosoftDoes ? fields : fields.map(withCrlf);
  if (source) {
    const others = sent.filter(([name]) => name !== source[0]);
    const mark: Pair[] = screen.partial?.marksAsync ? [["__ASYNCPOST", "true"]] : [];
    return {
      method: "POST",
      url,
      fields: [source, ...others, ...mark],
      partial: true,
      charset: "utf-8",
      referrer: screen.url,
    };
  }
  const form = screen.document.form?.attribs ?? {};
  const method = form.method?.toLowerCase() === "post" ? "POST" : "GET";
  const multipart = form.enctype?.toLowerCase() === "multipart/form-data";
  return { method, url, fields: sent, files, multipart, charset: screen.charset ?? "utf-8", referrer: screen.url };
}

/** The script manager's field, if the postback is partial. */
function managerField({ partial, document }: Screen, { postBack, action, element }: Cause): Pair | undefined {
  if (!partial || !element) return undefined;
  const source = postBack
    ? partialTarget(partial, postBack.target, element, document.elementsById)
    : partialSource(partial, action?.name ?? "", element);
  return source === undefined ? undefined : [partial.manager, source];
}

/** The hidden fields that partial replies and the page's scripts have set. */
function scriptedFields(screen: Screen, { postBack, element }: Cause): Screen["hidden"] {
  const focus = postBack?.tracksFocus ? { __LASTFOCUS: element?.attribs.id ?? element?.attribs.name ?? "" } : undefined;
  const { hidden } = withHidden(screen, focus);
  const fields = hidden.size > 0 ? new Map(hidden) : new Map<string, string | undefined>();
  if (postBack) fields.set("__EVENTTARGET", postBack.target).set("__EVENTARGUMENT", postBack.argument);
  return fields;
}

function addPosted(fields: Pair[], { name, node, choices }: Field, value: FieldValue, evenDisabled: boolean): void {
  if (typeof value === "string") fields.push([name, value]);
  else if (value === true) fields.push([name, node.attribs.value ?? "on"]);
  else if (value !== false) {
    for (const index of value) {
      const choice = choices[index];
      if (choice && (evenDisabled || !choice.disabled)) fields.push([name, choice.value]);
    }
  }
}

function submitterFields({ node }: Action): Pair[] {
  const { name = "" } = node.attribs;
  if (typeOf(node) === "image") return ["x", "y"].map((axis) => [name ? `${name}.${axis}` : axis, "0"]);
  return name === "" ? [] : [[name, node.attribs.value ?? (node.name === "input" ? "Submit" : "")]];
}

function withCrlf(pair: Pair): Pair {
  return pair[1].includes("\n") || pair[1].includes("\r") ? [pair[0], pair[1].replace(/\r\n?|\n/g, "\r\n")] : pair;
}

/** Where the form goes: to its own action, or to the one given. */
function formAddress(screen: Screen, action = screen.formAction): string {
  if (!action) return screen.url;
  const base = screen.document.base === undefined ? screen.url : resolveAddress(screen.document.base, screen.url);
  const { document } = screen;
  if (document.resolved?.action !== action || document.resolved.base !== base)
    document.resolved = { action, base, url: resolveAddress(action, base) };
  return document.resolved.url;
}

/**
 * The address of the page that rendered the screen, as its form tells it. Nothing if it has no form that can be sent.
 */
export function postsTo(screen: Screen): string | undefined {
  try {
    return screen.document.form && formAddress(screen);
  } catch (error) {
    if (error instanceof NotSentError) return undefined;
    throw error;
  }
}

/** Whether the address is the screen's own page, under either of its names. */
export function isToPage(url: string, screen: Screen): boolean {
  return samePage(url, screen.url) || samePage(url, postsTo(screen) ?? screen.url);
}
