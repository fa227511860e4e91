import { existsSync, statSync } from "node:fs";
import { parseArgs } from "node:util";
import { UsageError } from "../define/outcomes.js";
import { MAX_SECONDS, type SiteCheckOptions } from "../site/options.js";
import type { PageOptions } from "../suites.js";
import { type Credential, identitiesOf } from "./credentials.js";
import { resetWith } from "./reset.js";
import { signInOf, siteOptionsIn } from "./site-flags.js";

const text = { type: "string" } as const;
const texts = { type: "string", multiple: true } as const;
const flag = { type: "boolean" } as const;

export const OPTIONS = {
  config: text,
  seed: text,
  time: text,
  ignore: texts,
  avoid: texts,
  cases: text,
  "no-cases": flag,
  replay: text,
  only: texts,
  "must-exercise": texts,
  waive: texts,
  capability: texts,
  header: texts,
  cookie: texts,
  visitor: texts,
  timeout: text,
  "sign-in": text,
  user: texts,
  crawl: flag,
  "max-pages": text,
  page: texts,
  jobs: text,
  shard: text,
  strict: flag,
  reference: texts,
  "web-config": text,
  writes: flag,
  "is-write": texts,
  "not-write": texts,
  reset: text,
  "allow-remote": flag,
  baseline: text,
  "update-baseline": flag,
  browser: flag,
  "browser-path": text,
  "allow-origin": texts,
  json: flag,
  junit: text,
  html: text,
  help: { ...flag, short: "h" },
  version: { ...flag, short: "v" },
} as const;

/** Each leaves out what the configuration file says for its flag. */
const NEGATIONS = Object.fromEntries(
  Object.keys(OPTIONS).flatMap((name) => (/^(?:no-|(?:cases|help|version)$)/.test(name) ? [] : [[`no-${name}`, flag]])),
);

const COMMANDS = ["check", "compare", "controls"] as const;
type Command = (typeof COMMANDS)[number];

const OF_PAGES = ["header", "cookie", "visitor", "timeout", "writes", "allow-remote"] as const;
const OF_SITES = ["sign-in", "user", "crawl", "max-pages", "page", "jobs", "shard"] as const;
const OF_CONTROLS = ["reference", "web-config"] as const;
const OF_LAWS = ["only", "waive", "capability", "strict"] as const;

const DEFAULT_CASES = "__cases__";

type Parsed = ReturnType<typeof parseArgs<{ options: typeof OPTIONS; allowPositionals: true; tokens: true }>>;

export interface Arguments {
  readonly values: Parsed["values"];
  readonly positionals: readonly string[];
  /** `--header`, `--cookie` and `--visitor`, in the order given, since the order says whose they are. */
  readonly credentials: readonly Credential[];
  /** The flags that were given with `--no-` before them. */
  readonly dropped: readonly string[];
}

/** What a configuration file adds to a request, beyond its options. */
export interface Configuration {
  optionsFor(address: string): PageOptions;
  /** For a replay command, which may have a saved case to run. */
  replayFlags(hasCase: boolean): string[];
  /** Once the run has ended: what in the file was of no use. */
  warnings(): string[];
}

export interface Request extends Arguments {
  readonly command: Command;
  /** The addresses; or for `controls`, the file and then the types. */
  readonly targets: readonly string[];
  readonly options: PageOptions;
  readonly site: SiteCheckOptions;
  readonly configuration?: Configuration;
}

export function readArguments(args: string[]): Arguments {
  let parsed: Parsed;
  try {
    parsed = parseArgs({ args, options: { ...NEGATIONS, ...OPTIONS }, allowPositionals: true, tokens: true });
  } catch (error) {
    throw new UsageError(
      (error as Error).message.replace(/ To specify a positional argument.*/s, "").replaceAll("\n", " "),
    );
  }
  const given = parsed.tokens.flatMap((token) => (token.kind === "option" ? token : []));
  const blank = given.find(({ value }) => value?.trim() === "");
  if (blank) throw new UsageError(`--${blank.name} needs a value, but it is empty.`);
  const spills = parsed.tokens.some((token, at) => {
    const next = parsed.tokens[at + 1];
    const isCredential = token.kind === "option" && (token.name === "header" || token.name === "cookie");
    return isCredential && next?.kind === "positional" && !/^(?:https?:|check$|compare$)/i.test(next.value);
  });
  // The stray word is likely to be the secret, and would otherwise be quoted in an error, as an address.
  if (spills)
    throw new UsageError(
      "A --header or --cookie is followed by a word that is not an address. Put its whole value in quotes.",
    );
  const credentials = given.flatMap(({ name, value = "" }) =>
    name === "header" || name === "cookie" || name === "visitor" ? { flag: name, value } : [],
  );
  const dropped = given.flatMap(({ name }) => (Object.hasOwn(NEGATIONS, name) ? name.slice("no-".length) : []));
  return { values: parsed.values, positionals: parsed.positionals, credentials, dropped };
}

