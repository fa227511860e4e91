// Checks what a configuration file exports, and names the key and the line of a mistake.
import { describeValue } from "../define/factory.js";
import { UsageError } from "../define/outcomes.js";
import {
  FUNCTION,
  listOf,
  nearestName,
  NUMBER,
  OBJECT,
  type Shape,
  type Shapes,
  SWITCH,
  tableOfValues,
  TEXT,
} from "../define/shapes.js";
import { SIGN_IN } from "../hosts/http/sign-in-options.js";
import { PAGE_OPTIONS } from "../suites.js";
import type { ConfigFile } from "./config-file.js";
import type { KeyPath } from "./config-lines.js";
import type { Config, PageConfig } from "./config.js";
import { MAX_SECONDS, SITE_CHECK_OPTIONS } from "./options.js";

/** Throws a `UsageError` if a suite would refuse these options. */
export type Trial = (options: PageConfig) => void;

const FILLED: Shape = {
  wanted: "a string that is not empty",
  fits: (value) => TEXT.fits(value) && (value as string).trim() !== "",
};
const SECONDS: Shape = {
  wanted: `a number of seconds above 0 and at most ${MAX_SECONDS}`,
  fits: (value) => NUMBER.fits(value) && (value as number) > 0 && (value as number) <= MAX_SECONDS,
};
const IDENTITY: Shapes = {
  headers: tableOfValues("strings, by name", FILLED),
  cookies: tableOfValues("strings, by name", FILLED),
  signIn: SIGN_IN,
};
const SIGN_IN_FORM: Shapes = { path: FILLED, user: FILLED, password: FILLED };

const { name: _, cases, replay: __, allowRemote, ...OF_ANY_PAGE } = PAGE_OPTIONS;

const PAGE_KEYS: Shapes = {
  ...OF_ANY_PAGE,
  ...IDENTITY,
  seconds: SECONDS,
  timeout: SECONDS,
  reset: { wanted: "a shell command or a function", fits: (value) => FILLED.fits(value) || FUNCTION.fits(value) },
};

export const CONFIG_KEYS: Shapes = {
  ...PAGE_KEYS,
  ...SITE_CHECK_OPTIONS,
  cases: cases as Shape,
  allowRemote: allowRemote as Shape,
  replay: FILLED,
  targets: listOf("addresses or folders", FILLED),
  controls: listOf("a file and then types", FILLED),
  pages: tableOfValues("options, by path", OBJECT),
  references: listOf("paths", FILLED),
  webConfig: FILLED,
  baseline: FILLED,
  updateBaseline: SWITCH,
  json: SWITCH,
  junit: FILLED,
  html: FILLED,
};

/** A suite can tell more of these than their shape does, such as whether a law of that name exists. */
const TO_TRY = [
  "laws",
  "seed",
  "only",
  "mustExercise",
  "waivers",
  "capabilities",
  "ignore",
  "headers",
  "cookies",
  "maxReplyBytes",
  "allowOrigins",
] as const;

/** `keysByFlag` is for a key that is written as its flag is. */
export function checkedConfig(file: ConfigFile, keysByFlag: Readonly<Record<string, string>>, trial: Trial): Config {
  const mistake = (at: KeyPath, what: string): UsageError => new UsageError(`${file.placeOf(at)}: ${what}`);

  const checkKeys = (given: object, shapes: Shapes, above: KeyPath): void => {
    for (const [key, value] of Object.entries(given)) {
      const at = [...above, key];
      const shape = Object.hasOwn(shapes, key) ? shapes[key] : undefined;
      if (!shape) throw mistake(at, whyUnknown(at, shapes, keysByFlag));
      if (value == null) continue;
      // The key inside says more than the shape of the whole does.
      if (key === "signIn" && OBJECT.fits(value)) checkKeys(value as object, SIGN_IN_FORM, at);
      if (key === "visitors" && Array.isArray(value))
        for (const visitor of value.filter(OBJECT.fits)) checkKeys(visitor as object, IDENTITY, at);
      if (shape.fits(value)) continue;
      const entry = wrongEntry(value, shape);
      const found = entry ? `its "${entry[0]}" is ${describe(entry[1])}` : `it is ${describe(value)}`;
      throw mistake(entry ? [...at, entry[0]] : at, `The key ${nameOf(at)} must be ${shape.wanted}, but ${found}.`);
    }
  };
  const tryKeys = (given: PageConfig, laws: PageConfig["laws"], above: KeyPath): void => {
    for (const key of TO_TRY.filter((one) => given[one] != null)) {
      try {
        trial(key === "laws" ? { laws: given.laws } : { laws, [key]: given[key] });
      } catch (error) {
        if (!(error instanceof UsageError)) throw error;
        const named = Object.keys(given[key] as object).find((name) => error.message.includes(`"${name}"`));
        throw mistake(
          [...above, key, ...(named ? [named] : [])],
          `In the key ${nameOf([...above, key])}: ${error.message}`,
        );
      }
    }
  };

  checkKeys(file.content, CONFIG_KEYS, []);
  const config: Config = file.content;
  const pages = Object.entries(config.pages ?? {});
  for (const [pattern, overrides] of pages) {
    if (/^(?:https?:|\s*$)/i.test(pattern))
      throw mistake(["pages", pattern], 'A key of "pages" is a path in the site, such as "/Admin/*", with no host.');
    checkKeys(overrides, PAGE_KEYS, ["pages", pattern]);
  }
  for (const [pattern, { laws }] of pages) tryKeys({ laws }, undefined, ["pages", pattern]);
  tryKeys(config, lawsIn(config), []);
  for (const [pattern, overrides] of pages) tryKeys(overrides, lawsIn(config), ["pages", pattern]);
  return config;
}

/** Those of the site, and those of any of its pages. */
export function lawsIn(config: Config): NonNullable<PageConfig["laws"]> {
  const levels = [config, ...Object.values(config.pages ?? {})];
  return Object.fromEntries(levels.flatMap(({ laws }) => Object.entries(laws ?? {})));
}

function whyUnknown(at: KeyPath, shapes: Shapes, keysByFlag: Readonly<Record<string, string>>): string {
  const key = at.at(-1) as string;
  if (shapes === PAGE_KEYS && Object.hasOwn(CONFIG_KEYS, key))
    return `The key ${nameOf(at)} is for the whole run, not for one page. Move it to the top.`;
  const known = Object.keys(shapes);
  const meant = known.find((one) => one === keysByFlag[key]) ?? nearestName(key, known);
  return `There is no key ${nameOf(at)}. ${meant ? `Did you mean "${meant}"?` : `The keys are: ${known.toSorted().join(", ")}.`}`;
}

function nameOf(at: KeyPath): string {
  return `"${at.at(-1)}"${at.length > 1 ? ` in "${at.at(-2)}"` : ""}`;
}

/** In a table, the first entry that would not fit even alone. */
function wrongEntry(value: unknown, { fits }: Shape): [string, unknown] | undefined {
  const entries = OBJECT.fits(value) && fits({}) ? Object.entries(value as object) : [];
  return entries.find(([name, inner]) => !fits({ [name]: inner }));
}

/** Text may be a secret, so it is never shown. */
function describe(value: unknown): string {
  return NUMBER.fits(value) ? String(value) : value === "" ? "empty" : describeValue(value);
}
