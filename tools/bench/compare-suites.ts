// The processor time of the TypeScript suites, in this checkout and in another.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type LawMeta, META_KEY } from "../../contracts/vitest/meta.js";
import { type Findings, here, progress, rounded } from "./part.js";

interface SuitesCost {
  readonly processorSeconds: number;
  readonly postbacks: number;
}

/** As much of vitest's JSON report as is read here. */
interface VitestReport {
  readonly testResults: { readonly assertionResults: { readonly meta: { [META_KEY]?: LawMeta } }[] }[];
}

/** Node cannot ask how much processor time its children took, but the shell's `times` prints it as its last line. */
const TIMED = '"$@" >&2 && times';

/** Runs the suites that both checkouts have, so that a new suite does not count against either. */
export function compareSuites(other: string): Findings {
  const own = here("../..");
  const inOther = new Set(typeScriptSuites(other));
  const files = typeScriptSuites(own).filter((file) => inOther.has(file));
  const [theirs, ours] = [runSuites(other, files), runSuites(own, files)];
  const suitesTimeVsOther = rounded(ours.processorSeconds / theirs.processorSeconds);
  return {
    figures: { suitesTimeVsOther, suites: { files: files.length, own: ours, other: theirs } },
    lines: [
      `The TypeScript suites: ${suitesTimeVsOther} times the other's processor time (${ours.processorSeconds} s and ${theirs.processorSeconds} s, for ${ours.postbacks} and ${theirs.postbacks} postbacks)`,
    ],
  };
}

function typeScriptSuites(checkout: string): string[] {
  return readdirSync(join(checkout, "suites"))
    .filter((name) => name.endsWith(".test.ts") && !name.startsWith("dotnet"))
    .map((name) => `suites/${name}`);
}

function runSuites(checkout: string, files: readonly string[]): SuitesCost {
  progress(`Running the suites in ${checkout}`);
  const folder = mkdtempSync(join(tmpdir(), "bench-"));
  const reportFile = join(folder, "report.json");
  try {
    const vitest = ["node_modules/vitest/vitest.mjs", "run", "--reporter=json", `--outputFile=${reportFile}`, ...files];
    const times = execFileSync("bash", ["-c", TIMED, "bash", process.execPath, ...vitest], {
      cwd: checkout,
      encoding: "utf8",
      env: { ...process.env, LC_NUMERIC: "C" },
      stdio: "pipe",
    });
    const report = JSON.parse(readFileSync(reportFile, "utf8")) as VitestReport;
    return { processorSeconds: rounded(secondsOfChildren(times)), postbacks: postbacksIn(report) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Adds up the user and system time in a line such as "1m2.5s 0m3.1s". */
function secondsOfChildren(times: string): number {
  const line = times.trim().split("\n").at(-1) ?? "";
  const parts = Array.from(
    line.matchAll(/(\d+)m([\d.]+)s/g),
    ([, minutes, seconds]) => 60 * Number(minutes) + Number(seconds),
  );
  return parts.reduce((sum, seconds) => sum + seconds, 0);
}

/** Each test carries its suite's count so far, so the last test of each subject has the total. */
function postbacksIn({ testResults }: VitestReport): number {
  let total = 0;
  for (const { assertionResults } of testResults) {
    const counts = assertionResults.flatMap(({ meta }) => meta[META_KEY] ?? []);
    for (const postbacks of new Map(counts.map((count) => [count.subject, count.postbacks])).values())
      total += postbacks;
  }
  return total;
}
