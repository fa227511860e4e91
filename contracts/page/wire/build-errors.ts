// Error pages which say that the page never ran: it does not compile, or lacks an assembly or its configuration.
import { collapseSpace, rawText } from "../dom/dom.js";
import { excerpt } from "./error-page.js";
import { parseStart } from "../dom/parse.js";

const OBSTACLE_START = '<!DOCTYPE html><title>The page cannot be checked</title><pre id="control-contracts">';
/** The closing comment names the exceptions in every language. Mono's names have a namespace, and .NET's do not. */
const TRACE_ENTRY = /^(?:<!--\s*)?\[(?:\w+\.)*(\w+)(?: \(0x[\da-f]+\))?\]: ?(.*)$/gm;
const MISSING_ASSEMBLY = /Could not load (?:file or assembly|the file) /;
const KINDS: readonly { readonly words: string; readonly title: string; readonly types: RegExp }[] = [
  { words: "Compilation error", title: "Compilation Error", types: /^(?:HttpCompile|Compilation)Exception$/ },
  { words: "Parser error", title: "Parser Error", types: /^(?:Http)?ParseException$/ },
  { words: "Configuration error", title: "Configuration Error", types: /^Configuration(?:Errors)?Exception$/ },
];
const MAX_MESSAGE_LENGTH = 600;

/** What the kit's own host answers in place of whatever the site made of such an error. */
export function obstaclePage(problem: string): string {
  return `${OBSTACLE_START}${problem.replaceAll("&", "&amp;").replaceAll("<", "&lt;")}</pre>`;
}

export function hostedObstacleIn(html: string): string | undefined {
  return html.startsWith(OBSTACLE_START) ? textOf(html.slice(OBSTACLE_START.length)) : undefined;
}

/** The compiler's, parser's or loader's message, from an error page of Mono's or .NET Framework's. */
export function buildErrorIn(html: string): string | undefined {
  const hosted = hostedObstacleIn(html);
  if (hosted !== undefined) return hosted;
  const trace = [...html.matchAll(TRACE_ENTRY)].map(([, type = "", message = ""]) => ({ type, message }));
  const title = /<title>([^<]*)<\/title>/i.exec(html)?.[1]?.trim() ?? "";
  const shown = /<b> ?(?:Compiler|Parser) Error Message: ?<\/b>(.*?)<br><br>/is.exec(html)?.[1];
  for (const { words, title: itsTitle, types } of KINDS) {
    const message = (title === itsTitle ? shown : undefined) ?? trace.find(({ type }) => types.test(type))?.message;
    if (message !== undefined) return `${words}: ${placeIn(html)}${shortened(message)}`;
  }
  const missing = trace.find(({ message }) => MISSING_ASSEMBLY.test(message));
  return missing && `An assembly is missing or cannot be loaded: ${shortened(missing.message)}`;
}

function placeIn(html: string): string {
  const [, file, line] =
    /<b> ?Source File: ?<\/b>([^<]*)<b>[^<]*Line: ?<\/b> *(\d+)/i.exec(html) ??
    /<strong>Error source file: <\/strong>([^<]*)(?:.*?<strong>Error lines:<\/strong> (\d+))?/s.exec(html) ??
    [];
  const name = textOf(file ?? "").trim();
  return name === "" ? "" : `${name}${line === undefined ? "" : `(${line})`}: `;
}

function shortened(html: string): string {
  return excerpt(collapseSpace(textOf(html)), MAX_MESSAGE_LENGTH);
}

function textOf(html: string): string {
  return rawText(parseStart(html));
}
