import { readdirSync, readFileSync } from "node:fs";
import http from "node:http";
import { expect, onTestFinished, test, vi } from "vitest";
import { HELP } from "../../contracts/cli/help.js";
import { run } from "../../contracts/cli/run.js";
import { counterSite, workspace } from "./command.js";

/** In this process, with an HTTP client that sends nothing, so that no address here is ever contacted. */
async function refusalOf(args) {
  const written = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"])
    vi.spyOn(process[name], "write").mockImplementation((text) => Boolean((written[name] += text)));
  const send = vi.spyOn(http, "request").mockImplementation(() => {
    throw new Error("A request was made.");
  });
  onTestFinished(() => vi.restoreAllMocks());
  return { code: await run(args), ...written, requests: send.mock.calls.length };
}

test.each([
  ["", /Usage:/],
  ["inspect URL", /must be the command: check, compare, controls or merge/],
  ["check", /needs the address/],
  ["compare URL", /two addresses, but it got 1/],
  ["compare URL URL --only no-crash", /--only is for check/],
  ["check URL --write", /Unknown option '--write'/],
  ["check URL --seed", /--seed.*missing/],
  ["check URL --seed 1.5", /--seed must be a whole number/],
  ["check URL --time 0", /--time must be a number of seconds/],
  ["check URL --timeout soon", /--timeout must be a number of seconds/],
  ["check URL --avoid=", /--avoid needs a value/],
  ["check URL --only no-crush", /no law "no-crush".*no-crash/],
  ["check URL --waive no-crash", /gives no reason/],
  ["check URL --waive no-crash=", /needs a reason/],
  ["check URL --ignore a[", /not a CSS selector/],
  ["compare URL URL --ignore a[", /not a CSS selector/],
  ["check URL --replay missing.json", /missing\.json cannot be used/],
  ["check URL --cases package.json", /is a file/],
  ["check URL --header hush", /--header takes "Name: value"/],
  ["check URL --header Authorization:Bearer hush", /whole value in quotes/],
  ["check URL --header Authorization:", /Authorization has no value/],
  ["check URL --header X:hush\nY:z", /line break/],
  ["check URL --cookie hush", /--cookie takes/],
  ["check URL --visitor one", /must be followed by/],
  ["check URL --jobs 0", /--jobs must be a whole number from 1 to 64/],
  ["check URL --crawl --max-pages many", /--max-pages must be a whole number/],
  ["check URL --shard 3/2", /--shard takes a part/],
  ["check URL --sign-in /Login.aspx", /needs --user/],
  ["check URL --user me", /needs --sign-in/],
  ["check URL --sign-in /Login.aspx --user me", /CONTROL_CONTRACTS_PASSWORD\./],
  ["check URL --page /a.aspx", /--page is for a folder/],
  ["check docs URL", /checked by itself/],
  ["check docs --only no-crush", /no law "no-crush"/],
  ["check docs --page //127.0.0.2/a.aspx", /takes a path in the site/],
  ["check docs --replay case.json", /--replay is for one page/],
  ["check package.json", /is a file.*--page/],
  ["controls a.dll --crawl", /--crawl is for check and compare/],
  ["check URL page.aspx", /not an http/],
  ["check URL http://site.invalid/", /--allow-remote/],
  ["compare URL http://me:hush@127.0.0.1/", /user name or password/],
])("%j is refused before any request", async (line, message) => {
  const site = await counterSite();
  const { code, stdout, stderr, requests } = await refusalOf(
    line
      .split(" ")
      .filter(Boolean)
      .map((word) => word.replace("URL", site.good)),
  );
  expect([code, stdout, requests + site.requests.length]).toEqual([2, "", 0]);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/hush|\n\s+at /);
});

test("with --json, bad arguments are JSON too", async () => {
  const { code, stdout } = await workspace().run("check", "--json", "--nonsense");
  expect([code, JSON.parse(stdout)]).toMatchObject([
    2,
    { version: 1, ok: false, postbacks: 0, results: [], error: expect.stringContaining("--nonsense") },
  ]);
});

test("--help lists the options, and the manual has each of them", async () => {
  expect(await workspace().run("check", "--help")).toEqual({ code: 0, stdout: HELP, stderr: "" });
  const manual = readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((page) => readFileSync(`docs/${page}`, "utf8"))
    .join();
  expect(HELP.match(/--[a-z-]+/g).filter((option) => !manual.includes(option))).toEqual([]);
});
