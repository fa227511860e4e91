import { execFileSync } from "node:child_process";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { createHandler } from "control-contracts/controls";
import { parsed, refuse } from "../arguments.js";
import { chromiumPath, launchChromium } from "../chromium.js";
import { hasMono, startSampleSite } from "../mono.js";
import { serve } from "../serve.js";
import { type BrowserCost, measureBrowserCost } from "./browser-cost.js";
import { compareHosts } from "./hosts.js";
import type { EnduranceFigures, ScaleFigures } from "./memory.js";
import { bareRuntime, browserClicks, kitInProcess, kitOverHttp, rate, type Work } from "./rates.js";
import { countRequests, type RequestFigures } from "./requests.js";
import { pageFactory, ROWS } from "./subject.js";
import type { JobsFigures, PagesFigures } from "./whole-site.js";

const USAGE = "Measures the kit against a browser and against the bare runtime.\n\nnpm run bench [-- --json]";
const { json } = parsed(USAGE, () => parseArgs({ options: { json: { type: "boolean" } } }).values);
if (!hasMono || chromiumPath === undefined)
  refuse("The benchmark needs Mono and Chromium. .ci/run shows how to install them.", USAGE);

const ROUNDS = 3;
const SECONDS_PER_ROUND = 2;
const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));
const progress = (text: string): unknown => process.stderr.isTTY && process.stderr.write(`${text}\n`);
const rounded = (value: number): number => Number(value.toPrecision(3));

/**
 * The contenders take turns, after a round to warm up, so that a busy moment on the machine does not fall on one of
 * them.
 */
async function medianRates<Name extends string>(contenders: Record<Name, Work>): Promise<Record<Name, number>> {
  const entries = Object.entries<Work>(contenders).map(([name, work]) => ({ name, work, rates: [] as number[] }));
  for (let round = 0; round <= ROUNDS; round++) {
    progress(round === 0 ? "Warming up" : `Round ${round} of ${ROUNDS}`);
    for (const { work, rates } of entries) rates.push(await rate(work, SECONDS_PER_ROUND));
  }
  return Object.fromEntries(
    entries.map(({ name, rates }) => [name, rounded(rates.slice(1).sort((a, b) => a - b)[ROUNDS >> 1] ?? 0)]),
  ) as Record<Name, number>;
}

async function measureRates(): Promise<
  Record<"inProcess" | "bareRuntime" | "browserOnRuntime" | "http" | "browserOnMono", number>
> {
  const cleanUps: (() => Promise<void>)[] = [];
  try {
    const ours = await serve(createHandler(pageFactory(ROWS)));
    cleanUps.push(ours.stop);
    const mono = await startSampleSite(here("site"));
    cleanUps.push(mono.stop);
    const browser = await launchChromium();
    cleanUps.push(() => browser.close());
    return await medianRates({
      inProcess: kitInProcess(),
      bareRuntime: await bareRuntime(),
      browserOnRuntime: await browserClicks(browser, `${ours.url}Grid.aspx`),
      http: kitOverHttp(`${mono.url}Grid.aspx`),
      browserOnMono: await browserClicks(browser, `${mono.url}Grid.aspx`),
    });
  } finally {
    for (const cleanUp of cleanUps.reverse()) await cleanUp();
  }
}

async function measureRequests(): Promise<RequestFigures> {
  progress("Counting requests on the sample site");
  const mono = await startSampleSite(here("site"));
  return countRequests(mono.url).finally(mono.stop);
}

async function measureBrowser(): Promise<BrowserCost> {
  progress("Checking a page with and without a browser");
  const mono = await startSampleSite();
  return measureBrowserCost(`${mono.url}stock/GridView.aspx`, ROUNDS).finally(mono.stop);
}

function inOwnProcess<Figures>(program: string, ...args: string[]): Figures {
  progress(`Measuring ${args[0]} at ${args[1]}`);
  return JSON.parse(
    execFileSync(process.execPath, [...process.execArgv, here(program), ...args], { encoding: "utf8" }),
  ) as Figures;
}

