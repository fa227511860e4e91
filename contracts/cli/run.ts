import { createRequire } from "node:module";
import { UsageError } from "../define/outcomes.js";
import { jsonReport } from "../report/json.js";
import { unlessStopped } from "../site/jobs.js";
import { type Arguments, readArguments, type Request } from "./arguments.js";
import { EXIT, startConclusion } from "./conclude.js";
import { configuredRequest } from "./configured.js";
import { HELP } from "./help.js";
import { merge } from "./merge.js";
import { describeError, outcomeOf } from "./outcome.js";
import { runPages } from "./pages.js";
import { Progress } from "./progress.js";
import { controlSuites } from "./suites.js";
import { complain, print } from "./terminal.js";

/** Runs the command line, and gives its exit code. */
export async function run(args: string[], interruption?: AbortSignal): Promise<number> {
  try {
    const given = readArguments(args);
    if (!given.values.help && !given.values.version)
      return given.positionals[0] === "merge" ? merge(given) : await runConfigured(given, interruption);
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

async function runConfigured(given: Arguments, interruption: AbortSignal | undefined): Promise<number> {
  const request = await configuredRequest(given);
  const code = await runRequest(request, interruption);
  const warnings = interruption?.aborted ? [] : (request.configuration?.warnings() ?? []);
  for (const warning of warnings) complain(`Warning: ${warning}`);
  return code;
}

async function runRequest(request: Request, interruption: AbortSignal | undefined): Promise<number> {
  const conclusion = startConclusion(request, interruption);
  if (request.command !== "controls") return runPages(request, conclusion);
  const progress = new Progress();
  for (const suite of await controlSuites(request)) {
    conclusion.begin(suite);
    const outcome = await unlessStopped(conclusion.interrupted, outcomeOf(suite, progress));
    if (!outcome) break;
    conclusion.add(outcome);
  }
  return conclusion.finish();
}
