import { checkControl } from "control-contracts";
import { Label } from "control-contracts/controls";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { readArguments } from "../../contracts/cli/arguments.js";
import { runnerFor } from "../../contracts/cli/replay-command.js";
import { requestOf } from "../../contracts/cli/request.js";
import { commandSchemaOf, FILE_OPTIONS, FLAGS, OPTIONS } from "../../contracts/define/options/index.js";
import { allOptional, objectOf, problemIn, tableOf } from "../../contracts/define/schemas.js";

const PAGE = "http://localhost/";
const requestFor = (line) => requestOf(readArguments(line.split(/\s+/)));

test("no key and no flag is declared twice", () => {
  for (const names of [OPTIONS.map(({ key }) => key), FLAGS.map(({ name }) => name)])
    expect(names).toEqual([...new Set(names)]);
});

describe("the message for a wrong value", () => {
  const FILE = objectOf(allOptional(Object.fromEntries(FILE_OPTIONS.map((one) => [one.key, commandSchemaOf(one)]))));
  const messageFor = (config) => problemIn(config, FILE)?.message;

  test.each(FILE_OPTIONS.map(({ key }) => key))("of %s is the kit's own, and quotes no text", (key) => {
    const values = ["hush", ["hush"], [["hush"]], { a: "hush" }, { a: { b: "hush" } }, [{ headers: "hush" }], 5n];
    const messages = values.flatMap((value) => messageFor({ [key]: value }) ?? []);
    expect(messages).not.toEqual([]);
    for (const message of messages) {
      expect(message).toMatch(/^(?:The key ".+" (?:must be (?:an?|the|true) |is missing)|There is no key)/);
      expect(message).not.toMatch(/hush|Invalid/);
    }
  });

  test.each([
    [{ signIn: { path: "/", user: "ada", password: 4711 } }, /"password" in "signIn" .* but it is a number\.$/],
    [{ signIn: { path: "/" } }, /^The key "user" in "signIn" is missing\.$/],
    [{ headers: { pin: 4711 } }, /but its "pin" is a number\.$/],
    [{ headers: new Map() }, /but it is an instance of Map\.$/],
    [{ visitors: [{ cookie: {} }] }, /no key "cookie" in "visitors"\. Did you mean "cookies"/],
    [{ shard: { index: 3, count: 2 } }, /an index from 1 to that count/],
    [{ seconds: Number.NaN }, /but it is NaN\.$/],
    [{ constructor: 1 }, /no key "constructor"/],
  ])("in %o says what is wrong", (config, message) => {
    expect(messageFor(config)).toMatch(message);
  });

  test("is given for an entry that is named as a member of every object is", () => {
    expect(problemIn({ constructor: 1 }, tableOf("strings", v.string()))?.path).toEqual(["constructor"]);
  });
});

test("a suite refuses an option that is for another kind of subject", async () => {
  await expect(checkControl(() => new Label(), { writes: true })).rejects.toThrow('There is no option "writes"');
});

test("compare takes --must-exercise, for its one law", async () => {
  const { options } = await requestFor(`compare ${PAGE} ${PAGE} --must-exercise same-behaviour`);
  expect(options.mustExercise).toEqual(["same-behaviour"]);
});

test("a replay command repeats what decides a sequence, hides credentials, and leaves out the rest", async () => {
  const request = await requestFor(`check ${PAGE} --crawl --html r.html --time 9 --baseline b.json --avoid A --avoid B
    --browser --allow-origin cdn.test --cookie id=hush --reset reset-hush`);
  const commandFor = runnerFor(request, [PAGE]).replayCommand;
  const always = `--browser --avoid A --avoid B --allow-origin cdn.test --reset "$RESET_COMMAND" --cookie "id=$COOKIE_ID"`;
  expect(commandFor("no-crash", 1, "case.json")).toBe(
    `npx control-contracts check ${PAGE} --replay case.json ${always}`,
  );
  expect(commandFor("no-crash", 2, undefined)).toBe(
    `npx control-contracts check ${PAGE} --only no-crash --time 9 --baseline b.json --seed 2 ${always}`,
  );
});
