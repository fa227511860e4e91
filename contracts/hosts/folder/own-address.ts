// A site that keeps its own address in a setting would send every visitor away, to a port that it no longer has.
import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { decode } from "./text.js";

/** The whole name must say so: "ApiBaseUrl" is some other service. */
const NAME = String.raw`(?:site|app|application|website)?root(?:url)?|(?:site|app|application|website)(?:base)?(?:url|address)`;
/** As `<Root>...`, `root="..."` or `key="Root" value="..."`, and only the root of a server on this machine. */
const SETTING = new RegExp(
  String.raw`((?:<(${NAME})>\s*|\s(${NAME})="|"(${NAME})"\s+value="))https?://(?:localhost|127\.0\.0\.1)(?::[^/<"\s]*)?(?=/?\s*[<"])`,
  "gi",
);

/** Changes the copy's .config files, and gives a line for each change. */
export async function pointAtOwnAddress(copy: string, paths: Iterable<string>, url: string): Promise<string[]> {
  const lines: string[] = [];
  for (const path of [...paths].filter((one) => /\.config$/i.test(one))) {
    const { text, encode } = decode(await readFile(join(copy, path)));
    const changed = text.replace(SETTING, (_, start: string, element?: string, attribute?: string, key?: string) => {
      lines.push(`${path}: ${element ?? attribute ?? key} is taken for the site's own address, and set to ${url}`);
      return start + new URL(url).origin;
    });
    if (changed !== text) await writeFile(join(copy, path), encode(changed));
  }
  return lines;
}
