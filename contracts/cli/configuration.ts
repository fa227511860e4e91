// The configuration file, as one run of one command uses it.
import { dirname, relative, resolve } from "node:path";
import { type CommandName, FLAGS, mergeOptions, type Option, OPTIONS, pickOptions } from "../define/options/index.js";
import { ValuesMet } from "../engine/visit/given-values.js";
import { hostedFactory } from "../hosts/hosted-factory.js";
import { shellWord } from "../report/shell.js";
import { checkedConfig, checkWithSuites, type SuiteCheck } from "../site/config-check.js";
import { type ConfigFile, loadConfigFile } from "../site/config-file.js";
import { PageOverrides } from "../site/config-pages.js";
import type { Config, PageConfig } from "../site/config.js";
import type { HostedControlOptions, PageOptions } from "../suite/options.js";
import { pageSuite } from "../suite/page-suite.js";
import type { Arguments } from "./arguments.js";
import { resetWith } from "./reset.js";
import { suiteOptionsIn } from "./suite-options.js";

/** The file's options are checked by building suites for these, which never run. */
const STAND_IN_PAGE = "http://localhost/";
const STAND_IN_CONTROL = hostedFactory({
  name: "Control",
  missing: () => undefined,
  startHost: () => Promise.reject(new Error("This control is only for checking options.")),
});

export class RunConfiguration {
  /** What the file says for the whole run. Its paths are relative to the working folder. */
  readonly options: Config;
  /** The suites note here which keys of `values` were of use. */
  readonly valuesMet: ValuesMet = new ValuesMet();
  readonly #file: ConfigFile;
  readonly #overrides: PageOverrides;

  constructor(file: ConfigFile, options: Config) {
    this.options = options;
    this.#file = file;
    this.#overrides = new PageOverrides(options);
  }

  overridesFor(address: string): PageConfig[] {
    return this.#overrides.for(address);
  }

  /** Adds what the suite of one page needs to know of the other pages. */
  completed(options: PageOptions): PageOptions {
    return this.#overrides.withLawsNamed(options);
  }

  /** `--replay` itself drops the options that would spoil a replay. A command without a saved case must name them. */
  replayFlags(hasCase: boolean): string[] {
    const spoiling = FLAGS.filter(({ option }) => option.isDroppedByReplay && this.options[option.key as keyof Config]);
    return [`--config ${shellWord(this.#file.path)}`, ...(hasCase ? [] : spoiling.map(({ name }) => `--no-${name}`))];
  }

  /** Once the run has ended: what in the file was of no use. */
  warnings(): string[] {
    const file = this.#file;
    const { matched, unmatched } = this.#overrides;
    const unusedValues = (above: readonly string[], { values = {} }: PageConfig): string[] =>
      Object.keys(values).flatMap((key) => {
        const warning = this.valuesMet.warningOf(key);
        return warning ? `${file.placeOf([...above, "values", key])}: ${warning}` : [];
      });
    return [
      ...unmatched.map((pattern) => `${file.placeOf(["pages", pattern])}: No page matched "${pattern}".`),
      ...unusedValues([], this.options),
      ...matched.flatMap(([pattern, overrides]) => unusedValues(["pages", pattern], overrides)),
    ];
  }
}

/** `flagged` are the options that the flags give. */
export async function loadConfiguration(
  path: string,
  command: CommandName,
  given: Arguments,
  flagged: Config,
): Promise<RunConfiguration> {
  const file = await loadConfigFile(path);
  const folder = dirname(resolve(path));
  const config = checkedConfig(file);
  const options = withPathsFrom(folder, inForce(config, command, given));
  const { browser, browserPath } = mergeOptions([options, flagged]);
  checkWithSuites(file, config, await suiteCheckFor(command, { browser, browserPath }));
  return new RunConfiguration(file, options);
}

/** Which laws there are depends on the command, and on whether there is a browser. Nothing is hosted to find out. */
async function suiteCheckFor(
  command: CommandName,
  browser: Pick<Config, "browser" | "browserPath">,
): Promise<SuiteCheck> {
  const controls = command === "controls" ? await import("../suite/control-suite.js") : undefined;
  return (given) => {
    const taken = pickOptions({ ...given, ...browser }, ({ where }) => where.includes(command));
    const options = suiteOptionsIn(taken, command);
    if (controls) controls.controlSuite(STAND_IN_CONTROL, options as HostedControlOptions);
    else pageSuite(STAND_IN_PAGE, options);
  };
}

/** The file, without the keys of other commands and without what the command line takes back. */
function inForce(config: Config, command: CommandName, { values, dropped, positionals }: Arguments): Config {
  const left = new Set(FLAGS.filter(({ name }) => dropped.includes(name)).map(({ option }) => option.key));
  const isReplay = values.replay !== undefined || (config.replay != null && !left.has("replay"));
  for (const { key, isDroppedByReplay } of OPTIONS) if (isReplay && isDroppedByReplay) left.add(key);
  if (left.has("baseline")) left.add("updateBaseline");
  // The file's paths are pages of its own target, and not of whatever the command names instead.
  if (positionals.length > 1 && config.targets) left.add("paths");
  const isKept = ({ key, where }: Option): boolean => where.includes(command) && !left.has(key);
  return atEachLevel(config, (level) => pickOptions(level, isKept));
}

/** The file's paths start from its folder, and its shell commands run there. */
function withPathsFrom(folder: string, config: Config): Config {
  const moved = (path: string): string => relative(process.cwd(), resolve(folder, path.replaceAll("\\", "/"))) || ".";
  const movedValue = (value: unknown): unknown =>
    Array.isArray(value) ? value.map(moved) : typeof value === "string" ? moved(value) : value;
  return atEachLevel(config, (level) => {
    const paths = Object.entries(pickOptions(level, ({ isPath }) => isPath === true));
    return {
      ...level,
      ...Object.fromEntries(paths.map(([key, value]) => [key, movedValue(value)])),
      targets: level.targets?.map((target) => (/^https?:\/\//i.test(target) ? target : moved(target))),
      controls: level.controls?.map((word, at) => (at === 0 ? moved(word) : word)),
      reset: typeof level.reset === "string" ? resetWith(level.reset, folder) : level.reset,
    };
  });
}

/** Changes the top of the file, and the overrides of each page. */
function atEachLevel(config: Config, change: (level: Config) => Config): Config {
  const top = change(config);
  const pages = Object.entries(top.pages ?? {}).map(([pattern, overrides]) => [pattern, change(overrides)] as const);
  return { ...top, pages: Object.fromEntries(pages) };
}
