import { createRequire } from "node:module";
import { CannotCheckError } from "../client/errors.js";
import { InternalError } from "../define/internal-error.js";
import { UsageError } from "../define/outcomes.js";
import type { Suite } from "../define/suite.js";
import { jsonReport } from "../report/json.js";
import type { Outcome } from "../report/outcome.js";
import { readArguments, type Request, requestOf } from "./arguments.js";
import { EXIT, startConclusion } from "./conclude.js";
import { HELP } from "./help.js";
import { unlessInterrupted } from "./interrupt.js";
import { merge } from "./merge.js";
import { showProgress } from "./progress.js";
import { suitesFor } from "./suites.js";
import { complain, print } from "./terminal.js";

/** Runs the command line, and gives its exit code. */
export async function run(args: string[], interruption?: AbortSignal): Promise<number> {
  try {
    const given = readArguments(args);
    if (!given.values.help && !given.values.version)
      return given.positionals[0] === "merge" ? merge(given) : await runRequest(requestOf(given), interruption);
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

async function runRequest(request: Request, interruption: AbortSignal | undefined): Promise<number> {
  const conclusion = startConclusion(request, interruption);
  for (const suite of await suitesFor(request)) {
    conclusion.begin(suite);
    const outcome = await unlessInterrupted(outcomeOf(suite), conclusion.interrupted);
    if (!outcome) break;
    conclusion.add(outcome);
  }
  return conclusion.finish();
}

async function outcomeOf(suite: Suite<unknown>): Promise<Outcome> {
  const stopProgress = showProgress(suite);
  try {
    return await suite.runAll();
  } catch (error) {
    return { ...suite.report(), ok: false, error: describeError(error) };
  } finally {
    stopProgress();
  }
}

/** Anything unforeseen is the kit's own fault, and whoever mends it needs the stack. */
function describeError(error: unknown): string {
  if (error instanceof UsageError || error instanceof CannotCheckError) return error.message;
  const [origin, words] =
    error instanceof InternalError ? [error.cause, error.message] : [error, "Internal error in control-contracts."];
  return `${words}\n${origin instanceof Error ? (origin.stack ?? origin.message) : String(origin)}`;
}
