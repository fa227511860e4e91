import { defineContract } from "../define/contract.js";
import { UsageError } from "../define/outcomes.js";
import { readCase } from "../engine/cases/saved-cases.js";
import { checkSearchOptions } from "../engine/options.js";
import { checkBrowserOptions } from "../hosts/browser-options.js";
import { HttpHost } from "../hosts/http/http-host.js";
import type { Runner } from "../suite/built-in-laws.js";
import type { PageOptions } from "../suite/options.js";
import { Suite } from "../suite/suite.js";
import { type CompareOptions, ComparingHost } from "./host.js";
import { sameBehaviour } from "./same-behaviour.js";

const LAW = "same-behaviour";
const Comparison = defineContract<string>({ name: "Comparison", laws: { [LAW]: sameBehaviour } });

/** A suite of one law, so that a comparison is searched, reported, saved and replayed as a check is. */
export function compareSuite(
  firstUrl: string,
  secondUrl: string,
  options: CompareOptions = {},
  ofSecond: PageOptions = options,
  runner?: Runner,
): Suite<string> {
  checkSearchOptions(options);
  checkBrowserOptions(options);
  const host = new ComparingHost(firstUrl, options, new HttpHost(secondUrl, ofSecond, runner?.inRun), runner?.inRun);
  const name = host.redact(`${firstUrl} against ${secondUrl}`);
  const { replay } = options;
  const law = replay === undefined ? LAW : readCase(replay).law;
  if (law !== LAW) throw new UsageError(`The saved case ${replay} is for the law ${law}. Replay it with check.`);
  return new Suite({
    contracts: [Comparison],
    factory: () => name,
    options: { ...options, name },
    runner,
    needsNoAction: true,
    startHost: async () => host,
  });
}
