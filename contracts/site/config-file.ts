// Finds and runs the configuration file.
import { existsSync, readFileSync, statSync } from "node:fs";
import { basename, relative, resolve } from "node:path";
import type { Jiti } from "jiti";
import * as v from "valibot";
import { describeValue } from "../define/factory.js";
import { describeThrown, UsageError } from "../define/outcomes.js";
import { OBJECT } from "../define/schemas.js";
import { placesIn } from "../define/thrown.js";
import { type KeyPath, lineOfKey } from "./config-lines.js";

export interface ConfigFile {
  /** From the working folder. */
  readonly path: string;
  /** What it exports, not yet checked. */
  readonly content: object;
  /** The file, and the line on which the key stands. */
  placeOf(key: KeyPath): string;
}

const NAMES = ["ts", "mts", "js", "mjs"].map((extension) => `control-contracts.config.${extension}`);

/** The file that was named, or else the one in the working folder, if there is one. */
export function findConfigFile(named: string | undefined): string | undefined {
  if (named !== undefined) {
    if (!existsSync(named) || statSync(named).isDirectory())
      throw new UsageError(`There is no configuration file ${named}.`);
    if (!/\.[cm]?[jt]s$/i.test(named))
      throw new UsageError(
        `A configuration file is TypeScript or JavaScript, such as ${NAMES[0]}, but this is ${named}.`,
      );
    return named;
  }
  const found = NAMES.filter((name) => existsSync(name));
  if (found.length > 1)
    throw new UsageError(`There are both ${found.join(" and ")}. Keep one, or name it with --config.`);
  return found[0];
}

export async function loadConfigFile(given: string): Promise<ConfigFile> {
  const filename = resolve(given);
  const path = relative(process.cwd(), filename);
  const source = sourceOf(path);
  const loader = await loaderFor(filename, source);
  let content: unknown;
  try {
    content = await defaultOf(await loader.evalModule(source, { filename, async: true, forceTranspile: true }));
  } catch (cause) {
    throw new UsageError(describeMishap(cause, path, source), { cause });
  }
  if (!v.is(OBJECT, content))
    throw new UsageError(
      `${path} must export its options, as in "export default defineConfig({ ... })", but its default export is ${describeValue(content)}.`,
    );
  const placeOf = (key: KeyPath): string => [path, lineOfKey(loader, filename, source, key) ?? []].flat().join(":");
  return { path, content, placeOf };
}

/** The file gets the kit that is running, so it loads where none is installed, and its laws are this kit's own. */
async function loaderFor(filename: string, source: string): Promise<Jiti> {
  const { createJiti } = await import("jiti");
  // The whole kit is slow to load. A file that imports anything may reach it, if only through a helper's `require`.
  const kit = /\b(?:import|require)\b/.test(source) && { "control-contracts": await import("../index.js") };
  return createJiti(filename, {
    fsCache: false,
    moduleCache: false,
    virtualModules: { ...kit },
  });
}

/** A CommonJS file has no default, and exports the options themselves. */
function defaultOf(exports: unknown): unknown {
  if (!v.is(OBJECT, exports)) return exports;
  const isModule = Object.hasOwn(exports, "__esModule");
  if (Object.hasOwn(exports, "default")) return (exports as { default: unknown }).default;
  return isModule || Object.keys(exports).length === 0 ? undefined : { ...exports };
}

/** Editors and shells on Windows add a byte-order mark, or save as UTF-16. A code page would have to be guessed. */
function sourceOf(path: string): string {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (cause) {
    throw new UsageError(`${path} cannot be read: ${(cause as Error).message}`, { cause });
  }
  const mark = bytes.subarray(0, 2).toString("hex");
  const encoding = /^fffe|00$/.test(mark) ? "utf-16le" : /^feff|^00/.test(mark) ? "utf-16be" : "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes).replace(/\r\n?/g, "\n");
  } catch (cause) {
    const line =
      new TextDecoder(encoding)
        .decode(bytes)
        .split(/\r\n?|\n/)
        .findIndex((text) => text.includes("\ufffd")) + 1;
    throw new UsageError(`${path}:${line}: This line is not ${encoding.toUpperCase()}. Save the file as UTF-8.`, {
      cause,
    });
  }
}

function describeMishap(error: unknown, path: string, source: string): string {
  const message = error instanceof Error ? error.message : "";
  const [, complaint, file, line] =
    /^(?:ParseError|TRANSFORM_ERROR)\w*: ([^]*?)\s*\n\s*(.+):(\d+):\d+\s*$/.exec(message) ?? [];
  if (complaint !== undefined && file !== undefined)
    return `${relative(process.cwd(), file)}:${line}: Syntax error: ${complaint.replace(`${file}: `, "")}`;
  const missing = /^Cannot find (?:module|package) '(.+?)'/.exec(message)?.[1];
  const importedAt = source
    .split("\n")
    .findIndex((text) => text.includes(`"${missing}"`) || text.includes(`'${missing}'`));
  if (missing !== undefined && importedAt >= 0)
    return `${path}:${importedAt + 1}: There is no module "${missing}" to import.`;
  // The loader keeps the lines as they are, but not the columns.
  const place = placesIn(error)[0]?.replace(/:\d+$/, "") ?? path;
  return `${place}: Loading ${basename(path)} threw ${describeThrown(error).split("\nRequire stack")[0]}`;
}
