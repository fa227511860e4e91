// Puts the configuration file under the flags.
import { dirname, relative, resolve } from "node:path";
import { VALUES_MET, ValuesMet } from "../engine/visit/given-values.js";
import { hostedFactory } from "../hosts/hosted-factory.js";
import { shellWord } from "../report/shell.js";
import { checkedConfig, type Trial } from "../site/config-check.js";
import { findConfigFile, loadConfigFile } from "../site/config-file.js";
import { layered, PageOverrides } from "../site/config-pages.js";
import type { Config, PageConfig } from "../site/config.js";
import { SITE_CHECK_OPTIONS, type SiteCheckOptions } from "../site/options.js";
import { controlSuite, type HostedControlOptions, type PageOptions, pageSuite } from "../suites.js";
import { type Arguments, type Request, requestOf } from "./arguments.js";
import { KEYS_BY_FLAG, KEYS_OF_CONTROLS, KEYS_OF_LAWS, KEYS_OF_PAGES } from "./config-keys.js";
import { resetWith } from "./reset.js";

type Flag = keyof typeof KEYS_BY_FLAG;

/** With these, a replay would check other pages too, accept its failure as known, or overwrite the run's reports. */
const OF_WHOLE_RUNS = ["crawl", "shard", "baseline", "junit", "html"] as const satisfies readonly Flag[];
/** Their users read them from the flags. */
const KEPT_AS_FLAGS = [
  "json",
  "junit",
  "html",
  "baseline",
  "update-baseline",
  "reference",
  "web-config",
  "replay",
] as const satisfies readonly Flag[];
/** Options are tried on suites for these, which never run. */
const STAND_IN = "http://localhost/";
const UNHOSTED = hostedFactory({
  name: "Control",
  missing: () => undefined,
  startHost: () => Promise.reject(new Error("This control is only for trying options.")),
});

export async function configuredRequest(given: Arguments): Promise<Request> {
  const found = given.dropped.includes("config") ? undefined : findConfigFile(given.values.config);
  if (found === undefined) return requestOf(given);
  const file = await loadConfigFile(found);
  const folder = dirname(resolve(found));
  const config = withPathsFrom(
    folder,
    inForce(checkedConfig(file, KEYS_BY_FLAG, trialFor(given, file.content, folder)), given),
  );
  const request = requestOf(withTargetsAndUser(given, config));

  const met = new ValuesMet();
  const overrides = new PageOverrides(config);
  const flags = optionsOfFlags(request);
  const optionsWith = (levels: readonly PageConfig[]): PageOptions => {
    const usable = [config, ...levels].map((level) => optionsIn(level, request.command, folder));
    return { ...layered([{ seed: 1, cases: request.options.cases }, ...usable, flags]), [VALUES_MET]: met };
  };
  const fromFile = Object.fromEntries(KEPT_AS_FLAGS.map((flag) => [flag, config[KEYS_BY_FLAG[flag]]]));
  const values = { ...defined(fromFile), ...request.values };
  const site: SiteCheckOptions = { ...picked(config, Object.keys(SITE_CHECK_OPTIONS)), ...defined(request.site) };
  return {
    ...request,
    values,
    site,
    options: optionsWith([]),
    configuration: {
      optionsFor: (address) => overrides.withLawsNamed(optionsWith(overrides.for(address))),
      replayFlags: (hasCase) => [
        `--config ${shellWord(file.path)}`,
        ...OF_WHOLE_RUNS.filter((flag) => !hasCase && config[flag]).map((flag) => `--no-${flag}`),
      ],
      warnings() {
        // Such a run sees only a part of what the file is for.
        if (values.replay !== undefined || site.shard) return [];
        const unused = request.command === "controls" ? [] : overrides.unmatched;
        const levels = [
          [[], config] as const,
          ...overrides.matched.map(([path, level]) => [["pages", path], level] as const),
        ];
        return [
          ...unused.map((pattern) => `${file.placeOf(["pages", pattern])}: No page matched "${pattern}".`),
          ...levels.flatMap(([above, level]) =>
            Object.keys(level.values ?? {}).flatMap((key) => {
              const warning = met.warningOf(key);
              return warning ? `${file.placeOf([...above, "values", key])}: ${warning}` : [];
            }),
          ),
        ];
      },
    },
  };
}

