// Checks what a configuration file exports, and names the key and the line of a mistake.
import * as v from "valibot";
import { commandSchemaOf, FILE_OPTIONS, FLAGS, type Option, PER_PAGE_OPTIONS } from "../define/options/index.js";
import { UsageError } from "../define/outcomes.js";
import {
  allOptional,
  nameOfKey,
  OBJECT,
  objectOf,
  type Problem,
  problemIn,
  type Schemas,
  tableOf,
} from "../define/schemas.js";
import { nearestName } from "../define/unknown-names.js";
import type { ConfigFile } from "./config-file.js";
import type { KeyPath } from "./config-lines.js";
import { lawsIn } from "./config-pages.js";
import type { Config, PageConfig } from "./config.js";

/** Throws a `UsageError` if a suite would refuse these options. */
export type SuiteCheck = (options: PageConfig) => void;

const schemasOf = (options: readonly Option[]): Schemas =>
  Object.fromEntries(options.map((option) => [option.key, commandSchemaOf(option)]));

const PAGE = objectOf(allOptional(schemasOf(PER_PAGE_OPTIONS)), suggestKey);
const CONFIG = objectOf(
  allOptional({ ...schemasOf(FILE_OPTIONS), pages: tableOf("options, by path", PAGE) }),
  suggestKey,
);

/** A key is often written as its flag is, such as `time` for `seconds`. */
function suggestKey(key: string, known: readonly string[]): string {
  const ofFlag = FLAGS.find(({ name }) => name === key)?.option.key;
  const meant = known.find((one) => one === ofFlag) ?? nearestName(key, known);
  return meant ? `Did you mean "${meant}"?` : `The keys are: ${known.toSorted().join(", ")}.`;
}

/** Checks the keys, and the types of their values. */
export function checkedConfig(file: ConfigFile): Config {
  const problem = problemIn(file.content, CONFIG);
  if (problem) throw mistakeFrom(file, problem);
  const config: Config = file.content;
  const stray = Object.keys(config.pages ?? {}).find((pattern) => /^(?:https?:|\s*$)/i.test(pattern));
  if (stray !== undefined)
    throw mistake(file, ["pages", stray], 'A key of "pages" is a path in the site, such as "/Admin/*", with no host.');
  return config;
}

function mistakeFrom(file: ConfigFile, { path, message }: Problem): UsageError {
  const at = path.filter((key) => typeof key === "string");
  const isAmong = (options: readonly Option[]): boolean => options.some(({ key }) => key === at[2]);
  if (at[0] === "pages" && isAmong(FILE_OPTIONS) && !isAmong(PER_PAGE_OPTIONS))
    return mistake(file, at, `The key ${nameOfKey(at)} is for the whole run, not for one page. Move it to the top.`);
  return mistake(file, at, message);
}

/** Finds the mistakes that only a suite can, such as the name of a law that does not exist. */
export function checkWithSuites(file: ConfigFile, config: Config, check: SuiteCheck): void {
  const pages = Object.entries(config.pages ?? {});
  for (const [pattern, { laws }] of pages) checkLevel(file, ["pages", pattern], { laws }, check);
  // An option such as `only` may name a law of any page.
  const checkWithAllLaws: SuiteCheck = (options) => check({ laws: lawsIn(config), ...options });
  checkLevel(file, [], config, checkWithAllLaws);
  for (const [pattern, overrides] of pages) checkLevel(file, ["pages", pattern], overrides, checkWithAllLaws);
}

/** Each key is checked alone, so that a mistake can be traced to its line. */
function checkLevel(file: ConfigFile, above: KeyPath, level: PageConfig, check: SuiteCheck): void {
  // The laws come first, since a mistake in one would otherwise show under whichever key is checked with them.
  const keys = new Set(["laws", ...PER_PAGE_OPTIONS.filter((one) => one.isCheckedBySuite).map(({ key }) => key)]);
  for (const key of keys) {
    const value: unknown = level[key as keyof PageConfig];
    const refusal = value == null ? undefined : refusalOf({ [key]: value }, check);
    if (refusal === undefined) continue;
    const entries = v.is(OBJECT, value) ? Object.entries(value) : [];
    const culprit = entries.find(([name, inner]) => refusalOf({ [key]: { [name]: inner } }, check) === refusal);
    const at = [...above, key];
    throw mistake(file, culprit ? [...at, culprit[0]] : at, `In the key ${nameOfKey(at)}: ${refusal}`);
  }
}

function refusalOf(options: PageConfig, check: SuiteCheck): string | undefined {
  try {
    check(options);
    return undefined;
  } catch (error) {
    if (error instanceof UsageError) return error.message;
    throw error;
  }
}

function mistake(file: ConfigFile, at: KeyPath, message: string): UsageError {
  return new UsageError(`${file.placeOf(at)}: ${message}`);
}
