import type { AnyNode } from "domhandler";
import { ownPlacesIn } from "../../page/wire/stack-trace.js";
import { inDialect, type Wording } from "../../hosts/dialect.js";
import type { Host } from "../../hosts/host.js";
import type { Fault, Observation } from "../../hosts/observation.js";
import type { SavedState } from "../../hosts/operations.js";
import { describeSetup } from "../../hosts/setup.js";
import { type Change, changedLines, describeChanges } from "../../page/changes/changes.js";
import type { FailureParts } from "../../report/failure-text.js";
import type { Thrown } from "../../report/report.js";
import type { Crash } from "../visit/inconclusive.js";
import { describeStep, type Step } from "../visit/steps.js";
import { type Frame, STATE_FOR_REPORT, type Visit } from "../visit/visit.js";

/** What a law saw go wrong. */
export interface Violation {
  /** The visit that shows it. All its steps are reported. */
  readonly visit: Visit;
  /** What the law did to the control, beyond the visit's setup. */
  readonly given?: readonly string[];
  readonly detail?: string | readonly string[];
  /** What a check of the user's threw, with its secrets removed. */
  readonly thrown?: Thrown;
  /** From what was expected to what was found. */
  readonly changes?: readonly Change[];
  /** The frame that shows what was expected, for comparing state. */
  readonly expected?: Frame;
  /** Where on the page it shows, if it has no `changes` to tell. */
  readonly at?: readonly AnyNode[];
  /** What tells this defect from the law's others, where `at` and `changes` would not: nodes, or the last step. */
  readonly blames?: readonly AnyNode[] | "step";
  /** The exception, if it is a crash. */
  readonly fault?: Fault;
  /** Only where what was seen supports one. */
  readonly cause?: Wording | undefined;
  /** What the verdict takes for granted, where only a word could have told, and the option that settles it. */
  readonly doubt?: Wording | undefined;
  /** It is the platform's convention, or may well be meant. */
  readonly isAdvice?: boolean;
  /** The law has made sure of it, and each replay would delete more data. It is neither replayed nor shrunk. */
  readonly isConfirmed?: boolean;
}

const FAULT_CAUSES: Readonly<Partial<Record<NonNullable<Fault["kind"]>, Wording>>> = {
  unhandled: {
    typescript: "a promise or a timer that this step started failed, and nothing awaits or handles it.",
    dotnet: "a thread or a timer that this step started threw, which ends the whole process.",
  },
  "endless-loop": {
    typescript: "a loop that adds children, or a hook that starts itself again, has no end.",
    dotnet: "a loop has no end, or a member calls itself.",
  },
};

const UNSUPPORTED =
  "Mono has not implemented a member that this step calls. That says nothing of .NET Framework, but no law could judge the step.";

function causeOf({ kind }: Fault, steps: readonly Step[]): Wording | undefined {
  if (kind && FAULT_CAUSES[kind]) return FAULT_CAUSES[kind];
  // Shrinking has shown that the crash needs the expiry. Otherwise the exception says all that is known.
  return steps.some((step) => step.do === "expire-session")
    ? "the code counts on a value in the session, which can end between any two requests."
    : undefined;
}

export function crashViolation(
  { visit, fault, error }: Pick<Crash, "visit" | "fault"> & Partial<Pick<Crash, "error">>,
  cause: Wording | undefined = causeOf(fault, visit.steps),
): Violation {
  const detail = [fault.message, ...(fault.frames.length > 0 ? fault.frames : ownPlacesIn(error?.frames ?? []))];
  const found = { visit, detail, fault: { ...fault, frames: [...fault.frames, ...(error?.frames ?? [])] } };
  return fault.kind === "unsupported" ? { ...found, cause: UNSUPPORTED, isAdvice: true } : { ...found, cause };
}

export function explain(violation: Violation, host: Host): FailureParts {
  const { visit, given = [], detail = [], changes = [], expected, cause, doubt } = violation;
  const taken = [...visit.frames.slice(1), ...(visit.failedStep ? [visit.failedStep] : [])];
  const hasCrashed = visit.failedStep || visit.frames.length === 0;
  const seen = hasCrashed ? visit.site.seen : visit.frames.findLast((frame) => frame.seen)?.seen;
  const [before, after] = [stateIn(expected?.seen), stateIn(seen)];
  const reasons = [cause, doubt].flatMap((wording) => (wording ? inDialect(wording, host.dialect) : []));
  const clean = (lines: readonly string[]): string[] => lines.map((line) => host.redact(line));
  return {
    setting: [...given.map((line) => host.dialect.sentence(line)), ...describeSetup(visit.setup, host.dialect)],
    steps: clean(taken.flatMap(({ step, item }) => (step ? describeStep(step, item) : []))),
    difference: clean([detail, describeChanges(changes)].flat()),
    ...(reasons.length > 0 && { cause: host.redact(reasons.join(" ")) }),
    ...(violation.thrown && { thrown: violation.thrown }),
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
