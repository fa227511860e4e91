// Checks plain data, such as options and stored files, and words the first problem.
//
// A schema's message says what is wanted, to follow "must be". Valibot's own messages are never shown, because they
// quote the value, which may be a password.
import * as v from "valibot";
import { describeValue } from "./factory.js";
import { UsageError } from "./outcomes.js";
import { alternativesTo } from "./unknown-names.js";

export type Schema<Value = unknown> = v.GenericSchema<Value>;
export type Schemas = Readonly<Record<string, Schema>>;

const WANTED_BY_TYPE: Readonly<Record<string, string>> = {
  string: "a string",
  number: "a number",
  boolean: "true or false",
  function: "a function",
  array: "a list",
  custom: "an object",
};
const wantedByType = ({ type, expected }: v.BaseIssue<unknown>): string => WANTED_BY_TYPE[type] ?? String(expected);

export const FUNCTION = v.function() as Schema<(...args: never[]) => unknown>;
/** Valibot's own object schemas accept a list too. */
export const OBJECT: Schema<object> = v.custom<object>(
  (value) => typeof value === "object" && value !== null && !Array.isArray(value),
);
export const NOT_BLANK: Schema<string> = v.pipe(v.string(), v.regex(/\S/));
export const FILLED_TEXT: Schema<string> = v.message(NOT_BLANK, "a string that is not empty");

export function listOf<Item>(items: string, item: Schema<Item>): Schema<readonly Item[]> {
  return v.message(v.array(item), `a list of ${items}`);
}

/** An object whose keys the user chooses. `v.record` would skip a key such as "constructor", and accept a Map. */
export function tableOf<Value>(values: string, value: Schema<Value>): Schema<Readonly<Record<string, Value>>> {
  const table = v.pipe(
    OBJECT,
    v.check((given) => !(Symbol.iterator in given)),
    v.transform((given) => new Map(Object.entries(given))),
    v.map(v.string(), value),
  );
  return v.message(table, `an object of ${values}`) as Schema as Schema<Record<string, Value>>;
}

/** An object with no other keys than these. `advise` says what to write in place of another key. */
export function objectOf(entries: Schemas, advise: typeof alternativesTo = alternativesTo): Schema<object> {
  const advice = ({ input }: v.BaseIssue<unknown>): string => advise(String(input), Object.keys(entries));
  return v.pipe(OBJECT, v.strictObject(eachWithOwnMessage(entries), advice) as Schema<object>);
}

/** An object with these keys and perhaps others, such as those that a later release adds to a report. */
export function objectWith(entries: Schemas): Schema<object> {
  return v.pipe(OBJECT, v.object(eachWithOwnMessage(entries)) as Schema<object>);
}

export function allOptional(entries: Schemas): Schemas {
  return mapValues(entries, (entry) => v.nullish(entry));
}

/** Otherwise a key of an object in a list would get the message of the list. */
function eachWithOwnMessage(entries: Schemas): Schemas {
  return mapValues(entries, (entry) => v.message(entry, wantedByType));
}

function mapValues(entries: Schemas, change: (entry: Schema) => Schema): Schemas {
  return Object.fromEntries(Object.entries(entries).map(([key, entry]) => [key, change(entry)]));
}

export interface Problem {
  /** The keys and list indexes that lead to it, such as `["pages", "/Admin/*", "writes"]`. */
  readonly path: readonly (string | number)[];
  /** What the value there must be, such as "a list of strings". */
  readonly wanted: string;
  /** The problem as a sentence. It quotes no text but the names of keys. */
  readonly message: string;
}

/** `noun` is what a key is called in the message. */
export function problemIn(value: unknown, schema: Schema, noun = "key"): Problem | undefined {
  const { issues = [] } = v.safeParse(schema, value, { message: wantedByType, abortPipeEarly: true });
  // A misspelt key also leaves the right key missing, and the spelling is the more useful of the two to report.
  const issue = issues.find(isUnknownKey) ?? issues[0];
  if (!issue) return undefined;
  const path = (issue.path ?? []).map(({ key }) => key as string | number);
  return { path, wanted: issue.message, message: describeIssue(issue, noun) };
}

function isUnknownKey({ type, expected }: v.BaseIssue<unknown>): boolean {
  return type === "strict_object" && expected === "never";
}

/** The sentence is about the innermost key that a schema declares, and not about an item of its list or table. */
function describeIssue(issue: v.BaseIssue<unknown>, noun: string): string {
  const path: readonly v.IssuePathItem[] = issue.path ?? [];
  const at = path.findLastIndex(({ type }) => type === "object");
  const [declared, inner] = [path[at], path[at + 1]];
  if (!declared) return `It must be ${issue.message}, but it is ${describeFound(issue.input, issue)}.`;
  const name = nameOfKey(path.slice(0, at + 1).map(({ key }) => key));
  if (isUnknownKey(issue)) return `There is no ${noun} ${name}. ${issue.message}`;
  if (declared.origin === "key") return `The ${noun} ${name} is missing.`;
  const found =
    inner?.type === "map"
      ? `its "${String(inner.key)}" is ${describeFound(inner.value, issue)}`
      : `it is ${describeFound(declared.value, issue)}`;
  return `The ${noun} ${name} must be ${issue.message}, but ${found}.`;
}

/** Such as `"writes" in "/Admin/*"`. */
export function nameOfKey(path: readonly unknown[]): string {
  const innermost = path.filter((key) => typeof key === "string").slice(-2);
  return innermost
    .map((key) => `"${key}"`)
    .toReversed()
    .join(" in ");
}

/** A number is shown only where a number was wanted. Elsewhere it may be a PIN that lacks its quotes. */
function describeFound(value: unknown, { kind }: v.BaseIssue<unknown>): string {
  if (typeof value === "number" && (kind === "validation" || Number.isNaN(value))) return String(value);
  return typeof value === "string" && value.trim() === "" ? "empty" : describeValue(value);
}

/** The message of a problem in a stored file, to follow "The file cannot be used:". */
export function asClause({ message }: Problem): string {
  return message.charAt(0).toLowerCase() + message.slice(1, -1);
}

/** Gives the options that have a value. */
export function checkedOptions<Options extends object>(options: Options, schemas: Schemas): Options {
  if (!v.is(OBJECT, options))
    throw new UsageError(`The options must be an object, but they are ${describeValue(options)}.`);
  const problem = problemIn(options, objectOf(allOptional(schemas)), "option");
  if (problem) throw new UsageError(problem.message);
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value != null)) as Options;
}
