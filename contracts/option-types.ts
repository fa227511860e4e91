// Makes the compiler hold the public option types to the table of options. Nothing imports this file.
//
// The types are written by hand, so that editors can show a comment for each option and users need no type of
// valibot's. An error here names the key on which a type and the table disagree.
import type { InferInput } from "valibot";
import type { AnyRow, CommandName, SuiteKind } from "./define/options/index.js";
import type { Schema } from "./define/schemas.js";
import type { Config, PageConfig } from "./site/config.js";
import type { ContractOptions, ControlOptions, HostedControlOptions, PageOptions } from "./suite/options.js";

type SuiteOrCommand = SuiteKind | CommandName;
type RowsFor<Wanted extends SuiteOrCommand, Row extends AnyRow = AnyRow> = Row extends AnyRow
  ? Wanted extends Row["where"][number]
    ? Row
    : never
  : never;

/** Each row's key, with the values that its schema accepts. */
type InApi<Row extends AnyRow> = { [Each in Row as Each["key"]]: InferInput<Each["schema"]> };
type InFile<Row extends AnyRow> = {
  [Each in Row as Each["key"]]: InferInput<
    Each extends { commandSchema: Schema } ? Each["commandSchema"] : Each["schema"]
  >;
};

/** The keys that only one side has, and those whose type allows a value that the schema would refuse. */
type Disagreements<Public, Table> =
  | Exclude<Extract<keyof Public, string>, keyof Table>
  | Exclude<keyof Table, keyof Public>
  | { [Key in keyof Public & keyof Table]: NonNullable<Public[Key]> extends Table[Key] ? never : Key }[keyof Public &
      keyof Table];

type None<Keys extends never> = Keys;

type PerPageRows = Exclude<RowsFor<"page", RowsFor<CommandName>>, { isForWholeRun: true }>;

export type PublicTypesAgree = [
  None<Disagreements<PageOptions, InApi<RowsFor<"page">>>>,
  None<Disagreements<HostedControlOptions, InApi<RowsFor<"hosted control">>>>,
  // These two have `browser` from the engine's options, although a control in this process has no browser.
  None<Disagreements<Omit<ControlOptions, "browser">, InApi<RowsFor<"control">>>>,
  None<Disagreements<Omit<ContractOptions, "browser">, InApi<RowsFor<"contract">>>>,
  None<Disagreements<Config, InFile<RowsFor<CommandName>>>>,
  None<Disagreements<PageConfig, InFile<PerPageRows>>>,
];
