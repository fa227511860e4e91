import type { AnyNode } from "domhandler";
import type { Wording } from "../hosts/dialect.js";
import type { Fault } from "../hosts/fault.js";
import type { Change } from "../page/changes/changes.js";
import { ownPlacesIn } from "../page/wire/stack-trace.js";
import type { Thrown } from "../report/report.js";
import { Frame } from "./visit/frame.js";
import { Crash, type Visit } from "./visit/visit.js";

/** What a law saw go wrong. */
export interface Symptom {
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
  /** For a law that tells its defects apart in a way of its own. Reports get a signature made from `likeness`. */
  readonly identity?: { readonly marks: readonly string[]; readonly likeness: readonly string[] };
  /** If it is a difference between servers: the whole visit to each. The noise of both is learned first. */
  readonly between?: readonly Visit[];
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

export interface Violation extends Symptom {
  /** The visit that shows it. All its steps are reported. */
  readonly visit: Visit;
}

/** An example that works on an instance alone, on no page, has no visit to show. */
export type AnyViolation = Symptom & { readonly visit?: Visit };

/** A violation that is a difference between two pages. */
export type Difference = Violation & { readonly changes: readonly Change[] };

/** The law is broken if there are any changes. */
export function changed<Found extends Symptom & { readonly changes: readonly Change[] }>(
  found: Found,
): Found | undefined {
  return found.changes.length > 0 ? found : undefined;
}

/** For an excuse: the violation with only those of its changes that pass the test. */
export function keeping<Found extends Violation>(found: Found, test: (change: Change) => boolean): Found | undefined {
  const { changes: all = [] } = found;
  const changes = all.filter(test);
  return changes.length === all.length ? found : changed({ ...found, changes });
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

export function crashViolation(
  { visit, fault, error }: Pick<Crash, "visit" | "fault"> & Partial<Pick<Crash, "error">>,
  cause: Wording | undefined = fault.kind && FAULT_CAUSES[fault.kind],
): Violation {
  const detail = [fault.message, ...(fault.frames.length > 0 ? fault.frames : ownPlacesIn(error?.frames ?? []))];
  const found = { visit, detail, fault: { ...fault, frames: [...fault.frames, ...(error?.frames ?? [])] } };
  return fault.kind === "unsupported" ? { ...found, cause: UNSUPPORTED, isAdvice: true } : { ...found, cause };
}
