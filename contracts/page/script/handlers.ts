// Finds the script in an element's attributes.
import type { Element } from "domhandler";
import { parseScript, type Script } from "./parse.js";

/** The script in a `javascript:` URL, which a browser percent-decodes before running. */
export function scriptInUrl(href: string | undefined): string | undefined {
  const scheme = href === undefined ? null : /^\s*javascript:/i.exec(href);
  if (!scheme) return undefined;
  const script = scheme.input.slice(scheme[0].length);
  if (!script.includes("%")) return script;
  return script.replace(/(?:%[\da-f]{2})+/gi, (run) => Buffer.from(run.replaceAll("%", ""), "hex").toString());
}

/** Those of all its events, and its `javascript:` URL. */
export function handlersOf({ attribs }: Element): Script[] {
  const texts = Object.entries(attribs).map(([name, value]) =>
    name.startsWith("on") ? value : name === "href" ? scriptInUrl(value) : undefined,
  );
  return texts.filter(Boolean).map(parseScript);
}

/** What a click runs, in order: the handler, and then the `javascript:` URL. */
export function clickHandlersOf({ attribs: { onclick, href } }: Element): Script[] {
  return [onclick, scriptInUrl(href)].filter(Boolean).map(parseScript);
}
