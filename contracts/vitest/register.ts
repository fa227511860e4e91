import { dirname, join, relative } from "node:path";
import { afterAll, describe, test } from "vitest";
import { UsageError } from "../define/outcomes.js";
import type { SuiteOptions } from "../define/plan.js";
import type { SearchOptions } from "../engine/options.js";
import type { ControlSource } from "../hosts/hosted-factory.js";
import { evidenceIn } from "../report/evidence.js";
import { shellWord } from "../report/shell.js";
import type { Runner } from "../suite/built-in-laws.js";
import type { Suite } from "../suite/suite.js";
import { lawError } from "./law-error.js";
import { type LawMeta, META_KEY, UNBUILT_KEY } from "./meta.js";

export type Mode = "run" | "only" | "skip";

export interface Registration<Subject, Options> {
  readonly mode: Mode;
  readonly title: string;
  readonly options: Options;
  /** Set for a control that another process hosts. */
  readonly source?: ControlSource | undefined;
  /** Whether to build a subject while collecting, to leave out the laws that are not for it. */
  readonly listsOnlyApplicable?: boolean;
  build(options: Options, runner: Runner): Suite<Subject>;
}

const SEED_VARIABLE = "CONTROL_CONTRACTS_SEED";
const SECONDS_VARIABLE = "CONTROL_CONTRACTS_SECONDS";
/** The kit bounds its own work, and the first law also pays for exploring. */
const NO_TIMEOUT = 0;

function numberFromEnvironment(name: string): number | undefined {
  const text = process.env[name];
  if (text && !Number.isFinite(Number(text))) throw new UsageError(`${name} must be a number, but it is "${text}".`);
  return text ? Number(text) : undefined;
}

export function register<Subject, Options extends SuiteOptions & SearchOptions>(
  registration: Registration<Subject, Options>,
): void {
  const { mode, title, source } = registration;
  const lack = mode === "skip" || process.env.CI ? undefined : source?.missing();
  if (lack !== undefined) process.stderr.write(`Skipped "${title}": it needs ${lack}.\n`);
  if (mode === "skip" || lack !== undefined) return void describe.skip(title, () => test("its laws", () => undefined));

  (mode === "only" ? describe.only : describe)(title, async () => {
    try {
      const seed = numberFromEnvironment(SEED_VARIABLE) ?? registration.options.seed;
      const seconds = numberFromEnvironment(SECONDS_VARIABLE) ?? registration.options.seconds;
      const running = { file: "" };
      const suite = registration.build({ ...registration.options, seed, seconds }, runnerFor(title, running));
      addTests(suite, registration.listsOnlyApplicable ? await applicableLaws(suite) : suite.laws, title, running);
    } catch (error) {
      // A test that fails, rather than an error while collecting, lets the file's other suites run.
      test("can be checked", ({ task }) => {
        Object.assign(task.meta, { [UNBUILT_KEY]: true });
        throw error;
      });
    }
  });
}

/** A filter may leave all of the suite's tests out, and its hooks with them, so nothing stays running after this. */
async function applicableLaws<Subject>(suite: Suite<Subject>): Promise<Suite<Subject>["laws"]> {
  try {
    const sample = await suite.factory();
    return suite.laws.filter(
      (planned) => suite.exemption(planned, sample) === undefined || suite.options.mustExercise?.includes(planned.id),
    );
  } finally {
    await suite.close();
  }
}

/** Vitest tells which file a suite is in only once one of its tests runs. */
interface Running {
  file: string;
}

function runnerFor(title: string, running: Running): Runner {
  return {
    replayCommand(law, seed, saved) {
      // A saved case runs first, whatever the seed.
      const seeding = saved || seed === 1 ? "" : `${SEED_VARIABLE}=${seed} `;
      return `${seeding}npx vitest run ${shellWord(relative(process.cwd(), running.file))} -t ${shellWord(escapeRegExp(`${title} ${law}:`))}`;
    },
    get casesFolder() {
      return join(dirname(running.file), "__cases__");
    },
  };
}

function addTests<Subject>(suite: Suite<Subject>, laws: Suite<Subject>["laws"], title: string, running: Running): void {
  afterAll(() => suite.close());
  for (const planned of laws) {
    test(`${planned.id}: ${suite.says(planned)}`, { timeout: NO_TIMEOUT }, async ({ task, skip }) => {
      running.file = task.file.filepath;
      const result = await suite.run(planned);
      const { postbacks, unreached, seed, ...rest } = suite.report();
      Object.assign(task.meta, {
        [META_KEY]: { subject: title, seed, result, postbacks, unreached, ...evidenceIn(rest) } satisfies LawMeta,
      });
      if (result.status === "failed") throw lawError(result.failure ?? { message: "" });
      if (laws.every(({ id }) => suite.results.has(id))) {
        suite.requireEvidence();
        for (const warning of rest.warnings ?? []) console.warn(`${title}: ${warning}`);
      }
      if (result.status !== "passed")
        skip(`${result.blocked ? "could not be tried" : result.status.replace("-", " ")}: ${result.reason}`);
      if (result.advice) console.info(result.advice.message);
    });
  }
}

function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}
