// Each command's code is imported only once it is known to be needed, since the engine is slow to load.
import { createRequire } from "node:module";
import { UsageError } from "../define/outcomes.js";
import { jsonReport } from "../report/json.js";
import { type Arguments, readArguments } from "./arguments.js";
import { EXIT, startConclusion } from "./conclude.js";
import { HELP } from "./help.js";
import { merge } from "./merge.js";
import { describeError } from "./outcome.js";
import { requestOf } from "./request.js";
import { complain, print } from "./terminal.js";

/** Runs the command line, and gives its exit code. */
export async function run(args: string[], interruption?: AbortSignal): Promise<number> {
  try {
    const given = readArguments(args);
    if (!given.values.help && !given.values.version)
      return await (given.positionals[0] === "merge" ? merge(given) : runChecks(given, interruption));
    // By the package's own name, since the path differs between the source and the build.
    print(
      given.values.help
        ? HELP
        : `${(createRequire(import.meta.url)("control-contracts/package.json") as { version: string }).version}\n`,
    );
    return EXIT.holds;
  } catch (error) {
    if (args.includes("--json")) print(jsonReport([], [describeError(error)]));
    complain(
      args.length === 0
        ? HELP
        : `${describeError(error)}${error instanceof UsageError ? "\nSee control-contracts --help." : ""}`,
    );
    return EXIT.couldNotCheck;
  }
}

async function runChecks(given: Arguments, interruption: AbortSignal | undefined): Promise<number> {
  const request = await requestOf(given);
  const conclusion = await startConclusion(request, interruption);
  const runCommand =
    request.command === "controls"
      ? (await import("./controls.js")).runControls
      : (await import("./pages.js")).runPages;
  const code = await runCommand(request, conclusion);

  // Such a run sees only a part of what the configuration file is for.
  const isPartial = interruption?.aborted || request.settings.replay !== undefined || request.settings.shard;
  if (!isPartial) for (const warning of request.configuration?.warnings() ?? []) complain(`Warning: ${warning}`);
  return code;
}
