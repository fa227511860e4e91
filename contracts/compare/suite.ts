import { defineContract } from "../define/contract.js";
import { LawBroken, LawBrokenBy, NotExercised, UsageError } from "../define/outcomes.js";
import { Suite } from "../define/suite.js";
import { stoppedAt } from "../engine/defect-log.js";
import { checkSearchOptions } from "../engine/options.js";
import { readCase, readCases, type SavedCase, withSavedCase } from "../engine/saved-cases.js";
import { describeStep } from "../engine/steps.js";
import { explain } from "../engine/violation.js";
import type { Host } from "../hosts/host.js";
import { HttpHost } from "../hosts/http/http-host.js";
import type { FailureParts } from "../report/failure-text.js";
import type { PageOptions } from "../suites.js";
import { defectOf } from "./defect.js";
import type { IsExpected } from "./judge.js";
import { DifferenceSearch, type Finding } from "./search.js";
import { stepsOf } from "./trail.js";

export interface CompareOptions extends PageOptions {
  readonly isExpected?: IsExpected;
}

const LAW = "same-behaviour";
const DRIFTED =
  "the pages were alike at first, so an earlier sequence left different data or shared state behind. Give --reset to find its steps.";

/** A suite of one law, so that a comparison is reported, saved and replayed as a check is. */
export function compareSuite(
  firstUrl: string,
  secondUrl: string,
  options: CompareOptions = {},
  ofSecond: PageOptions = options,
): Suite<string> {
  checkSearchOptions(options);
  const [first, second] = [new HttpHost(firstUrl, options), new HttpHost(secondUrl, ofSecond)];
  const redact = (text: string): string => first.redact(second.redact(text));
  const name = redact(`${firstUrl} against ${secondUrl}`);
  // As for one page, cases outlive a change of host or port.
  const savedName = name.replace(/(?<=^| )https?:\/\/[^/ ]+/g, "");
  const { cases, replay } = options;
  const saved = replay === undefined ? (cases ? readCases(cases, savedName, LAW) : []) : [readCase(replay)];
  if (saved[0] && saved[0].law !== LAW)
    throw new UsageError(`The saved case ${replay} is for the law ${saved[0].law}. Replay it with check.`);

  const check = async (): Promise<void> => {
    const search = new DifferenceSearch(first, second, suite.seed, options, options.isExpected);
    search.findsEvery = suite.findsEveryDefect && replay === undefined;
    const unreached = (): string[] => (replay === undefined ? search.leader.coverage.unreached().map(redact) : []);
    suite.coverage = {
      get postbacks() {
        return search.postbacks;
      },
      unreached,
    };
    const finding = await search.find(
      saved.map((one) => one.case),
      replay === undefined,
    );
    if (!finding && replay !== undefined && search.stepsTaken < (saved[0]?.case.steps.length ?? 0)) {
      throw new NotExercised("the saved case no longer applies: not all of its steps could be taken");
    }
    const [one, ...further] = search.found.map((each) => {
      const parts = explainFinding(each, first, redact);
      const found: SavedCase = { subject: savedName, law: LAW, case: { setup: {}, steps: stepsOf(each.sights) } };
      const drifted = search.openedAlike && found.case.steps.length === 0;
      return withSavedCase({ ...parts, ...(drifted && { cause: DRIFTED }) }, found, redact, options);
    });
    if (!one) return;
    throw search.findsEvery
      ? new LawBrokenBy(one, further, finding && stoppedAt(search.found.length))
      : new LawBroken(one);
  };
  const contract = defineContract<string>({
    name: "Comparison",
    laws: { [LAW]: { says: "a visitor sees and can do the same on both", check } },
  });
  const suite: Suite<string> = new Suite([contract], () => name, { ...options, name });
  for (const host of [first, second]) suite.onClose(() => host.close());
  return suite;
}

function explainFinding(
  { trails, sights, mismatches, shrunkFrom }: Finding,
  first: Host,
  redact: (text: string) => string,
): FailureParts {
  const { visit } = trails[0];
  const pages = visit ? (explain({ visit, cause: "" }, first).pages ?? []) : [];
  const lines = mismatches.flatMap((one) => [
    ...one.first.map((line) => `- ${line}`),
    ...one.second.map((line) => `+ ${line}`),
  ]);
  return {
    setting: [],
    steps: sights.flatMap(({ step, item }) => (step ? redact(describeStep(step, item)) : [])),
    difference: ["On the first page (-) and on the second (+):", ...lines.map(redact)],
    pages: pages.slice(0, sights.length).map(redact),
    defect: defectOf({ sights, mismatches }, redact),
    shrunkFrom,
  };
}
