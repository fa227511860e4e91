import { resolve } from "node:path";
import type { Reporter, TestCase, TestModule, Vitest } from "vitest/node";
import { evidenceIn } from "../report/evidence.js";
import { htmlReport } from "../report/html/page.js";
import type { Outcome } from "../report/outcome.js";
import { writeReport } from "../report/write.js";
import { metaOf, UNBUILT_KEY } from "./meta.js";

export interface ReporterOptions {
  /**
   * Relative to the project's root. Default: vitest's `outputFile.contracts`, or else `reports/control-contracts.html`.
   */
  readonly outputFile?: string;
}

/** A test that ends in one of these has no result to carry. */
const KIT_ERRORS = new Set(["CannotCheckError", "UsageError", "InternalError"]);

/** Writes the HTML report. It reads only what tests carry, so it works on merged shards too. */
export default class HtmlReporter implements Reporter {
  readonly #options: ReporterOptions;
  #vitest: Vitest | undefined;

  constructor(options: ReporterOptions = {}) {
    this.#options = options;
  }

  onInit(vitest: Vitest): void {
    this.#vitest = vitest;
  }

  onTestRunEnd(modules: readonly TestModule[]): void {
    const { config, logger } = this.#vitest as Vitest;
    const configured =
      typeof config.outputFile === "object"
        ? (config.outputFile as Record<string, string | undefined>).contracts
        : undefined;
    const file = resolve(config.root, this.#options.outputFile ?? configured ?? "reports/control-contracts.html");
    const suites = modules
      .toSorted((a, b) => a.moduleId.localeCompare(b.moduleId))
      .flatMap(({ children }) => [...children.allSuites()]);
    const problem = writeReport(
      file,
      htmlReport(suites.flatMap((suite) => outcomeOf(suite.name, [...suite.children.tests()]) ?? [])),
    );
    if (problem === undefined) return logger.log(`The report of the laws is in ${file}`);
    logger.error(problem);
    process.exitCode ||= 1;
  }
}

function outcomeOf(subject: string, tests: readonly TestCase[]): Outcome | undefined {
  const metas = tests.flatMap((test) => metaOf(test) ?? []);
  const [error] = tests
    .filter((test) => metaOf(test)?.result.status !== "failed")
    .flatMap((test) =>
      (test.result().errors ?? []).filter(
        ({ name = "" }) => metas.length > 0 || KIT_ERRORS.has(name) || UNBUILT_KEY in test.meta(),
      ),
    );
  if (metas.length === 0 && !error) return undefined;
  // Tests may be shuffled, so the one with the totals is not always the last.
  const totals = metas.toSorted((a, b) => a.postbacks - b.postbacks).at(-1);
  const { seed = 1, postbacks = 0, unreached = [] } = totals ?? {};
  const results = metas.map(({ result }) => result);
  const ok = !error && results.every(({ status }) => status !== "failed");
  return {
    subject,
    ok,
    seed,
    postbacks,
    results,
    unreached,
    ...evidenceIn(totals ?? {}),
    ...(error && { error: error.message }),
  };
}
