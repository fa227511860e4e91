import type { Evidence, LawResult } from "../report/report.js";

export const META_KEY = "controlContracts";

/** Marks the one test that stands in for the laws of a suite that could not be built. */
export const UNBUILT_KEY = "controlContractsUnbuilt";

/** What each law's test carries to reporters. The counts are the suite's so far, so its last test has the totals. */
export interface LawMeta extends Evidence {
  readonly subject: string;
  readonly seed: number;
  readonly result: LawResult;
  readonly postbacks: number;
  readonly unreached: readonly string[];
}

export function metaOf(test: { meta(): object }): LawMeta | undefined {
  return (test.meta() as Record<string, LawMeta | undefined>)[META_KEY];
}
