// What `check`, `compare` or `controls` is asked to do, by the flags and the configuration file together.
import { existsSync, statSync } from "node:fs";
import { type CommandName, mergeOptions } from "../define/options/index.js";
import { UsageError } from "../define/outcomes.js";
import { findConfigFile } from "../site/config-file.js";
import type { Config } from "../site/config.js";
import type { PageOptions } from "../suite/options.js";
import type { Arguments, FlagValues } from "./arguments.js";
import type { RunConfiguration } from "./configuration.js";
import { signInOf } from "./credentials.js";
import { optionsOfFlags, refuseFlagsOfOtherCommands } from "./flags.js";
import { suiteOptionsIn } from "./suite-options.js";

const DEFAULTS: Config = { seed: 1, cases: "__cases__" };

export interface CheckRequest extends Arguments {
  readonly command: Exclude<CommandName, "merge">;
  /** The addresses; or for `controls`, the file and then the types. */
  readonly targets: readonly string[];
  /** Every option of the run: the flags, over the file, over the defaults. */
  readonly settings: Config;
  /** Those of them that a suite takes. */
  readonly options: PageOptions;
  /** The same, with the file's overrides for one page. They go by the path and the query of its absolute address. */
  optionsFor(address: string): PageOptions;
  readonly configuration: RunConfiguration | undefined;
}

export async function requestOf(given: Arguments): Promise<CheckRequest> {
  const [command, ...named] = given.positionals;
  if (command !== "check" && command !== "compare" && command !== "controls")
    throw new UsageError("The first argument must be the command: check, compare, controls or merge.");
  refuseFlagsOfOtherCommands(command, given.values);
  const flagged = optionsOfFlags(given);

  const configuration = await configurationFor(command, given, flagged);
  const file = configuration?.options ?? {};
  const targets = checkedTargets(command, named.length > 0 ? named : (file.controls ?? file.targets ?? []));
  const values = withSignInOf(file, given.values);
  const flags = { ...flagged, ...signInOf(values) };
  const settingsWith = (overrides: readonly Config[]): Config => mergeOptions([DEFAULTS, file, ...overrides, flags]);

  const settings = settingsWith([]);
  if (settings.cases && existsSync(settings.cases) && !statSync(settings.cases).isDirectory())
    throw new UsageError(`--cases must name a folder, but ${settings.cases} is a file.`);
  const optionsFor = (address: string): PageOptions => {
    const options = suiteOptionsIn(settingsWith(configuration?.overridesFor(address) ?? []), command);
    return configuration?.completed(options) ?? options;
  };
  const options = suiteOptionsIn(settings, command);
  return { ...given, values, command, targets, settings, options, optionsFor, configuration };
}

async function configurationFor(
  command: CommandName,
  given: Arguments,
  flagged: Config,
): Promise<RunConfiguration | undefined> {
  const path = given.dropped.includes("config") ? undefined : findConfigFile(given.values.config?.at(-1));
  if (path === undefined) return undefined;
  // Checking a file takes the laws, and so the engine, which a mistaken flag should not have to wait for.
  const { loadConfiguration } = await import("./configuration.js");
  return loadConfiguration(path, command, given, flagged);
}

function checkedTargets(command: CommandName, targets: readonly string[]): readonly string[] {
  if (command === "check" && targets.length === 0)
    throw new UsageError("check needs the address of a page, or the folder of a site.");
  if (command === "compare" && targets.length !== 2)
    throw new UsageError(`compare needs two addresses, but it got ${targets.length}.`);
  if (command === "controls" && targets.length === 0) throw new UsageError("controls needs a .dll, .cs or .ascx file.");
  return command === "compare" ? targets : [...new Set(targets)];
}

/** `--user` alone signs in at the file's login page, and `--sign-in` alone signs in as the file's user. */
function withSignInOf({ signIn }: Config, values: FlagValues): FlagValues {
  if (typeof signIn !== "object" || !(values.user ?? values["sign-in"])) return values;
  return { "sign-in": [signIn.path], user: [signIn.user], ...values };
}
