// Crawls a mock site with the command line. It runs in a process of its own, and prints one JSON object.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { run } from "../../contracts/cli/run.js";
import { serve } from "../serve.js";
import { liveMegabytes } from "./live-memory.js";

export interface JobsFigures {
  readonly jobs: number;
  readonly requests: number;
  readonly seconds: number;
}

export interface PagesFigures {
  readonly pages: number;
  /** The most that was live at the start of any tenth page's postbacks, or while the reports were printed. */
  readonly peakMegabytes: number;
}

const SLOW_SITE = { pages: 12, milliseconds: 50 };
const PARAGRAPHS = 40;

const numberOf = (request: Request): number => Number(/(\d+)\.aspx/.exec(request.url)?.[1]);

/** Each page links to two more, and has a text of its own. A "broken" one has a button, and a duplicate id. */
function pageOf(number: number, pages: number, has: "text" | "button" | "broken"): Response {
  const links = [2 * number, 2 * number + 1].filter((next) => next <= pages);
  const paragraphs = Array.from(
    { length: PARAGRAPHS },
    (_, at) => `<p>${`Part ${at} of page ${number}. `.repeat(20)}</p>`,
  );
  const content = [
    '<input type="hidden" name="__VIEWSTATE" value="state">',
    has === "text" ? "" : `<input type="submit" name="show" value="Show the details of page ${number}">`,
    ...links.map((next) => `<a href="Page${next}.aspx">Onwards to the page numbered ${next}</a>`),
    has === "broken" ? '<input id="footer" name="footer"><input id="footer" name="footer">' : "",
    ...paragraphs,
  ];
  return new Response(`<html><body><form method="post">${content.join("")}</form></body></html>`, {
    headers: { "content-type": "text/html" },
  });
}

/** `onReport` is called when the run prints its report. */
async function crawl(
  answer: (request: Request) => Promise<Response> | Response,
  pages: number,
  jobs: number,
  onReport?: () => void,
): Promise<void> {
  const [server, folder] = [await serve(answer), mkdtempSync(join(tmpdir(), "bench-"))];
  const { write } = process.stdout;
  let printed = "";
  process.stdout.write = (text): boolean => {
    onReport?.();
    printed += String(text);
    return true;
  };
  try {
    const reports = ["--no-cases", "--json", "--html", join(folder, "site.html")];
    await run(["check", `${server.url}Page1.aspx`, "--crawl", `--max-pages=${pages}`, `--jobs=${jobs}`, ...reports]);
  } finally {
    process.stdout.write = write;
    await server.stop();
    rmSync(folder, { recursive: true });
  }
  const report = JSON.parse(printed) as { error?: string; pages: unknown[] };
  if (report.error ?? report.pages.length !== pages)
    throw new Error(report.error ?? `${report.pages.length} of ${pages} pages were checked.`);
}

async function timeWith(jobs: number): Promise<JobsFigures> {
  let requests = 0;
  const answer = async (request: Request): Promise<Response> => {
    requests += 1;
    await setTimeout(SLOW_SITE.milliseconds);
    return pageOf(numberOf(request), SLOW_SITE.pages, "button");
  };
  const start = performance.now();
  await crawl(answer, SLOW_SITE.pages, jobs);
  return { jobs, requests, seconds: (performance.now() - start) / 1000 };
}

async function memoryFor(pages: number): Promise<PagesFigures> {
  const sampled = new Set<number>();
  let peakMegabytes = 0;
  const sample = (): void => void (peakMegabytes = Math.max(peakMegabytes, liveMegabytes()));
  const answer = (request: Request): Response => {
    const number = numberOf(request);
    if (request.method === "POST" && number % 10 === 0 && !sampled.has(number)) sample();
    if (request.method === "POST") sampled.add(number);
    return pageOf(number, pages, number % 10 === 0 ? "broken" : "text");
  };
  await crawl(answer, pages, 4, sample);
  return { pages, peakMegabytes };
}

const [kind, size] = process.argv.slice(2);
console.log(JSON.stringify(await (kind === "jobs" ? timeWith(Number(size)) : memoryFor(Number(size)))));
