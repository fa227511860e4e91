// What a row of the table of options can say.
import type { Schema } from "../schemas.js";
import type { FlagReader } from "./flag-readers.js";

/** The subjects of the API's suites. A hosted subject runs in another process, as a .NET control does. */
export const SUITE_KINDS = ["page", "control", "hosted control", "contract", "hosted contract"] as const;
export type SuiteKind = (typeof SUITE_KINDS)[number];

export const COMMANDS = ["check", "compare", "controls", "merge"] as const;
export type CommandName = (typeof COMMANDS)[number];

export interface OptionRow {
  /** Which suites and commands take it. If a command does, it is a key of the configuration file too. */
  readonly where: readonly (SuiteKind | CommandName)[];
  readonly schema: Schema;
  /** For the configuration file and the flags, if they take other values than the API does. */
  readonly commandSchema?: Schema;

  /** Each flag as `--help` shows it, with its help. A flag that shows no value is a switch. */
  readonly flags?: Readonly<Record<`--${string}`, string>>;
  /** Turns the flag's text into the option's value. Default: the last text given, or `true` for a switch. */
  readonly read?: FlagReader | "with other flags";
  /** Commands that take the flag, although they ignore the key in the configuration file. */
  readonly flagAlsoFor?: readonly CommandName[];

  /** In the configuration file, it is a path or a list of paths, relative to the file. */
  readonly isPath?: true;
  /** The configuration file cannot override it by page. That is so anyway if the suite of a page does not take it. */
  readonly isForWholeRun?: true;
  /** A suite can find mistakes that the schema cannot, such as an unknown law. They too get their line in the file. */
  readonly isCheckedBySuite?: true;
  /** How the file's value, a page's and the flag's are combined. Default: the later replaces the earlier. */
  readonly merge?: "by key" | "add up";

  /** Whether a failure's replay command repeats the flag. A command without a saved case must search again. */
  readonly replay?: "always" | "without a case";
  /** A replay ignores the file's value. It would check other pages, accept the failure or overwrite a report. */
  readonly isDroppedByReplay?: true;
}

export type OptionRows = Readonly<Record<string, OptionRow>>;
