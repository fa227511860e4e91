// The command that a failure prints, to run its law again.
import { FLAGS } from "../define/options/index.js";
import { PASSWORD_VARIABLE } from "../hosts/http/sign-in-options.js";
import { shellWord } from "../report/shell.js";
import type { Runner } from "../suite/built-in-laws.js";
import type { FlagValues } from "./arguments.js";
import { pairsIn } from "./credentials.js";
import type { CheckRequest } from "./request.js";

/** How database clients and curl are given passwords. */
const HOLDS_SECRET = /pass|pwd|secret|token|key|auth|bearer|cookie|\/\/[^\s/]*:[^\s/]*@|\s-[pu]|\s--user/i;

/**
 * A command for what the shell `words` name, with the flags that decide what a sequence does. A shell variable stands
 * in for each credential.
 */
function replayCommandFor(
  request: CheckRequest,
  words: readonly string[],
  loginPage?: string,
): NonNullable<Runner["replayCommand"]> {
  const { command, values, settings } = request;
  const { flags: credentials, secrets } = credentialFlags(request);
  const reset = values.reset?.at(-1);
  const hidesReset =
    reset !== undefined && (HOLDS_SECRET.test(reset) || secrets.some((secret) => reset.includes(secret)));
  const repeated: FlagValues = {
    ...values,
    ...(values["sign-in"] && loginPage !== undefined && { "sign-in": [loginPage] }),
    // With a baseline the search goes on past a failure, so one from the file is needed too to find a later failure.
    baseline: settings.baseline === undefined ? undefined : [settings.baseline],
    reset: reset === undefined || hidesReset ? undefined : [reset],
  };

  return (law, seed, file) =>
    [
      `npx control-contracts ${command}`,
      ...words,
      ...(file === undefined
        ? [command !== "compare" && withValue("only", law), ...flagsRepeated("without a case", repeated)]
        : [withValue("replay", file)]),
      file === undefined && (seed !== 1 || values.seed !== undefined) && withValue("seed", String(seed)),
      ...(request.configuration?.replayFlags(file !== undefined) ?? []),
      ...request.dropped.map((name) => `--no-${name}`),
      ...flagsRepeated("always", repeated),
      hidesReset && '--reset "$RESET_COMMAND"',
      ...credentials,
    ]
      .filter(Boolean)
      .join(" ");
}

function flagsRepeated(when: "always" | "without a case", values: FlagValues): string[] {
  const given = FLAGS.filter(({ name, option }) => option.replay === when && values[name]);
  const switches = given.filter(({ isSwitch }) => isSwitch).map(({ name }) => `--${name}`);
  return [...switches, ...given.flatMap(({ name }) => (values[name] ?? []).map((text) => withValue(name, text)))];
}

function withValue(name: string, value: string): string {
  return `--${name}${value.startsWith("-") ? "=" : " "}${shellWord(value)}`;
}

function credentialFlags({ credentials }: CheckRequest): { flags: string[]; secrets: string[] } {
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

/** What the command tells a suite. `words` name the subject on a command line. */
export function runnerFor(request: CheckRequest, words: readonly string[], loginPage?: string): Runner {
  return {
    replayCommand: replayCommandFor(request, words, loginPage),
    findsEveryDefect: request.settings.baseline !== undefined,
  };
}
