import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { compareSuite } from "../../contracts/compare/suite.js";
import { formatCase } from "../../contracts/engine/cases/saved-cases.js";
import { serve } from "../../tools/serve.js";
import { workspace } from "../cli/command.js";
import { describeWith, useSampleSite } from "../support/installed.js";
import { KNOWN_DIFFERENCES } from "./known-differences.js";
import { STOCK_PAGES, stockHandler } from "./stock-pages.js";

const TWINS = readdirSync(new URL("../webforms/site/twins", import.meta.url));
const compare = async (first, second, options = {}) =>
  (await compareSuite(first, second, { writes: true, ...options }).runAll()).results[0];
const verdictOf = ({ status, failure }) => failure?.message ?? status;

/** The length of the shortest sequence that shows each defect. */
const SHORTEST = {
  AppendedItems: 1,
  ChildNotRecreated: 2,
  MasterStale: 4,
  NoNamingContainer: 1,
  NotEncoded: 2,
  PanelNotRefreshed: 1,
  RebindInLoad: 3,
  RenderOneBehind: 1,
  SecondClickNeeded: 2,
  SessionSharedByTabs: 2,
  SetBeforeTracking: 1,
  UncheckLost: 4,
};

describeWith(["Mono"], "compare, on the sample site", () => {
  const address = useSampleSite();

  test.each(TWINS.filter((file) => file !== "StateGrows.aspx"))("tells %s from its broken self", async (file) => {
    const { status, failure } = await compare(address(`twins/${file}`), address(`twins/${file}?broken=1`));
    expect(status).toBe("failed");
    expect(failure.steps.length).toBeLessThanOrEqual(SHORTEST[file.replace(".aspx", "")] ?? 2);
  });

  test.each([
    "stock/Everyday.aspx",
    "stock/UpdatePanel.aspx",
    "twins/MasterStale.aspx",
    "twins/StaticField.aspx?broken=1",
    "twins/NotEncoded.aspx?broken=1",
  ])("finds no difference between %s and itself", async (path) => {
    expect(verdictOf(await compare(address(path), address(path)))).toBe("passed");
  });

  test.each(Object.keys(STOCK_PAGES))("finds only documented differences between our %s and Mono's", async (name) => {
    const ours = await serve(stockHandler(name));
    onTestFinished(() => ours.stop());
    const allowed = KNOWN_DIFFERENCES.filter(({ pages }) => pages.includes(name));
    const isExpected = (mismatches, sights) => allowed.some(({ matches }) => matches(mismatches, sights));
    expect(verdictOf(await compare(address(`stock/${name}.aspx`), ours.url, { isExpected }))).toBe("passed");
  });

  test.each(KNOWN_DIFFERENCES)("still sees the known difference: $name", async ({ pages: [page], matches, steps }) => {
    const ours = await serve(stockHandler(page));
    onTestFinished(() => ours.stop());
    let seen = false;
    await compare(address(`stock/${page}.aspx`), ours.url, {
      replay: caseOf(steps),
      isExpected: (...found) => (seen = matches(...found)),
    });
    expect(seen).toBe(true);
  });
});

test.each(KNOWN_DIFFERENCES)("the table of differences lists: $name", ({ name }) => {
  expect(readFileSync(new URL("../../docs/controls.md", import.meta.url), "utf8")).toContain(`| ${name} |`);
});

function caseOf(steps) {
  const file = workspace().path("case.json");
  writeFileSync(file, formatCase({ subject: "", law: "same-behaviour", case: { setup: {}, steps } }));
  return file;
}
