import { checkContract, checkControl, checkPage, defineContract } from "control-contracts";
import { Button, DataBoundControl, Label, Pager } from "control-contracts/controls";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { property } from "../../contracts/engine/law.js";

const own = (definition, more = {}) =>
  defineContract({ name: "Own", laws: { own: { says: "it holds", ...definition } }, ...more });
const resultOf = async (factory, id, options = {}) =>
  (await checkControl(factory, { only: [id], ...options })).results[0];

describe("a caller's mistake blames no law", () => {
  test.each([
    [{ avoid: 3 }, 'The option "avoid" must be a list of strings or regular expressions, but it is a number.'],
    [{ avoid: [3] }, "but it is a list that holds a number."],
    [{ ignore: "#advert" }, 'The option "ignore" must be a list of CSS selectors, but it is a string.'],
    [{ siblings: [new Label()] }, 'The option "siblings" must be a function'],
    [{ siblings: () => new Label() }, "must return a list of controls, but it returned an instance of Label."],
    [{ siblings: () => JSON.parse("") }, 'The option "siblings" threw SyntaxError'],
    [{ reset: () => Promise.reject(new Error("locked")) }, 'The option "reset" threw Error: locked'],
    [{ properties: { text: "a" } }, 'The option "properties" must be an object of fast-check arbitraries'],
    [{ only: [] }, 'The option "only" names no law'],
    [{ only: "no-crash" }, 'The option "only" must be a list of law ids'],
    [{ seed: "2" }, 'The option "seed" must be a number'],
    [{ strict: "yes" }, "must be true or false"],
    [{ waiver: {} }, 'There is no option "waiver". Did you mean "waivers"?'],
    [{ mustExercise: ["no-crush"] }, 'There is no law "no-crush"'],
  ])("%o", async (options, message) => {
    await expect(checkControl(() => new Label(), options)).rejects.toThrow(message);
  });

  test.each([
    [{ writes: "false" }, 'The option "writes" must be true or false'],
    [{ visitors: [{ cookie: {} }] }, 'The option "visitors" must be a list of objects with headers or cookies'],
  ])("%o, for a page", async (options, message) => {
    await expect(checkPage("http://127.0.0.1:9/", options)).rejects.toThrow(message);
  });

  test.each([
    [{ check() {} }, { setup() {} }, 'In the contract Own: There is no key "setup". Did you mean "setUp"?'],
    [{ check() {} }, { extends: [{}] }, 'The key "extends" must be a list of contracts'],
    [{ check() {}, require: "x" }, {}, 'In the law "own" of Own: There is no key "require". Did you mean "requires"?'],
    [{ check() {}, rows: 3 }, {}, 'The key "rows" must be a list'],
  ])("a definition with %o and %o", (definition, more, message) => {
    expect(() => own(definition, more)).toThrow(message);
  });
});

test("a fault of the kit's says that it is one", async () => {
  const faulty = property({
    says: "it holds",
    about: "a page",
    cases: () => [{ setup: {}, steps: undefined }],
    check: async (subject, given) => void (await subject.playOnPage(given)),
  });
  const checking = checkContract(defineContract({ name: "Kit", laws: { faulty } }), () => new Label());
  await expect(checking).rejects.toThrow(/^Internal error in control-contracts while checking faulty; .*TypeError/);
});

test.each([
  ["false", fc.property(fc.nat(), () => false), "failed"],
  ["false and asynchronous", fc.asyncProperty(fc.nat(), async () => false), "failed"],
  ["true", fc.property(fc.nat(), (count) => count >= 0), "passed"],
])("a returned property that is %s is run", async (_, property, status) => {
  const { results } = await checkContract(own({ check: () => property }), () => ({}), { seed: 41 });
  expect(results[0].status).toBe(status);
  expect(results[0].failure?.message ?? "seed: 41").toContain("seed: 41");
});

describe("a skipped law", () => {
  test("that had nothing to check is not blocked", async () => {
    const result = await resultOf(() => new Label(), "input-kept");
    expect(result).toMatchObject({ status: "not-exercised", reason: "no sequence reached an input" });
    expect(result.blocked).toBeUndefined();
  });

  test("names the crash that stopped it", async () => {
    const crashing = () => new Button({ text: "Go" }).on("load", () => JSON.parse(""));
    expect(await resultOf(crashing, "first-click")).toMatchObject({
      blocked: true,
      reason: "the page crashes on opening",
    });
  });

  test("says that the records cannot be told apart", async () => {
    class Count extends DataBoundControl {
      performDataBinding(records) {
        this.viewState.set("count", records.length);
      }
      renderContents(writer) {
        writer.text(this.viewState.get("count"));
      }
    }
    const reason = "the page does not show enough to tell its records apart";
    expect(await resultOf(() => new Count(), "sorting-orders")).toMatchObject({ blocked: true, reason });
  });

  test.each(["input-kept", "items-offered"])("fails if the suite must exercise it: %s", async (id) => {
    const { status, failure } = await resultOf(() => new Pager(), id, { mustExercise: [id] });
    expect(status).toBe("failed");
    expect(failure.message).toContain(`Pager must exercise ${id}, but it was skipped: `);
  });

  test("is no concern of mustExercise once it has been tried", async () => {
    expect((await resultOf(() => new Pager(), "first-click", { mustExercise: ["first-click"] })).status).toBe("passed");
  });
});
