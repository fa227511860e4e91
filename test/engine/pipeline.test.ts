// Each stage of the pipeline, tried with small laws of our own on a counter.
import { checkContract, defineContract, invariant, withRows } from "control-contracts";
import { describe, expect, test } from "vitest";
import { assume, example, lacks, obstacle, onPage, property } from "../../contracts/laws/kit.js";
import { useProject } from "../support/project.js";
import { Tally } from "../faults/twins.js";

const project = useProject();
const countOn = (visit) => Number(/Count: (\d+)/.exec(visit.view.signature)[1]);
const countNode = (visit) => visit.view.lines.find(({ text }) => text.startsWith("Count")).node;
const buttonNode = (visit) => visit.view.actions[0].node;

async function check(laws, options = {}) {
  const report = await checkContract(defineContract({ name: "Own", laws }), () => new Tally(), options);
  return { ...Object.fromEntries(report.results.map((result) => [result.law, result])), postbacks: report.postbacks };
}

/** Broken once the count has reached 2. */
const staysSmall = (more = {}, found = (_visit) => ({})) =>
  property({
    says: "the count stays below 2",
    about: "a page",
    cases: (sequences) => onPage(sequences).toSorted((a, b) => b.steps.length - a.steps.length),
    async check(subject, given) {
      const visit = await subject.playOnPage(given);
      return countOn(visit) < 2 ? undefined : { visit, detail: "Too many.", at: [countNode(visit)], ...found(visit) };
    },
    ...more,
  });

describe("a property", () => {
  test("is shrunk to the fewest steps that break it", async () => {
    const { law } = await check({ law: staysSmall() });
    expect(law.failure.steps).toEqual(['click button "+" (tally$up)', 'click button "+" (tally$up)']);
    expect(law.failure.message).toMatch(/Shrunk from \d+ steps/);
  });

  test("is not broken by a violation that does not come back", async () => {
    let checks = 0;
    const once = async (subject, given) => (checks++ === 0 ? { visit: await subject.playOnPage(given) } : undefined);
    expect((await check({ law: staysSmall({ check: once }) })).law).toMatchObject({ status: "passed" });
  });

  test("is not exercised if its precondition never holds, and blocked if something stood in its way", async () => {
    const { silent, hindered } = await check({
      silent: staysSmall({ about: "a pager", check: () => assume(false) }),
      hindered: staysSmall({ check: () => assume(false, "the door was shut") }),
    });
    expect(silent).toEqual(expect.objectContaining({ status: "not-exercised", reason: "no sequence reached a pager" }));
    expect(silent.blocked).toBeUndefined();
    expect(hindered).toMatchObject({ status: "not-exercised", reason: "the door was shut", blocked: true });
  });

  test("is not tried if a need is not met", async () => {
    const { lacking, blocked, postbacks } = await check({
      lacking: staysSmall({ needs: [() => lacks("it has no rows")] }),
      blocked: staysSmall({ needs: [() => undefined, () => obstacle("writes are not allowed")] }),
    });
    expect([lacking.reason, lacking.blocked]).toEqual(["it has no rows", undefined]);
    expect([blocked.reason, blocked.blocked]).toEqual(["writes are not allowed", true]);
    expect(postbacks).toBe(0);
  });
});

describe("an example", () => {
  const clicks = (limit, names = ["once", "thrice"]) =>
    example({
      says: "the count stays small",
      about: "a button",
      cases: () => names.map((variant) => ({ variant, times: variant === "once" ? 1 : 3 })),
      async check(subject, { setup, times }) {
        const visit = await subject.open(setup);
        for (let done = 0; done < times; done++) await visit.use(visit.view.actions[0]);
        return countOn(visit) <= limit ? undefined : { visit, detail: "Too many." };
      },
    });

  test("makes only its own requests", async () => {
    expect(await check({ law: clicks(3) })).toMatchObject({ law: { status: "passed" }, postbacks: 4 });
  });

  test("is known by its case, and a saved case gets that case's fields back", async () => {
    const { law } = await check({ law: clicks(2) });
    expect(law.failure.defect.marks).toEqual(["thrice"]);

    project.write("case.json", law.failure.savedCase);
    const replay = `${project.folder}/case.json`;
    expect((await check({ law: clicks(2) }, { replay })).law.failure.steps).toHaveLength(3);
    expect((await check({ law: clicks(2, ["once"]) }, { replay })).law).toMatchObject({
      status: "not-exercised",
      blocked: true,
    });
  });
});

