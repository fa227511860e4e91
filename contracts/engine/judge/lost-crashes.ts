import { isWrite } from "../../page/actions/intent.js";
import { attempt, type Crash } from "../visit/inconclusive.js";
import type { Run } from "../visit/run.js";

/**
 * A crash that was seen, and cannot be seen again because the run has since removed the data that led to it. One that
 * merely does not come back, on a page that is as it was, is left out.
 */
export async function crashWithLostData(run: Run): Promise<Crash | undefined> {
  if (!run.coverage.hasWritten) return undefined;
  for (const crash of run.coverage.crashes.values()) {
    const { setup, frames, failedStep } = crash.visit;
    const visit = failedStep && (await attempt(() => run.open(setup)));
    if (!visit) continue;
    for (const { step, view, intent } of frames) {
      // To repeat a write would cost more data, and show no more.
      if (step && (isWrite(intent) || !(await attempt(async () => visit.take(step))))) break;
      if (run.changes(view, visit.view).some(({ removed, added }) => removed.length > added.length)) return crash;
    }
  }
  return undefined;
}
