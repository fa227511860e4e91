import { readFileSync } from "node:fs";
import * as v from "valibot";
import { OBJECT } from "../define/schemas.js";

/** Editors and shells on Windows add a byte-order mark, or save as UTF-16. JSON starts with ASCII, which shows that. */
export function readJsonText(file: string): string {
  const bytes = readFileSync(file);
  const mark = bytes.subarray(0, 2).toString("hex");
  const encoding = /^fffe|00$/.test(mark) ? "utf-16le" : /^feff|^00/.test(mark) ? "utf-16be" : "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (error) {
    throw new Error("it is neither UTF-8 nor UTF-16 text", { cause: error });
  }
}

/** Throws an error whose message completes "The file cannot be used: ...". */
export function readVersioned(file: string, version: number): object {
  const content = parsed(readJsonText(file));
  if (!v.is(OBJECT, content) || !("version" in content)) throw new Error('it has no "version"');
  if (typeof content.version !== "number") throw new Error('its "version" is not a number');
  if (content.version === version) return content;
  const advice = content.version > version ? ", so it needs a newer control-contracts" : "";
  throw new Error(`its format version is ${content.version}, and this release reads version ${version}${advice}`);
}

function parsed(text: string): unknown {
  if (text.trim() === "") throw new Error("it is empty");
  const conflict = text.split(/\r\n?|\n/).findIndex((line) => line.startsWith("<<<<<<<"));
  if (conflict >= 0) throw new Error(`line ${conflict + 1} starts a merge conflict`);
  try {
    return JSON.parse(withoutStrayCommas(text));
  } catch (error) {
    throw new Error(`it is not JSON (${(error as Error).message.replace(/\s+/g, " ")})`, { cause: error });
  }
}

/** Deleting the last line of a list leaves a comma behind. A space stands in for it, so that positions stay right. */
function withoutStrayCommas(text: string): string {
  return text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|,(?=\s*[\]}])/g, (token) => (token === "," ? " " : token));
}
