// Puts the engine's verdicts in words.
import type { CutShort, Skip } from "../engine/verdict.js";
import type { Host } from "../hosts/host.js";
import type { LawResult } from "./report.js";

export function describeSkip(skip: Skip, host: Host): Pick<LawResult, "reason" | "blocked"> {
  const blocked = (reason: string): Pick<LawResult, "reason" | "blocked"> => ({
    reason: host.redact(reason),
    blocked: true,
  });
  switch (skip.why) {
    case "not reached":
      return { reason: `no sequence reached ${host.dialect.sentence(skip.about)}` };
    case "lacks":
      return { reason: skip.reason };
    case "another law's replay":
      return { reason: "the case being replayed is for another law" };
    case "obstacle":
      return blocked(skip.reason ?? "");
    case "stale replay":
      return blocked(`the saved case no longer applies: ${skip.reason ?? "the law's precondition did not come up"}`);
    case "follows":
      return blocked(`it can be judged only once ${skip.law} holds`);
    case "same defect":
      return blocked(`it would show the same defect as ${skip.law}, and can be judged once that holds`);
    case "crashes on opening":
      return blocked("the page crashes on opening");
    case "host stopped":
      return blocked("the control took its host down, which is reported under another law");
    case "no time to try":
      return blocked("the time ran out before it could be tried");
    case "no time to confirm":
      return blocked("the time ran out while a suspected failure was being confirmed");
  }
}

export function describeCutShort(cut: CutShort): string {
  return cut.by === "time"
    ? "the time ran out, so there may be more defects"
    : `the search stopped at ${cut.limit} defects, so there may be more`;
}

export const describeSharing = (stockClass: string): string =>
  `it is broken only where the stock ${stockClass} breaks it too`;

/** "passingNotice" is reported as "passing-notice". */
export const nameOfExcuse = (name: string): string => name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