const postbacksPerSecond = await measureRates();
const requests = await measureRequests();
const checkSeconds = await measureBrowser();
progress("Measuring a suite on .NET");
const suites = await compareHosts(ROUNDS);
const scale = [100, 1000, 10_000].map((rows) =>
  inOwnProcess<ScaleFigures>("memory.ts", "scale", String(rows), here("sort-twice.json")),
);
const { megabytes } = inOwnProcess<EnduranceFigures>("memory.ts", "endurance", "100000");
const [oneJob, fourJobs] = ["1", "4"].map((jobs) => inOwnProcess<JobsFigures>("whole-site.ts", "jobs", jobs)) as [
  JobsFigures,
  JobsFigures,
];
const sites = ["50", "500"].map((pages) => inOwnProcess<PagesFigures>("whole-site.ts", "pages", pages));

const results = {
  inProcessVsBrowser: rounded(postbacksPerSecond.inProcess / postbacksPerSecond.browserOnRuntime),
  httpVsBrowser: rounded(postbacksPerSecond.http / postbacksPerSecond.browserOnMono),
  costVsBareRuntime: rounded(postbacksPerSecond.bareRuntime / postbacksPerSecond.inProcess),
  dotnetVsTypeScript: rounded(suites.dotnet.seconds / suites.typescript.seconds),
  browserVsPlain: rounded(checkSeconds.withBrowser / checkSeconds.plain),
  checkSeconds: { plain: rounded(checkSeconds.plain), withBrowser: rounded(checkSeconds.withBrowser) },
  postbacksPerSecond,
  requests,
  suiteSeconds: {
    typescript: rounded(suites.typescript.seconds),
    dotnet: rounded(suites.dotnet.seconds),
    dotnetStart: rounded(suites.dotnet.startSeconds),
  },
  suitePostbacks: { typescript: suites.typescript.postbacks, dotnet: suites.dotnet.postbacks },
  scale: scale.map(({ rows, millisecondsPerPostback, peakMegabytes }) => ({
    rows,
    millisecondsPerPostback: rounded(millisecondsPerPostback),
    peakMegabytes: rounded(peakMegabytes),
  })),
  megabytesPer10000Postbacks: megabytes.map(rounded),
  fourJobsVsOne: rounded(oneJob.seconds / fourJobs.seconds),
  jobSeconds: { one: rounded(oneJob.seconds), four: rounded(fourJobs.seconds) },
  sites: sites.map(({ pages, peakMegabytes }) => ({ pages, peakMegabytes: rounded(peakMegabytes) })),
  machine: `${cpus().length} × ${cpus()[0]?.model}, Node ${process.versions.node}`,
};

if (json) console.log(JSON.stringify(results, null, 2));
else {
  const { inProcess, browserOnRuntime, http, browserOnMono, bareRuntime: bare } = postbacksPerSecond;
  const { typescript, dotnet, dotnetStart } = results.suiteSeconds;
  console.log(
    [
      results.machine,
      `In process against a browser: ${results.inProcessVsBrowser} times the postbacks (${inProcess} and ${browserOnRuntime} a second; the aim is 200 or more)`,
      `Over HTTP against a browser:  ${results.httpVsBrowser} times the postbacks (${http} and ${browserOnMono} a second; the aim is 20 or more)`,
      `Against the bare runtime:     ${results.costVsBareRuntime} times the cost (${inProcess} and ${bare} a second; the aim is 3 or less)`,
      `.NET against TypeScript:      ${results.dotnetVsTypeScript} times as long for a suite (${dotnet} s and ${typescript} s, after ${dotnetStart} s to start; the aim is 3 or less)`,
      `--browser against plain:      ${results.browserVsPlain} times as long on a page without script (${results.checkSeconds.withBrowser} s and ${results.checkSeconds.plain} s; the aim is 3 or less)`,
      `A page with one button:       ${requests.oneButton} requests (the aim is 150 or fewer)`,
      `The sample site's pages:      ${requests.sampleMedian} requests at the median, ${requests.sampleMost} at the most`,
      ...results.scale.map(
        ({ rows, millisecondsPerPostback, peakMegabytes }) =>
          `${rows} rows: ${millisecondsPerPostback} ms a postback, ${peakMegabytes} MB at the peak`,
      ),
      `Live MB after each 10,000 postbacks: ${results.megabytesPer10000Postbacks.join(", ")}`,
      `Four jobs against one:        ${results.fourJobsVsOne} times as fast (${results.jobSeconds.four} s and ${results.jobSeconds.one} s; the aim is 3 or more)`,
      ...results.sites.map(({ pages, peakMegabytes }) => `A site of ${pages} pages: ${peakMegabytes} MB at the peak`),
    ].join("\n"),
  );
}
