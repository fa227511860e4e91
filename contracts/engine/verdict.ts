// What the engine says of one law. It is typed data, and `report/` puts it in words.
import type { Case } from "./cases/cases.js";
import type { AnyViolation } from "./violation.js";

/** A violation that has been confirmed, with the smallest case that shows it. */
export interface Finding {
  readonly case: Case;
  readonly violation: AnyViolation;
  /** How many steps the first failing visit had. */
  readonly shrunkFrom: number;
  /** What the case is about, such as a property, where a law has one case for each. A baseline knows it by that. */
  readonly topic?: string | undefined;
}

/** Why a law was not exercised. Only the first three mean that no defect can have gone unseen. */
export type Skip =
  | { readonly why: "not reached"; readonly about: string }
  | { readonly why: "lacks"; readonly reason: string }
  | { readonly why: "another law's replay" }
  | { readonly why: "obstacle" | "stale replay"; readonly reason: string | undefined }
  | { readonly why: "follows" | "same defect"; readonly law: string }
  | { readonly why: "crashes on opening" | "host stopped" | "no time to try" | "no time to confirm" };

/** For a `Need`: the subject has nothing that the law is about. */
export const lacks = (reason: string): Skip => ({ why: "lacks", reason });

/** For a `Need`: there may be something to find, and this keeps the law from it. */
export const obstacle = (reason: string): Skip => ({ why: "obstacle", reason });

/** Why a search for every defect ended early. */
export type CutShort = { readonly by: "time" } | { readonly by: "limit"; readonly limit: number };

export type Verdict = {
  /** The excuses that were used, so that a silent pass can be traced. */
  readonly excuses?: readonly string[];
} & (
  | {
      readonly is: "held";
      /** The stock class that breaks the law wherever the subject does. */ readonly sharedWith?: string | undefined;
    }
  | { readonly is: "advice" | "stopped"; readonly finding: Finding }
  | { readonly is: "broken"; readonly findings: readonly Finding[]; readonly cutShort?: CutShort | undefined }
  | { readonly is: "skipped"; readonly skip: Skip }
);
