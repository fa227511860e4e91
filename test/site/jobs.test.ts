import { setTimeout } from "node:timers/promises";
import { expect, test, vi } from "vitest";
import { Budget, ratesFor } from "../../contracts/engine/visit/budget.js";
import { OF_A_SERVER } from "../../contracts/hosts/host.js";
import { runJobs } from "../../contracts/site/jobs.js";
import { button, checked, crash, link, page, siteOf } from "./mock.js";

const urlsOf = (site, ...names) => names.map((name) => `${site.url}${name}.aspx`);
/** How often the next request is for another page. */
const turnsIn = (requests) => requests.filter(({ path }, at) => at > 0 && path !== requests[at - 1].path).length;

test("pages are checked side by side, up to the number of jobs, and reported in order", async () => {
  let [running, most] = [0, 0];
  const site = await siteOf(async ({ path }) => {
    most = Math.max(most, ++running);
    await setTimeout(path === "/a.aspx" ? 10 : 2);
    running -= 1;
    return page(button("show"));
  });
  const urls = urlsOf(site, ..."abcde");
  const together = await checked("check", ...urls, "--jobs", "3");
  expect(most).toBe(3);
  expect(together.report).toEqual((await checked("check", ...urls)).report);
});

test("a page that may write runs alone", async () => {
  const site = await siteOf(({ path }) => page(button(path === "/w.aspx" ? "Save" : "show")));
  const { code, pages } = await checked("check", ...urlsOf(site, "a", "w", "b"), "--jobs", "3", "--writes");
  expect([code, pages]).toEqual([0, ["/a.aspx", "/w.aspx", "/b.aspx"]]);
  const firstWrite = site.requests.findIndex(({ fields }) => fields.Save);
  expect([firstWrite > 0, turnsIn(site.requests.slice(firstWrite))]).toEqual([true, 0]);
  expect(turnsIn(site.requests)).toBeGreaterThan(5);
});

test("with a reset, no page is checked beside another", async () => {
  const site = await siteOf(() => page("Nothing to do"));
  await checked("check", ...urlsOf(site, "a", "b"), "--jobs", "2", "--reset", "exit 0");
  expect(turnsIn(site.requests)).toBe(1);
});

test("a failure that another page brought about is not reported, and a true one is", async () => {
  let busy = 0;
  const site = await siteOf(async ({ path, isPost }) => {
    if (path === "/slow.aspx") {
      busy += 1;
      // It stays busy until the victim has given up.
      const victims = () => site.requests.filter((request) => request.path === "/victim.aspx").length;
      for (let before = -1; before !== victims(); await setTimeout(100)) before = victims();
      busy -= 1;
      return page("Nothing to do");
    }
    return isPost && (busy > 0 || path === "/broken.aspx") ? crash(`Locked ${path}`) : page(button("show"));
  });
  const { failed } = await checked("check", ...urlsOf(site, "slow", "victim", "broken"), "--jobs", "3");
  expect(failed).toEqual(["/broken.aspx no-crash"]);
});

test("when the run is stopped, what is done is delivered, and what is running is not waited for", async () => {
  const stop = new AbortController();
  const delivered = [];
  const jobOf = (name) => ({
    besideOthers: () => (name === "stuck" ? new Promise(() => undefined) : Promise.resolve(name)),
    isInDoubt: () => false,
    alone: () => Promise.reject(new Error("Nothing runs after the stop.")),
  });
  const schedule = {
    jobs: 2,
    stop: stop.signal,
    isStopped: () => stop.signal.aborted,
    deliver: (one) => delivered.push(one),
  };
  const running = runJobs(["first", "stuck", "third"], jobOf, schedule);
  await setTimeout(0);
  expect(delivered).toEqual(["first"]);
  stop.abort();
  await running;
  expect(delivered).toEqual(["first", "third"]);
});

test("a page that is checked beside others has longer before its search is cut short", () => {
  const now = vi.spyOn(performance, "now").mockReturnValue(0);
  const budgets = [1, 4].map((jobs) => new Budget(ratesFor({ has: OF_A_SERVER }, jobs), 1));
  now.mockReturnValue(400_000);
  const overdue = budgets.map(({ isOutOfTime }) => isOutOfTime);
  now.mockRestore();
  expect(overdue).toEqual([true, false]);
});

test("a crawl opens again, alone, what crashed beside other jobs", async () => {
  const seen = new Set();
  const site = await siteOf(({ path }) => {
    if (path === "/") return page(link("a.aspx") + link("b.aspx"));
    if (!seen.has(path) && seen.add(path)) return crash("Still compiling");
    return page(link("behind.aspx"));
  });
  seen.add("/behind.aspx");
  const { pages } = await checked("check", site.url, "--crawl", "--jobs", "2");
  expect(pages).toEqual(["/", "/a.aspx", "/b.aspx", "/behind.aspx"]);
});
