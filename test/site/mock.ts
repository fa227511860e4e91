// Small sites on loopback, and the command line in this process.
import { onTestFinished, vi } from "vitest";
import { run } from "../../contracts/cli/run.js";
import { serve } from "../../tools/serve.js";
import { html, STATE } from "../client/mock-site.js";

export { html, redirect } from "../client/mock-site.js";

export const page = (content) => `<html><body><form method="post">${STATE}${content}</form></body></html>`;
export const button = (name, label = name) => `<input type="submit" name="${name}" value="${label}">`;
export const link = (href, label = "see") => `<a href="${href}">${label}</a>`;
export const crash = (message = "Boom") =>
  html(`<title>Error</title><b>Exception Details:</b> System.InvalidOperationException: ${message}`, { status: 500 });

/** `answer` gets each request, and returns HTML, a response, or nothing for a 404. */
export async function siteOf(answer) {
  const requests = [];
  const server = await serve(async (sent) => {
    const url = new URL(sent.url);
    const request = {
      path: url.pathname,
      address: url.pathname + url.search,
      query: url.searchParams,
      isPost: sent.method === "POST",
      headers: sent.headers,
      fields: Object.fromEntries(new URLSearchParams(await sent.text())),
      cookies: Object.fromEntries((sent.headers.get("cookie") ?? "").split("; ").map((pair) => pair.split("="))),
    };
    requests.push(request);
    const reply = await answer(request);
    return typeof reply === "string" ? html(reply) : (reply ?? html("Not found", { status: 404 }));
  });
  onTestFinished(() => server.stop());
  return { url: server.url, requests, addresses: () => [...new Set(requests.map(({ address }) => address))] };
}

/** A site from a table of paths, in any letter case. */
export const siteWith = (pages) =>
  siteOf((request) => {
    const [, found] = Object.entries(pages).find(([path]) => path.toLowerCase() === request.path.toLowerCase()) ?? [];
    return typeof found === "function" ? found(request) : found;
  });

/** It takes over standard output, so only one may run at a time. */
export async function command(...args) {
  const written = { stdout: "", stderr: "" };
  const spies = ["stdout", "stderr"].map((name) =>
    vi.spyOn(process[name], "write").mockImplementation((text) => Boolean((written[name] += text))),
  );
  const code = await run(args).finally(() => spies.forEach((spy) => spy.mockRestore()));
  return { code, ...written };
}

/** With one cheap law, unless others are named. Pages are given by path. */
export async function checked(...args) {
  const laws = ["--only", "--replay", "compare"].some((word) => args.includes(word)) ? [] : ["--only", "no-crash"];
  const cases = args.includes("--cases") ? [] : ["--no-cases"];
  const ran = await command(...args, ...laws, ...cases, "--json", "--timeout", "60");
  const report = JSON.parse(ran.stdout);
  const pathOf = (name) => name.replace(/http:\/\/[^/]+/g, "");
  const reasons = (list = []) => Object.fromEntries(list.map((one) => [pathOf(one.page), one.reason ?? one.error]));
  return {
    ...ran,
    report,
    pages: report.pages.map((one) => pathOf(one.page)),
    failed: report.results.filter(({ status }) => status === "failed").map((one) => `${pathOf(one.page)} ${one.law}`),
    errors: reasons(report.pages.filter(({ error }) => error)),
    notChecked: reasons(report.crawl?.notChecked),
    leftAlone: reasons(report.crawl?.leftAlone),
  };
}
