import { PASSWORD_VARIABLE } from "../hosts/http/sign-in-options.js";
import { shellWord } from "../report/shell.js";
import type { Runner } from "../suite/built-in-laws.js";
import type { Request } from "./arguments.js";
import { pairsIn } from "./credentials.js";

const REPEATED = [
  "ignore",
  "avoid",
  "is-write",
  "not-write",
  "capability",
  "timeout",
  "reference",
  "web-config",
  "browser-path",
  "allow-origin",
] as const;

/** How database clients and curl are given passwords. */
const HOLDS_SECRET = /pass|pwd|secret|token|key|auth|bearer|cookie|\/\/[^\s/]*:[^\s/]*@|\s-[pu]|\s--user/i;

/**
 * A command for what the shell `words` name, with the flags that decide what a sequence does. A shell variable stands
 * in for each credential.
 */
export function replayCommandFor(
  request: Request,
  words: readonly string[],
  loginPage?: string,
): NonNullable<Runner["replayCommand"]> {
  const { command, values } = request;
  const withValue = (name: string, value: string): string =>
    `--${name}${value.startsWith("-") ? "=" : " "}${shellWord(value)}`;
  const repeated = (...names: ((typeof REPEATED)[number] | "time" | "baseline")[]): string[] =>
    names.flatMap((name) => [values[name] ?? []].flat().map((value) => withValue(name, value)));
  const { flags: signIn, secrets } = signInFlags(request);
  const { reset } = values;
  const hidesReset =
    reset !== undefined && (HOLDS_SECRET.test(reset) || secrets.some((secret) => reset.includes(secret)));

  return (law, seed, file) =>
    [
      `npx control-contracts ${command}`,
      ...words,
      ...(file === undefined
        ? [command !== "compare" && withValue("only", law), ...repeated("time", "baseline")]
        : [withValue("replay", file)]),
      file === undefined && (seed !== 1 || values.seed !== undefined) && withValue("seed", String(seed)),
      ...(request.configuration?.replayFlags(file !== undefined) ?? []),
      ...request.dropped.map((name) => `--no-${name}`),
      values.strict && "--strict",
      values.browser && "--browser",
      values.writes && "--writes",
      values["allow-remote"] && "--allow-remote",
      ...repeated(...REPEATED),
      reset !== undefined && (hidesReset ? '--reset "$RESET_COMMAND"' : withValue("reset", reset)),
      ...signIn,
      values["sign-in"] !== undefined && withValue("sign-in", loginPage ?? values["sign-in"]),
      ...(values.user ?? []).map((user) => withValue("user", user)),
    ]
      .filter(Boolean)
      .join(" ");
}

function signInFlags({ credentials }: Request): { flags: string[]; secrets: string[] } {
  const flags: string[] = [];
  const secrets = Object.entries(process.env).flatMap(([name, value]) =>
    name.startsWith(PASSWORD_VARIABLE) && value ? value : [],
  );
  let visitor = "";
  for (const { flag, value } of credentials) {
    if (flag === "visitor") {
      flags.push(`--visitor=${shellWord((visitor = value))}`);
      continue;
    }
    for (const [name, secret] of pairsIn(flag, value).filter(([, content]) => content !== "")) {
      const variable = `${flag}_${visitor}_${name}`.toUpperCase().replace(/[^A-Z\d]+/g, "_");
      flags.push(`--${flag} "${name.replace(/["$`\\]/g, "\\$&")}${flag === "header" ? ": " : "="}$${variable}"`);
      secrets.push(secret);
    }
  }
  return { flags, secrets };
}
