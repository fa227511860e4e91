// What the nearest stock class does as well is not the subject's doing. Subtracting it removes Mono's own faults too.
import { Budget } from "../visit/budget.js";
import type { Case } from "../cases/cases.js";
import { attempt } from "../visit/inconclusive.js";
import { Run } from "../visit/run.js";
import type { SequenceLaw } from "../sequence-law.js";
import type { Violation } from "./violation.js";

async function startTwin({ host, seed, laws, options, engine }: Run): Promise<{ name: string; run: Run } | undefined> {
  const twin = await host.twin?.();
  return (
    twin && {
      name: twin.name,
      run: new Run(twin.host, seed, new Budget(true, 0, undefined), options, laws, engine && { engine }),
    }
  );
}

/** The name of the stock class, if it breaks the law in the same way on the same case. */
export async function stockClassSharing(
  violation: Violation,
  law: SequenceLaw,
  run: Run,
  given: Case,
): Promise<string | undefined> {
  const twin = law.statesIntent ? undefined : await run.once(startTwin);
  if (!twin) return undefined;
  const its = await attempt(() => law.checkCase(twin.run, given));
  return its && natureOf(its) === natureOf(violation) ? twin.name : undefined;
}

/** Two crashes are one fault only if the same kind of exception ends them. */
function natureOf({ visit, cause, detail = [], isAdvice = false }: Violation): string {
  const hasCrashed = visit.failedStep !== undefined || visit.frames.length === 0;
  const exception = hasCrashed ? /[\w.]+(?:Exception|Error)\b/.exec([detail].flat().join(" "))?.[0] : undefined;
  return JSON.stringify([cause, exception, isAdvice]);
}