function commandIn({ values, positionals: [first, ...targets] }: Arguments): Command {
  const command = COMMANDS.find((known) => known === first);
  if (!command) throw new UsageError("The first argument must be the command: check, compare, controls or merge.");
  if (command === "check" && targets.length === 0)
    throw new UsageError("check needs the address of a page, or the folder of a site.");
  if (command === "compare" && targets.length !== 2)
    throw new UsageError(`compare needs two addresses, but it got ${targets.length}.`);
  if (command === "controls" && targets.length === 0) throw new UsageError("controls needs a .dll, .cs or .ascx file.");
  const ofLaws = OF_LAWS.find((name) => values[name]);
  if (command === "compare" && ofLaws)
    throw new UsageError(`--${ofLaws} is for check. To leave something out of a comparison, use --ignore or --avoid.`);
  const misplaced = (command === "controls" ? [...OF_PAGES, ...OF_SITES] : OF_CONTROLS).find((name) => values[name]);
  if (misplaced)
    throw new UsageError(`--${misplaced} is for ${command === "controls" ? "check and compare" : "controls"}.`);
  return command;
}

export function requestOf(given: Arguments): Request {
  const { values, positionals, credentials } = given;
  const command = commandIn(given);
  if (values.seed !== undefined && !/^-?\d{1,15}$/.test(values.seed))
    throw new UsageError(`--seed must be a whole number, but it is "${values.seed}".`);
  if (values.replay !== undefined && values.only)
    throw new UsageError("--replay runs the law of its case, so it cannot go with --only.");

  const options: PageOptions = {
    ...identitiesOf(credentials),
    ...signInOf(values),
    seed: Number(values.seed ?? 1),
    seconds: secondsIn("time", values.time),
    timeout: secondsIn("timeout", values.timeout),
    ignore: values.ignore,
    avoid: values.avoid,
    cases: casesFolder(values),
    replay: values.replay,
    only: lawsIn(values.only),
    mustExercise: lawsIn(values["must-exercise"]),
    waivers: Object.fromEntries((values.waive ?? []).map(waiverIn)),
    capabilities: values.capability,
    strict: values.strict,
    writes: values.writes,
    isWrite: values["is-write"],
    notWrite: values["not-write"],
    reset: values.reset === undefined ? undefined : resetWith(values.reset),
    allowRemote: values["allow-remote"],
    browser: values.browser,
    browserPath: values["browser-path"],
    allowOrigins: values["allow-origin"],
  };
  const targets = positionals.slice(1);
  return {
    ...given,
    command,
    targets: command === "compare" ? targets : [...new Set(targets)],
    options,
    site: siteOptionsIn(values),
  };
}

function lawsIn(lists: readonly string[] | undefined): string[] | undefined {
  return lists?.flatMap((list) => list.split(",").map((law) => law.trim()));
}

function secondsIn(name: string, value: string | undefined): number | undefined {
  if (value === undefined) return undefined;
  if (Number(value) > 0 && Number(value) <= MAX_SECONDS) return Number(value);
  throw new UsageError(
    `--${name} must be a number of seconds above 0 and at most ${MAX_SECONDS}, but it is "${value}".`,
  );
}

function casesFolder({ cases, "no-cases": none }: Arguments["values"]): string | false {
  if (none && cases !== undefined) throw new UsageError("--cases and --no-cases cannot go together.");
  const folder = cases ?? DEFAULT_CASES;
  if (!none && existsSync(folder) && !statSync(folder).isDirectory())
    throw new UsageError(`--cases must name a folder, but ${folder} is a file.`);
  return none ? false : folder;
}

function waiverIn(value: string): [law: string, reason: string] {
  const [, law, reason] = /^([^=]+)=(.*)$/s.exec(value) ?? [];
  if (law === undefined || reason === undefined)
    throw new UsageError(`--waive takes law=reason, but "${value}" gives no reason.`);
  return [law.trim(), reason.trim()];
}
