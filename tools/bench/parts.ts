// The parts that measure this checkout alone.
import { execFileSync } from "node:child_process";
import { createHandler } from "control-contracts/controls";
import { launchChromium } from "../chromium.js";
import { startSampleSite } from "../mono.js";
import { serve } from "../serve.js";
import { measureBrowserCost } from "./browser-cost.js";
import { compareHosts } from "./hosts.js";
import type { EnduranceFigures, ScaleFigures } from "./memory.js";
import { type Findings, here, mediansInTurn, progress, rounded, ROUNDS, SECONDS_PER_ROUND } from "./part.js";
import { bareRuntime, browserClicks, kitInProcess, kitOverHttp, rate, type Work } from "./rates.js";
import { countRequests } from "./requests.js";
import { pageFactory, ROWS } from "./subject.js";
import type { JobsFigures, PagesFigures } from "./whole-site.js";

export async function ratesPart(): Promise<Findings> {
  const postbacksPerSecond = await measureRates();
  const { inProcess, browserOnRuntime, http, browserOnMono, bareRuntime: bare } = postbacksPerSecond;
  const figures = {
    inProcessVsBrowser: rounded(inProcess / browserOnRuntime),
    httpVsBrowser: rounded(http / browserOnMono),
    costVsBareRuntime: rounded(bare / inProcess),
    postbacksPerSecond,
  };
  return {
    figures,
    lines: [
      `In process against a browser: ${figures.inProcessVsBrowser} times the postbacks (${inProcess} and ${browserOnRuntime} a second; the aim is 300 or more)`,
      `Over HTTP against a browser:  ${figures.httpVsBrowser} times the postbacks (${http} and ${browserOnMono} a second; the aim is 40 or more)`,
      `Against the bare runtime:     ${figures.costVsBareRuntime} times the cost (${inProcess} and ${bare} a second; the aim is 3 or less)`,
    ],
  };
}

async function measureRates(): Promise<
  Record<"inProcess" | "bareRuntime" | "browserOnRuntime" | "http" | "browserOnMono", number>
> {
  const rateOf = (work: Work) => (): Promise<number> => rate(work, SECONDS_PER_ROUND);
  const cleanUps: (() => Promise<void>)[] = [];
  try {
    const ours = await serve(createHandler(pageFactory(ROWS)));
    cleanUps.push(ours.stop);
    const mono = await startSampleSite(here("site"));
    cleanUps.push(mono.stop);
    const browser = await launchChromium();
    cleanUps.push(() => browser.close());
    return await mediansInTurn({
      inProcess: rateOf(kitInProcess()),
      bareRuntime: rateOf(await bareRuntime()),
      browserOnRuntime: rateOf(await browserClicks(browser, `${ours.url}Grid.aspx`)),
      http: rateOf(kitOverHttp(`${mono.url}Grid.aspx`)),
      browserOnMono: rateOf(await browserClicks(browser, `${mono.url}Grid.aspx`)),
    });
  } finally {
    for (const cleanUp of cleanUps.reverse()) await cleanUp();
  }
}

export async function dotnetPart(): Promise<Findings> {
  progress("Measuring a suite on .NET");
  const { typescript, dotnet } = await compareHosts(ROUNDS);
  const dotnetVsTypeScript = rounded(dotnet.seconds / typescript.seconds);
  const suiteSeconds = {
    typescript: rounded(typescript.seconds),
    dotnet: rounded(dotnet.seconds),
    dotnetStart: rounded(dotnet.startSeconds),
  };
  const suitePostbacks = { typescript: typescript.postbacks, dotnet: dotnet.postbacks };
  return {
    figures: { dotnetVsTypeScript, suiteSeconds, suitePostbacks },
    lines: [
      `.NET against TypeScript:      ${dotnetVsTypeScript} times as long for a suite (${suiteSeconds.dotnet} s and ${suiteSeconds.typescript} s, after ${suiteSeconds.dotnetStart} s to start; the aim is 3 or less)`,
    ],
  };
}

export async function browserPart(): Promise<Findings> {
  progress("Checking a page with and without a browser");
  const mono = await startSampleSite();
  const { plain, withBrowser } = await measureBrowserCost(`${mono.url}stock/GridView.aspx`, ROUNDS).finally(mono.stop);
  const browserVsPlain = rounded(withBrowser / plain);
  const checkSeconds = { plain: rounded(plain), withBrowser: rounded(withBrowser) };
  return {
    figures: { browserVsPlain, checkSeconds },
    lines: [
      `--browser against plain:      ${browserVsPlain} times as long on a page without script (${checkSeconds.withBrowser} s and ${checkSeconds.plain} s; the aim is 3 or less)`,
    ],
  };
}

export async function requestsPart(): Promise<Findings> {
  progress("Counting requests on the sample site");
  const mono = await startSampleSite(here("site"));
  const requests = await countRequests(mono.url).finally(mono.stop);
  return {
    figures: { requests },
    lines: [
      `A page with one button:       ${requests.oneButton} requests (the aim is 150 or fewer)`,
      `The sample site's pages:      ${requests.sampleMedian} requests at the median, ${requests.sampleMost} at the most`,
    ],
  };
}

export function scalePart(): Findings {
  const scale = [100, 1000, 10_000]
    .map((rows) => inOwnProcess<ScaleFigures>("memory.ts", "scale", String(rows), here("sort-twice.json")))
    .map(({ rows, millisecondsPerPostback, peakMegabytes }) => ({
      rows,
      millisecondsPerPostback: rounded(millisecondsPerPostback),
      peakMegabytes: rounded(peakMegabytes),
    }));
  return {
    figures: { scale },
    lines: scale.map(
      ({ rows, millisecondsPerPostback, peakMegabytes }) =>
        `${rows} rows: ${millisecondsPerPostback} ms a postback, ${peakMegabytes} MB at the peak`,
    ),
  };
}

export function memoryPart(): Findings {
  const megabytes = inOwnProcess<EnduranceFigures>("memory.ts", "endurance", "100000").megabytes.map(rounded);
  return {
    figures: { megabytesPer10000Postbacks: megabytes },
    lines: [`Live MB after each 10,000 postbacks: ${megabytes.join(", ")}`],
  };
}

export function jobsPart(): Findings {
  const secondsWith = (jobs: string): number => inOwnProcess<JobsFigures>("whole-site.ts", "jobs", jobs).seconds;
  const [one, four] = [secondsWith("1"), secondsWith("4")];
  const figures = { fourJobsVsOne: rounded(one / four), jobSeconds: { one: rounded(one), four: rounded(four) } };
  return {
    figures,
    lines: [
      `Four jobs against one:        ${figures.fourJobsVsOne} times as fast (${figures.jobSeconds.four} s and ${figures.jobSeconds.one} s; the aim is 3 or more)`,
    ],
  };
}

export function sitesPart(): Findings {
  const sites = ["50", "500"]
    .map((pages) => inOwnProcess<PagesFigures>("whole-site.ts", "pages", pages))
    .map(({ pages, peakMegabytes }) => ({ pages, peakMegabytes: rounded(peakMegabytes) }));
  return {
    figures: { sites },
    lines: sites.map(({ pages, peakMegabytes }) => `A site of ${pages} pages: ${peakMegabytes} MB at the peak`),
  };
}

function inOwnProcess<Figures>(program: string, ...args: string[]): Figures {
  progress(`Measuring ${args[0]} at ${args[1]}`);
  return JSON.parse(
    execFileSync(process.execPath, [...process.execArgv, here(program), ...args], { encoding: "utf8" }),
  ) as Figures;
}
