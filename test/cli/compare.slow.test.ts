import { expect, test } from "vitest";
import { counterSite, replayIn, stoppedSite, workspace } from "./command.js";

test("pages that differ exit 1 with the shortest sequence, which its command replays", async () => {
  const [site, { run, paste }] = [await counterSite(), workspace()];
  const { code, stdout } = await run("compare", site.good, site.broken, "--json");
  const [{ failure }] = JSON.parse(stdout).results;
  expect([code, failure.steps.length, site.saves]).toEqual([1, 2, 0]);
  const again = await paste(failure.replay);
  expect([again.code, replayIn(again.stdout)]).toEqual([1, failure.replay]);
  expect((await paste(failure.replay.replace("forgets&", ""))).code).toBe(0);
  expect((await paste(`${failure.replay} --avoid up`)).stdout).toContain("the saved case no longer applies");
});

test("pages that differ only in an ignored region exit 0", async () => {
  const [site, { run }] = [await counterSite(), workspace()];
  expect(await run("compare", site.good, site.broken, "--ignore", "#count")).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("1 passed"),
  });
});

test("a server that is down exits 2, and is named", async () => {
  const [site, down, { run }] = [await counterSite(), await stoppedSite(), workspace()];
  expect(await run("compare", site.good, down)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("The second page: "),
  });
});
