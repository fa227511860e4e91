import { defineContract } from "../define/contract.js";
import { UsageError } from "../define/outcomes.js";
import { readCase, readCases, type SavedCase } from "../engine/cases/saved-cases.js";
import { checkSearchOptions } from "../engine/options.js";
import { describeStep } from "../engine/visit/steps.js";
import { checkBrowserOptions } from "../hosts/browser/options.js";
import type { Host } from "../hosts/host.js";
import { HttpHost } from "../hosts/http/http-host.js";
import { explain } from "../report/explain.js";
import type { FailureParts } from "../report/failure-text.js";
import type { Runner } from "../suite/built-in-laws.js";
import type { PageOptions } from "../suite/options.js";
import { Suite } from "../suite/suite.js";
import { defectOf } from "./defect.js";
import type { IsExpected } from "./judge.js";
import { type AfterClient, DifferenceSearch, type Finding } from "./search.js";
import { stepsOf } from "./trail.js";

export interface CompareOptions extends PageOptions {
  readonly isExpected?: IsExpected;
}

const LAW = "same-behaviour";
const DRIFTED =
  "the pages were alike at first, so an earlier sequence left different data or shared state behind. Give --reset to find its steps.";

const DISMISSED = "The pages differ without script, but not in the browser, and so that is not reported.";

/** A suite of one law, so that a comparison is reported, saved and replayed as a check is. */
export function compareSuite(
  firstUrl: string,
  secondUrl: string,
  options: CompareOptions = {},
  ofSecond: PageOptions = options,
  runner?: Runner,
): Suite<string> {
  checkSearchOptions(options);
  checkBrowserOptions(options);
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
    const engine = browserOf(suite);
    const searches: DifferenceSearch[] = [];
    const begin = (inBrowser?: AfterClient): DifferenceSearch => {
      const begun = new DifferenceSearch(first, second, suite.seed, options, options.isExpected, inBrowser);
      begun.findsEvery = suite.findsEveryDefect && replay === undefined;
      searches.push(begun);
      return begun;
    };
    const client = begin();
    const warnings = (): string[] => {
      const isDismissed = client.found.length > 0 && searches[1]?.found.length === 0;
      return [...(engine?.warnings ?? []), ...(isDismissed ? [DISMISSED] : [])].map(redact);
    };
    suite.coverage = {
      get postbacks() {
        return searches.reduce((sum, { postbacks }) => sum + postbacks, 0);
      },
      unreached: () => (replay === undefined ? client.leader.coverage.unreached().map(redact) : []),
      evidence: () => (warnings().length > 0 ? { warnings: warnings() } : {}),
    };
    const savedCases = saved.map((one) => one.case);
    let [search, finding] = [client, await client.find(savedCases, replay === undefined)];
    if (engine && (client.starts.any || client.found.length > 0 || saved.length > 0)) {
      search = begin({ engine, client });
      const suspects = client.found.map(({ sights }) => ({ setup: {}, steps: stepsOf(sights) }));
      finding = await search.find([...suspects, ...savedCases], replay === undefined);
    }
    if (!finding && replay !== undefined && search.stepsTaken < (saved[0]?.case.steps.length ?? 0)) {
      throw new NotExercised("the saved case no longer applies: not all of its steps could be taken");
    }
    const failures: FailureParts[] = [];
    for (const each of search.found) {
      const found: SavedCase = { subject: savedName, law: LAW, case: { setup: {}, steps: stepsOf(each.sights) } };
      const parts = {
        ...explainFinding(each, first, redact),
        ...(search !== client && { screenshots: await search.screenshotsOf(each) }),
        ...(search.openedAlike && found.case.steps.length === 0 && { cause: DRIFTED }),
      };
      failures.push(withSavedCase(parts, found, redact, options));
    }
    const [one, ...further] = failures;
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
