// What a configuration file may hold.
import type { PageOptions } from "../suite/options.js";
import type { SiteCheckOptions } from "./options.js";

/** What may differ from page to page. */
export interface PageConfig extends Omit<PageOptions, "name" | "reset" | "cases" | "replay" | "allowRemote"> {
  /** Runs before each sequence, to put data back. A string is a shell command, run in the file's folder. */
  readonly reset?: string | (() => unknown);
}

/** The options of the command. Paths are relative to the file. */
export interface Config extends PageConfig, SiteCheckOptions, Pick<PageOptions, "cases" | "replay" | "allowRemote"> {
  /** What `check` and `compare` are for, unless the command says: addresses, or the folder of a site. */
  readonly targets?: readonly string[];
  /** The same for `controls`: a .dll, .cs or .ascx file, and then any types. */
  readonly controls?: readonly string[];
  /** Overrides by path, in any letter case. `*` stands for any text. Of several that match, the later wins. */
  readonly pages?: Readonly<Record<string, PageConfig>>;
  /** Further assemblies that the controls need. */
  readonly references?: readonly string[];
  /** The web.config to host the controls under. */
  readonly webConfig?: string;
  /** A file of known failures. Only others fail the run. */
  readonly baseline?: string;
  readonly updateBaseline?: boolean;
  /** Prints only JSON. */
  readonly json?: boolean;
  /** Where to write JUnit XML. */
  readonly junit?: string;
  /** Where to write a report to look at. */
  readonly html?: string;
}

/** Gives a configuration file its types. */
export function defineConfig(config: Config): Config {
  return config;
}
