import { readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { PageJob } from "../../contracts/site/page-job.js";
import { stoppedSite } from "../cli/command.js";
import { check, command, oldSite, scratch } from "./old-site.js";

const kindsIn = ({ stdout }) => JSON.parse(stdout).pages.map(({ errorKind }) => errorKind);

test("the JSON report says which kind of error a page had", async () => {
  const [site, stopped] = [await oldSite("b: is closed"), await stoppedSite()];
  let opened = 0;
  site.onRequest = (page) => {
    if (page === "c" && ++opened === 2) site.defects.add("c: is closed");
  };
  const checked = await check(stopped, site.pages("b", "c"), "--json");
  expect(kindsIn(checked)).toEqual(["unreachable", undefined, "cut-short"]);
  expect(kindsIn(await command(["compare", site.pages("a"), stopped, "--json", "--no-cases"]))).toEqual([
    "unreachable",
  ]);

  site.onRequest = () => new Promise(() => {});
  expect(kindsIn(await check(site.pages("a"), "--timeout=0.1", "--json"))).toEqual(["too-slow"]);
});

test.each([
  [{ error: "No answer came.", errorKind: "too-slow" }, true],
  [{ error: "The page is gone.", errorKind: "cut-short" }, true],
  [{ error: "The server answered with 400 Your basket was lost, or you were too slow." }, false],
])("whether other jobs may have caused %o: %s", (error, isInDoubt) => {
  expect(new PageJob().isInDoubt({ outcome: { ...error, results: [] } })).toBe(isInDoubt);
});

const page = (name, more) => ({ page: name, ok: false, postbacks: 0, unreached: [], ...more });
const [UNREACHABLE, CLOSED] = ["http://localhost cannot be reached: ECONNREFUSED.", "The page is closed."];

test.each([
  [
    "has typed errors, whatever their words",
    {
      error: "Not read.",
      problems: ["The crawl broke."],
      pages: [
        page("/a", { ok: true }),
        page("/b", { error: "Gone.", errorKind: "unreachable" }),
        page("/c", { error: CLOSED }),
      ],
    },
  ],
  [
    "is older, and has only sentences",
    {
      error: `/b: ${UNREACHABLE}\n/c: ${CLOSED}\nThe crawl broke.\nThe run was cut short, so this is only what had been done.`,
      pages: [page("/a", { ok: true }), page("/b", { error: UNREACHABLE }), page("/c", { error: CLOSED })],
    },
  ],
])(
  "merge keeps the problems of the run, and a stopped server out of the baseline, if a report %s",
  async (_, report) => {
    const path = scratch();
    writeFileSync(path("r.json"), JSON.stringify({ version: 1, interrupted: true, results: [], ...report }));
    const { stdout } = await command([
      "merge",
      path("r.json"),
      "--json",
      "--baseline",
      path("b.json"),
      "--update-baseline",
    ]);
    expect(JSON.parse(stdout)).toMatchObject({ interrupted: true, problems: [`${path("r.json")}: The crawl broke.`] });
    expect(JSON.parse(readFileSync(path("b.json"), "utf8")).unchecked).toEqual({ "/c": CLOSED });
  },
);

test("merge keeps excuses and the actions left alone, which an older report has only as text", async () => {
  const path = scratch();
  const quoted = { action: 'button "Go"', reason: 'it matches "Go" in avoid' };
  const pages = [
    page("/new", { ok: true, unreached: [`${quoted.action}: ${quoted.reason}`], leftAlone: [quoted] }),
    page("/old", { ok: true, unreached: ["back steps: none came up", 'link "Log off": it looks like sign-out'] }),
  ];
  const results = [{ page: "/new", law: "idle-postback", says: "", status: "passed", excuses: ["passing-notice"] }];
  writeFileSync(path("r.json"), JSON.stringify({ version: 1, results, pages }));
  const merged = JSON.parse((await command(["merge", path("r.json"), "--json"])).stdout);
  expect(merged.results).toEqual(results);
  expect(merged.pages.map(({ leftAlone }) => leftAlone)).toEqual([
    [quoted],
    [{ action: 'link "Log off"', reason: "it looks like sign-out" }],
  ]);
});
