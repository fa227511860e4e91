// Puts a violation in words.
import type { AnyViolation } from "../engine/violation.js";
import { Frame } from "../engine/visit/frame.js";
import { describeStep } from "../engine/visit/steps.js";
import { STATE_FOR_REPORT } from "../engine/visit/visit.js";
import { inDialect } from "../hosts/dialect.js";
import type { Host } from "../hosts/host.js";
import type { Observation } from "../hosts/observation.js";
import type { SavedState } from "../hosts/operations.js";
import { describeSetup } from "../hosts/setup.js";
import { changedLines, describeChanges } from "../page/changes/changes.js";
import type { FailureParts } from "./failure-text.js";

export function explain(violation: AnyViolation, host: Host): FailureParts {
  const { visit, given = [], detail = [], changes = [], expected, cause, doubt } = violation;
  const reasons = [cause, doubt].flatMap((wording) => (wording ? inDialect(wording, host.dialect) : []));
  const clean = (lines: readonly string[]): string[] => lines.map((line) => host.redact(line));
  const parts = {
    setting: given.map((line) => host.dialect.sentence(line)),
    steps: [],
    difference: clean([detail, describeChanges(changes)].flat()),
    ...(reasons.length > 0 && { cause: host.redact(reasons.join(" ")) }),
    ...(violation.thrown && { thrown: violation.thrown }),
  };
  if (!visit) return parts;

  const taken = [...visit.frames.slice(1), ...(visit.failedStep ? [visit.failedStep] : [])];
  const hasCrashed = visit.failedStep || visit.frames.length === 0;
  const seen = hasCrashed ? visit.site.seen : visit.frames.findLast((frame) => frame.seen)?.seen;
  const [before, after] = [stateIn(expected?.seen), stateIn(seen)];
  return {
    ...parts,
    setting: [...parts.setting, ...describeSetup(visit.setup, host.dialect)],
    steps: clean(taken.flatMap(({ step, item }) => (step ? describeStep(step, item) : []))),
    pages: clean(visit.frames.map(withoutHiddenValues)),
    ...(visit.screenshots.length > 0 && { screenshots: visit.screenshots }),
    ...(seen && { trace: seen.trace }),
    ...(before && after && { state: changedLines(before.lines, after.lines) }),
    showsTrace: (visit.setup.order?.length ?? 0) > 0,
  };
}

function stateIn(seen: Observation | undefined): SavedState | undefined {
  return seen?.results[STATE_FOR_REPORT.as]?.value as SavedState | undefined;
}

/** View state and tokens can hold secrets, and are of no use to a reader. */
function withoutHiddenValues({ screen: { document } }: Frame): string {
  const hidden = document.inputs.filter(({ role }) => role === "hidden" || role === "password box");
  return hidden.reduceRight((html, { node, role }) => {
    const replacement = role === "hidden" ? "" : '<input type="password">';
    return html.slice(0, node.startIndex ?? 0) + replacement + html.slice((node.endIndex ?? 0) + 1);
  }, document.html);
}
