// Looks things up in the table of options.
import type { Schema, Schemas } from "../schemas.js";
import { type CommandName, COMMANDS, type OptionRow, type OptionRows, type SuiteKind } from "./row.js";
import { SECTIONS } from "./table.js";

export { type CommandName, COMMANDS, type SuiteKind } from "./row.js";

type RowsIn<Section> = Section extends OptionRows
  ? { [Key in keyof Section]: Section[Key] & { readonly key: Key } }[keyof Section]
  : never;
/** The union of the rows, each with its exact type and its key. */
export type AnyRow = RowsIn<(typeof SECTIONS)[keyof typeof SECTIONS]>;

type UsagesIn<Row> = Row extends { readonly flags: infer Flags } ? keyof Flags : never;
type NameIn<Usage> = Usage extends `--${infer Name} ${string}` ? Name : Usage extends `--${infer Name}` ? Name : never;
export type FlagName = NameIn<UsagesIn<AnyRow>>;

export interface Option extends OptionRow {
  readonly key: AnyRow["key"];
  /** Its heading in `--help`. */
  readonly section: string;
}

export interface Flag {
  /** Without the dashes. */
  readonly name: FlagName;
  /** Such as `--seed <number>`. */
  readonly usage: string;
  readonly help: string;
  readonly isSwitch: boolean;
  readonly option: Option;
}

export const OPTIONS: readonly Option[] = Object.entries<OptionRows>(SECTIONS).flatMap(([section, rows]) =>
  Object.entries(rows).map(([key, row]) => ({ ...row, key: key as Option["key"], section })),
);

export const FLAGS: readonly Flag[] = OPTIONS.flatMap((option) =>
  Object.entries(option.flags ?? {}).map(([usage, help]) => {
    const [name, value] = usage.slice("--".length).split(" ");
    return { name: name as FlagName, usage, help, isSwitch: value === undefined, option };
  }),
);

/** The keys of the configuration file, and those of them that it may override by page. */
export const FILE_OPTIONS: readonly Option[] = OPTIONS.filter(({ where }) =>
  COMMANDS.some((command) => where.includes(command)),
);
export const PER_PAGE_OPTIONS: readonly Option[] = FILE_OPTIONS.filter(
  ({ where, isForWholeRun }) => where.includes("page") && !isForWholeRun,
);

export function schemasFor(kind: SuiteKind): Schemas {
  return Object.fromEntries(
    OPTIONS.filter(({ where }) => where.includes(kind)).map(({ key, schema }) => [key, schema]),
  );
}

export function commandSchemaOf({ schema, commandSchema }: Option): Schema {
  return commandSchema ?? schema;
}

export function commandsTaking({ option: { where, flagAlsoFor = [] } }: Flag): CommandName[] {
  return COMMANDS.filter((command) => where.includes(command) || flagAlsoFor.includes(command));
}

/** Those of the given options that have a value and pass the test. */
export function pickOptions<Given extends object>(given: Given, isWanted: (option: Option) => boolean): Given {
  const keys: readonly string[] = OPTIONS.filter(isWanted).map(({ key }) => key);
  return Object.fromEntries(
    Object.entries(given).filter(([key, value]) => value != null && keys.includes(key)),
  ) as Given;
}

/** Lays each level over those before it, as the `merge` of each option says. */
export function mergeOptions<Level extends object>(levels: readonly Level[]): Level {
  const merged = OPTIONS.flatMap(({ key, merge }) => {
    const given = levels.map((level) => (level as Record<string, unknown>)[key]).filter((value) => value != null);
    if (given.length === 0) return [];
    if (merge === "by key") return [[key, Object.assign({}, ...given)]];
    return [[key, merge === "add up" ? given.flat() : given.at(-1)]];
  });
  return Object.fromEntries(merged) as Level;
}
