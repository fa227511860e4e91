import { SaxesParser } from "saxes";
import { expect, test } from "vitest";
import { junitReport } from "../../contracts/report/junit.js";
import { summaryOf } from "../../contracts/report/summary.js";
import { outcomeOfText } from "./fixture.js";

test("JUnit output is well-formed XML whatever the text, and counts each kind of result", () => {
  const parser = new SaxesParser();
  const tags = [];
  parser.on("opentag", (tag) => tags.push(tag));
  parser.write(junitReport([outcomeOfText(`<a b="c">&'抹茶🍵]]>\0\u001b\ud800\uffff`)])).close();
  expect(tags[1].attributes).toEqual({
    name: `<a b="c">&'抹茶🍵]]>${"\ufffd".repeat(4)}`,
    tests: "5",
    failures: "1",
    errors: "1",
    skipped: "2",
  });
  expect(tags.map(({ name }) => name).filter((name) => /failure|skipped|error/.test(name))).toEqual([
    "failure",
    "skipped",
    "skipped",
    "error",
  ]);
});

test("the summary groups actions by why they were left alone, and spells out control characters", () => {
  const scripted = [..."abcdefghij"].map((label) => ({ action: `"${label}"`, reason: "it needs a script engine" }));
  const leftAlone = [{ action: 'link "Say: "bye"\u001b"', reason: "it looks like sign-out" }, ...scripted];
  expect(
    summaryOf({
      subject: "Page",
      ok: true,
      seed: 2,
      postbacks: 1200,
      results: [{ law: "no-crash", status: "passed" }],
      unreached: ["back steps: none came up"],
      leftAlone,
    }).split("\n"),
  ).toEqual([
    "Page: 1 passed (1,200 postbacks, seed 2)",
    "  Passed: no-crash",
    '  Left alone (it looks like sign-out): link "Say: "bye"\\u001b"',
    '  Left alone (it needs a script engine): "a", "b", "c", "d", "e", "f", "g", "h" and 2 more',
  ]);
});
