// Splits the command line into flags and other words.
import { parseArgs, type ParseArgsConfig } from "node:util";
import { type FlagName, FLAGS } from "../define/options/index.js";
import { UsageError } from "../define/outcomes.js";

/** The last three are about the command itself, and so are not in the table of options. */
type AnyFlagName = FlagName | "config" | "help" | "version";

/** For each flag that was given, its text each time. A switch has none. */
export type FlagValues = Readonly<Partial<Record<AnyFlagName, readonly string[]>>>;

export interface Credential {
  readonly flag: "header" | "cookie" | "visitor";
  readonly value: string;
}

export interface Arguments {
  readonly values: FlagValues;
  readonly positionals: readonly string[];
  /** `--header`, `--cookie` and `--visitor`, in the order given, since the order says whose they are. */
  readonly credentials: readonly Credential[];
  /** The flags that were given with `--no-` before them, to leave out what the configuration file says for them. */
  readonly dropped: readonly string[];
}

/** `--no-cases` is a flag of its own, which sets the option to false. */
const NEGATIONS = [...FLAGS.filter(({ option }) => option.key !== "cases"), { name: "config" }].map(
  ({ name }) => `no-${name}`,
);

const SYNTAX: ParseArgsConfig["options"] = {
  ...Object.fromEntries(FLAGS.map(({ name, isSwitch }) => [name, { type: isSwitch ? "boolean" : "string" }])),
  ...Object.fromEntries(NEGATIONS.map((name) => [name, { type: "boolean" }])),
  config: { type: "string" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
};

type Tokens = NonNullable<ReturnType<typeof parseArgs>["tokens"]>;

export function readArguments(args: string[]): Arguments {
  const tokens = tokensIn(args);
  const flags = tokens.filter((token) => token.kind === "option");
  const blank = flags.find(({ value }) => value?.trim() === "");
  if (blank) throw new UsageError(`--${blank.name} needs a value, but it is empty.`);
  refuseUnquotedCredential(tokens);

  const values: Record<string, string[]> = {};
  for (const { name, value } of flags) values[name] = (values[name] ?? []).concat(value ?? []);
  return {
    values,
    positionals: tokens.flatMap((token) => (token.kind === "positional" ? token.value : [])),
    credentials: flags.flatMap(({ name, value = "" }) =>
      name === "header" || name === "cookie" || name === "visitor" ? { flag: name, value } : [],
    ),
    dropped: flags.flatMap(({ name }) => (NEGATIONS.includes(name) ? name.slice("no-".length) : [])),
  };
}

function tokensIn(args: string[]): Tokens {
  try {
    return parseArgs({ args, options: SYNTAX, allowPositionals: true, tokens: true }).tokens;
  } catch (error) {
    throw new UsageError(
      (error as Error).message.replace(/ To specify a positional argument.*/s, "").replaceAll("\n", " "),
    );
  }
}

/** The stray word is likely to be the secret, and would otherwise be quoted in an error, as an address. */
function refuseUnquotedCredential(tokens: Tokens): void {
  const hasStrayWord = tokens.some((token, at) => {
    const next = tokens[at + 1];
    const isCredential = token.kind === "option" && (token.name === "header" || token.name === "cookie");
    return isCredential && next?.kind === "positional" && !/^(?:https?:|check$|compare$)/i.test(next.value);
  });
  if (hasStrayWord)
    throw new UsageError(
      "A --header or --cookie is followed by a word that is not an address. Put its whole value in quotes.",
    );
}
