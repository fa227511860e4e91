// Runs `controls`.
import { dotnet, publicControlsIn } from "../hosts/dotnet/index.js";
import { CannotCheckError } from "../page/wire/errors.js";
import { shellWord } from "../report/shell.js";
import { unlessStopped } from "../site/jobs.js";
import { controlSuite } from "../suite/control-suite.js";
import type { HostedControlOptions } from "../suite/options.js";
import type { Suite } from "../suite/suite.js";
import type { Conclusion } from "./conclude.js";
import { outcomeOf } from "./outcome.js";
import { ProgressLine } from "./progress.js";
import { runnerFor } from "./replay-command.js";
import type { CheckRequest } from "./request.js";

/** Gives the exit code. */
export async function runControls(request: CheckRequest, conclusion: Conclusion): Promise<number> {
  const progress = new ProgressLine();
  for (const suite of await controlSuites(request)) {
    conclusion.begin(suite);
    const outcome = await unlessStopped(conclusion.interrupted, outcomeOf(suite, progress));
    if (!outcome) break;
    conclusion.add(outcome);
  }
  return conclusion.finish();
}

/** Builds every suite before any runs, so that a mistake in the last type costs no request. */
async function controlSuites(request: CheckRequest): Promise<Suite<unknown>[]> {
  const [file = "", ...named] = request.targets;
  const hosting = { references: request.settings.references, webConfig: request.settings.webConfig };
  const types = named.length > 0 ? named : await publicControlsIn(file, hosting);
  if (types.length === 0) throw new CannotCheckError(`${file} has no public control.`);
  return types.map((type) => {
    const runner = runnerFor(request, [file, type].map(shellWord));
    return controlSuite(dotnet(file, type, hosting), request.options as HostedControlOptions, runner);
  });
}