describe("an excuse", () => {
  const doesNotApply = (found) => found;
  const mayBeMeant = (found) => ({ ...found, isAdvice: true });
  const meantToCount = () => undefined;

  test("that explains it all gives a pass that names it", async () => {
    const { law } = await check({ law: staysSmall({ excuses: [doesNotApply, meantToCount, mayBeMeant] }) });
    expect(law).toMatchObject({ status: "passed", excuses: ["meant-to-count"] });
    expect(law.advice).toBeUndefined();
  });

  test("that softens it gives advice, which strict makes a failure", async () => {
    const laws = { law: staysSmall({ excuses: [mayBeMeant] }) };
    expect((await check(laws)).law).toMatchObject({ status: "passed", excuses: ["may-be-meant"], advice: {} });
    expect((await check(laws, { strict: true })).law.status).toBe("failed");
  });
});

test("the first cause with evidence is reported, and is looked for once", async () => {
  let looks = 0;
  const causes = [() => void (looks += 1), () => assume(false), () => "it counts.", () => "it is Tuesday."];
  const { law } = await check({ law: staysSmall({ causes }) });
  expect([law.failure.cause, looks]).toEqual(["it counts.", 1]);
});

describe("one defect is reported once", () => {
  test("a law that follows a broken one is not tried, unless that one is waived", async () => {
    const laws = { first: staysSmall(), second: staysSmall({ follows: ["first"] }) };
    expect((await check(laws)).second).toMatchObject({
      blocked: true,
      reason: "it can be judged only once first holds",
    });
    expect((await check(laws, { waivers: { first: "known" } })).second.status).toBe("failed");
  });

  test("a law that overlaps a broken one passes over the same place, and reports another", async () => {
    const { same, other } = await check({
      first: staysSmall(),
      same: staysSmall({ overlaps: ["first"] }),
      other: staysSmall({ overlaps: ["first"] }, (visit) => ({ at: [buttonNode(visit)] })),
    });
    expect(same).toMatchObject({ status: "not-exercised", blocked: true, reason: expect.stringContaining("as first") });
    expect(other.status).toBe("failed");
  });

  test("advice covers advice in the same place, but never a failure", async () => {
    const asAdvice = () => ({ isAdvice: true });
    const laws = {
      first: staysSmall({}, asAdvice),
      advised: staysSmall({ overlaps: ["first"] }, asAdvice),
      failed: staysSmall({ overlaps: ["first"] }),
    };
    for (const strict of [false, true]) {
      const { advised, failed } = await check(laws, { strict });
      expect([advised.status, failed.status]).toEqual(["not-exercised", "failed"]);
    }
  });
});

describe("a law that the kit made, inside a user's own", () => {
  const small = invariant("the count stays below 2", (page) => !page.text.includes("Count: 2"));

  test.each([
    ["spread", { ...small, says: "it stays small" }],
    ["with rows", withRows([1, 2], small)],
    ["called by its check", { says: "it stays small", check: async (...given) => void (await small.check(...given)) }],
  ])("still fails with its steps when it is %s", async (_, law) => {
    expect((await check({ law })).law.failure.steps).toHaveLength(2);
  });

  test("is not run once its check has been replaced", async () => {
    expect((await check({ law: { ...small, check: () => true } })).law.status).toBe("passed");
  });
});
