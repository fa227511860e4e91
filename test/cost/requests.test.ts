import { describe, expect, test } from "vitest";
import { checkPage } from "control-contracts";
import { PAGE, resultOf } from "../client/mock-site.js";
import { HIDDEN_DEFECTS, ONE_BUTTON, siteOf } from "./hidden-state.js";

const SEEDS = [1, 2, 3];

describe("a page with one button and no state", () => {
  test.each(SEEDS)("takes at most 150 requests, and exercises every law that it can, on seed %i", async (seed) => {
    const { fetch, requests } = siteOf(ONE_BUTTON);
    const { results } = await checkPage(PAGE, { fetch, seed, writes: true });
    expect(requests.length).toBeLessThanOrEqual(150);
    expect(results.filter(({ status }) => status === "passed").map(({ law }) => law)).toEqual([
      "idle-postback",
      "first-click",
      "state-bounded",
      "unique-names",
      "users-isolated",
      "tabs-isolated",
      "no-crash",
    ]);
  });

  test("is not cut short in a deep run", async () => {
    const site = siteOf(ONE_BUTTON);
    // The run would go on for its hour, so the server ends it.
    const fetch = async (request) =>
      site.requests.length < 500 ? site.fetch(request) : new Response("", { status: 503 });
    await expect(checkPage(PAGE, { fetch, seconds: 3600, only: ["idle-postback"] })).rejects.toThrow(/unavailable/);
  });
});

describe.each(SEEDS)("a run that stops early, on seed %i, still finds", (seed) => {
  test.each(HIDDEN_DEFECTS)("%s, under %s", async (_, law, render) => {
    const report = await checkPage(PAGE, { fetch: siteOf(render).fetch, seed, only: [law] });
    expect(resultOf(report, law).status).toBe("failed");
  });
});
