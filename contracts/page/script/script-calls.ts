// Reads the calls that ASP.NET writes into pages. No script is ever run.
import type { PostBack } from "../dom/model.js";

export type Literal = string | Literal[] | undefined;

const ESCAPED: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", b: "\b", f: "\f", v: "\v", 0: "\0" };

function unescape(text: string): string {
  return text.replace(/\\(?:u([\da-f]{4})|x([\da-f]{2})|(.))/gis, (_, unit?: string, byte?: string, other = "") =>
    unit || byte
      ? String.fromCharCode(parseInt(unit ?? byte ?? "", 16))
      : (ESCAPED[other as string] ?? (other as string)),
  );
}

/** Just past the string that starts at `start`. One that is never closed runs to the end of the script. */
function endOfString(script: string, start: number): number {
  let at = start + 1;
  while (at < script.length && script[at] !== script[start]) at += script[at] === "\\" ? 2 : 1;
  return Math.min(at + 1, script.length);
}

const isQuote = (character: string | undefined): boolean => character === '"' || character === "'";
export const blank = (part: string): string => " ".repeat(part.length);

export function withBlankStrings(script: string): string {
  let [code, copied] = ["", 0];
  for (let at = 0; at < script.length; at = Math.max(at + 1, copied)) {
    if (!isQuote(script[at])) continue;
    const end = endOfString(script, at);
    code += script.slice(copied, at) + " ".repeat(end - at);
    copied = end;
  }
  return code + script.slice(copied);
}

/** The arguments of the first call that `opening` matches up to its "(". One that is computed is `undefined`. */
export function callArguments(script: string, opening: RegExp): Literal[] | undefined {
  const match = opening.exec(script);
  return match ? readList(script, match.index + match[0].length, 0).values : undefined;
}

const MAX_NESTING = 20;

function readList(script: string, start: number, depth: number): { values: Literal[]; end: number } {
  const values: Literal[] = [];
  let parts: Literal[] = [];
  let at = start;
  const finishValue = (): void => {
    if (parts.length > 0) values.push(parts.length === 1 ? parts[0] : undefined);
    parts = [];
  };
  while (at < script.length && depth < MAX_NESTING && !")]".includes(script.charAt(at))) {
    const character = script.charAt(at);
    const text = isQuote(character) ? script.slice(at, endOfString(script, at)) : undefined;
    const keyword = text ? null : /^(?:true|false|null|\d+)\b/.exec(script.slice(at, at + 12));
    if (text) parts.push(unescape(text.slice(1, -1)));
    else if (keyword) parts.push(keyword[0] === "null" ? "" : keyword[0]);
    else if (character === ",") finishValue();
    else if (character === "[" || character === "(") {
      const inner = readList(script, at + 1, depth + 1);
      parts.push(character === "[" ? inner.values : undefined);
      at = inner.end - 1;
    } else if (character.trim() !== "") parts.push(undefined);
    at += (text ?? keyword?.[0])?.length ?? 1;
  }
  finishValue();
  return { values, end: at + 1 };
}

export interface ScriptedPostBack extends PostBack {
  /** False when the script only prepares the form, and leaves a submit button to send it. */
  readonly submits: boolean;
}

/** The postback that a handler or a `javascript:` URL makes, if its target and argument are written out. */
export function readPostBack(script: string | undefined, depth = 0): ScriptedPostBack | undefined {
  if (script === undefined || !/postback/i.test(script)) return undefined;
  const [deferred] = callArguments(script, /\bsetTimeout\s*\(/) ?? [];
  const later = typeof deferred === "string" && depth < MAX_NESTING ? readPostBack(deferred, depth + 1) : undefined;
  if (later) return later;

  const plain = callArguments(script, /\b__doPostBack\s*\(/);
  const options = callArguments(script, /\bWebForm_PostBackOptions\s*\(/);
  const mono = callArguments(script, /\bWebForm_DoPostback\s*\(/);
  const call = plain ?? options ?? mono;
  const [target, argument] = call?.length === 1 ? [call[0], ""] : (call ?? []);
  if (typeof target !== "string" || typeof argument !== "string") return undefined;
  const url = options?.[4] ?? mono?.[2];
  const [tracksFocus, clientSubmit] = (options ?? mono ?? []).slice(5).map((flag) => flag === "true");
  const submits = plain !== undefined || clientSubmit === true;
  return {
    target,
    argument,
    submits,
    ...(typeof url === "string" && url !== "" && { url }),
    ...(tracksFocus && { tracksFocus }),
  };
}

/**
 * A handler up to its first unconditional `return`, since ASP.NET appends its own call to the author's script even
 * where it cannot run. A click is cancelled if that returns false and nothing before it returns anything else.
 * Questions are answered with yes.
 */
export function readHandler(
  handler: string,
  isAlwaysFalse = (expression: string): boolean => expression === "false",
): { script: string; cancels: boolean } {
  if (!handler.includes("return")) return { script: handler, cancels: false };
  const code = withBlankStrings(handler).replace(/^\s*javascript:/i, blank);
  let outline = code;
  for (let depth = 0; depth < MAX_NESTING && outline.includes("{"); depth++)
    outline = outline.replace(/\{[^{}]*\}/g, (block) => `${blank(block.slice(1))};`);
  const last = /(?:^|;)\s*return\b([^;]*)/.exec(outline);
  if (!last) return { script: handler, cancels: false };
  const cancels = isAlwaysFalse(last[1]?.trim() ?? "") && !/\breturn\b(?!\s*false)/.test(code.slice(0, last.index));
  return { script: handler.slice(0, last.index + last[0].length), cancels };
}

/** Whether a function of the author's decides if the click goes through, as a form's own validation does. */
export function hasOwnGuard(handler: string | undefined): boolean {
  const guards = withBlankStrings(handler ?? "").matchAll(/(?:\breturn\s+|\bif\s*\(\s*!?\s*)([\w$.]+)\s*\(/g);
  return [...guards].some(([, name = ""]) => !/confirm|^Page_ClientValidate$|^WebForm_|^typeof$/i.test(name));
}

/** Whether a handler puts a question to the visitor. */
export function asksFirst(script: string | undefined): boolean {
  return script !== undefined && /\bconfirm\s*\(/.test(script);
}

/** The script in a `javascript:` URL, which a browser percent-decodes before running. */
export function scriptInUrl(href: string | undefined): string | undefined {
  const scheme = href === undefined ? null : /^\s*javascript:/i.exec(href);
  if (!scheme) return undefined;
  return scheme.input
    .slice(scheme[0].length)
    .replace(/(?:%[\da-f]{2})+/gi, (run) => Buffer.from(run.replaceAll("%", ""), "hex").toString());
}
