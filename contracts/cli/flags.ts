// Turns the flags into the options that a configuration file would give in their place.
import { type CommandName, commandSchemaOf, commandsTaking, type Flag, FLAGS } from "../define/options/index.js";
import { UsageError } from "../define/outcomes.js";
import { problemIn } from "../define/schemas.js";
import type { Config } from "../site/config.js";
import type { Arguments, FlagValues } from "./arguments.js";
import { identitiesOf } from "./credentials.js";

/** All but `--sign-in` and `--user`, either of which may need the configuration file for the other. */
export function optionsOfFlags({ values, credentials }: Arguments): Config {
  if (values.replay && values.only)
    throw new UsageError("--replay runs the law of its case, so it cannot go with --only.");
  if (values.cases && values["no-cases"]) throw new UsageError("--cases and --no-cases cannot go together.");
  const entries = FLAGS.flatMap((flag) => {
    const texts = values[flag.name];
    return texts ? [[flag.option.key, valueOf(flag, texts)]] : [];
  });
  return {
    ...(Object.fromEntries(entries) as Config),
    ...(credentials.length > 0 && identitiesOf(credentials)),
    cases: values["no-cases"] ? false : values.cases?.at(-1),
  };
}

function valueOf({ name, isSwitch, option }: Flag, texts: readonly string[]): unknown {
  if (option.read === "with other flags") return undefined;
  if (!option.read) return isSwitch ? true : texts.at(-1);
  const value = option.read(texts, name);
  const problem = problemIn(value, commandSchemaOf(option));
  if (problem) throw new UsageError(`--${name} must be ${problem.wanted}, but it is "${texts.at(-1)}".`);
  return value;
}

export function refuseFlagsOfOtherCommands(command: CommandName, values: FlagValues): void {
  const misplaced = FLAGS.find((flag) => values[flag.name] && !commandsTaking(flag).includes(command));
  if (!misplaced) return;
  const commands = commandsTaking(misplaced);
  throw new UsageError(
    command === "compare" && commands.includes("check")
      ? `--${misplaced.name} is for check. To leave something out of a comparison, use --ignore or --avoid.`
      : `--${misplaced.name} is for ${commands.join(" and ")}.`,
  );
}