/** Which laws there are depends on the command, and on whether there is a browser. Nothing is hosted to find out. */
function trialFor({ positionals: [command = ""], values, dropped }: Arguments, config: Config, folder: string): Trial {
  const browser = values.browser ?? (config.browser === true && !dropped.includes("browser"));
  return (given) => {
    const browserPath = values["browser-path"] ?? withPathsFrom(folder, config).browserPath;
    const options = optionsIn({ ...given, browser, browserPath }, command, folder);
    if (command === "controls") controlSuite(UNHOSTED, options as HostedControlOptions);
    else pageSuite(STAND_IN, options);
  };
}

/** The file, without what the command line takes back. */
function inForce(config: Config, { values, dropped, positionals }: Arguments): Config {
  const isReplay = (values.replay ?? config.replay) !== undefined;
  const flags = [...(dropped as readonly Flag[]), ...(isReplay ? OF_WHOLE_RUNS : [])];
  const keys = new Set<string>(flags.map((flag) => KEYS_BY_FLAG[flag]));
  if (keys.has("baseline")) keys.add("updateBaseline");
  // Its paths are in its own folder, and not in whatever the command names instead.
  if (positionals.length > 1 && config.targets) keys.add("paths");
  const kept = <Level extends object>(level: Level): Level =>
    picked(
      level,
      Object.keys(level).filter((key) => !keys.has(key)),
    );
  const pages = Object.entries(config.pages ?? {}).map(([pattern, level]) => [pattern, kept(level)] as const);
  return { ...kept(config), pages: Object.fromEntries(pages) };
}

function withPathsFrom(folder: string, config: Config): Config {
  const moved = (path: string): string => relative(process.cwd(), resolve(folder, path.replaceAll("\\", "/"))) || ".";
  const files = picked(config, ["cases", "replay", "webConfig", "baseline", "junit", "html", "browserPath"]);
  return {
    ...config,
    ...Object.fromEntries(
      Object.entries(files).map(([key, path]) => [key, typeof path === "string" ? moved(path) : path]),
    ),
    targets: config.targets?.map((target) => (/^https?:\/\//i.test(target) ? target : moved(target))),
    controls: config.controls?.map((word, at) => (at === 0 ? moved(word) : word)),
    references: config.references?.map(moved),
  };
}

/** What the flags cannot be read without. `--user` alone, say, goes to the file's login page. */
function withTargetsAndUser(given: Arguments, { targets, controls, signIn }: Config): Arguments {
  const { values, positionals } = given;
  const named = positionals.length === 1 ? (positionals[0] === "controls" ? controls : targets) : undefined;
  const form = typeof signIn === "object" && (values.user || values["sign-in"]) ? signIn : undefined;
  return {
    ...given,
    positionals: [...positionals, ...(named ?? [])],
    values: { ...(form && { "sign-in": form.path, user: [form.user] }), ...values },
  };
}

/** One file serves every command, and each takes the keys that are for it. */
function optionsIn(level: Config, command: string, folder: string): PageOptions {
  const keys = command === "controls" ? KEYS_OF_CONTROLS : KEYS_OF_PAGES;
  const { reset, ...options } = picked(
    level,
    keys.filter((key) => command !== "compare" || !KEYS_OF_LAWS.includes(key)),
  );
  return { ...options, reset: typeof reset === "string" ? resetWith(reset, folder) : reset };
}

/** Without their defaults, which must not win over the file. */
function optionsOfFlags({ options: { seed, cases, ...options }, values }: Request): PageOptions {
  return {
    ...options,
    ...(values.seed !== undefined && { seed }),
    ...((values.cases !== undefined || values["no-cases"]) && { cases }),
  };
}

function defined<Values extends object>(values: Values): Values {
  return picked(values, Object.keys(values));
}

/** Those of the keys that have a value. */
function picked<Values extends object>(values: Values, keys: readonly string[]): Values {
  return Object.fromEntries(
    Object.entries(values).filter(([key, value]) => keys.includes(key) && value != null),
  ) as Values;
}
