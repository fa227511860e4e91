import assert from "node:assert/strict";
import { checkContract, checkControl, checkPage, defineContract, invariant, model, rule } from "control-contracts";
import { Button, CompositeControl, DropDownList, Label, TextBox } from "control-contracts/controls";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { htmlReport } from "../../contracts/report/html/page.js";
import { jsonReport } from "../../contracts/report/json.js";
import { junitReport } from "../../contracts/report/junit.js";
import { form, html, mockSite, PAGE } from "../client/mock-site.js";
import { useProject } from "../support/project.js";

const HERE = /^test\/kit\/custom-laws\.slow\.test\.ts:\d+:\d+$/;
const project = useProject();

class Adder extends CompositeControl {
  get showsSum() {
    return this.viewState.get("showsSum", true);
  }
  set showsSum(value) {
    this.viewState.set("showsSum", value);
  }
  get sum() {
    return this.viewState.get("sum", 0);
  }
  plus(amount) {
    return this.sum + amount;
  }
  createChildControls() {
    this.controls.clear();
    const amount = new DropDownList({ id: "amount", items: ["1", "2", "3"] });
    const add = new Button({ id: "add", text: "Add" });
    add.on("click", () => this.viewState.set("sum", this.plus(Number(amount.selectedValue))));
    this.controls.add(amount, add, (this.shown = new Label({ id: "sum" })));
  }
  onPreRender() {
    Object.assign(this.shown, { text: String(this.sum), visible: this.showsSum });
  }
}
const adder =
  (Class = Adder) =>
  () =>
    new Class({ id: "adder" });
const sumOn = (page) => Number(page.textOf("#adder_sum"));
const adds = model("the sum is of what was added", {
  start: () => 0,
  next: (sum, step, page) => (step.label === "Add" ? sum + Number(page.value("amount")[0]) : sum),
  check: (sum, page) => expect(sumOn(page)).toBe(sum),
});

async function onControl(law, factory = adder(), options = {}) {
  return (await checkControl(factory, { laws: { mine: law }, only: ["mine"], ...options })).results[0];
}
async function onSite(law, site, options = {}) {
  const all = { fetch: site.fetch, writes: true, laws: { mine: law }, only: ["mine"], ...options };
  return (await checkPage(PAGE, all)).results[0];
}

/** Its rows outlive a visit. The page shows those of its last binding, as a grid in view state does. */
function notes({ add = (rows) => rows.push("note"), rows = ["first", "second"] } = {}) {
  return mockSite(({ fields }) => {
    if (fields.add) add(rows);
    const count = fields.add || !fields.shown ? rows.length : Number(fields.shown);
    return form(`<input type="hidden" name="shown" value="${count}"><p id="count">${count}</p>
      <input type="submit" name="add" value="Add"><input type="submit" name="look" value="Look">`);
  });
}
const countOn = (page) => Number(page.textOf("#count"));
const addsOne = rule("Add adds one", ({ before, step, after }) => {
  if (step.label === "Add") expect(countOn(after)).toBe(countOn(before) + 1);
});

describe("on a control", () => {
  test.each([1, 2, 3])("a plainly written model holds in every order and hosting, on seed %i", async (seed) => {
    expect(await onControl(adds, adder(), { seed })).toMatchObject({ contract: "Custom", status: "passed" });
  });

  test("a failure is shrunk, and its saved case replays until the control is mended", async () => {
    class Doubling extends Adder {
      plus(amount) {
        return this.sum * 2 + amount;
      }
    }
    const { failure } = await onControl(adds, adder(Doubling), { cases: project.folder });
    expect(failure.steps).toEqual(Array(2).fill('click button "Add" (adder$add)'));
    expect(failure.setting).toEqual([]);
    expect(failure.thrown).toMatchObject({ expected: "2", actual: "3", stack: [expect.stringMatching(HERE)] });
    expect((await onControl(adds, adder(Doubling), { replay: failure.savedAs })).status).toBe("failed");
    expect((await onControl(adds, adder(), { replay: failure.savedAs })).status).toBe("passed");
    expect((await onControl(adds, adder(Doubling), { waivers: { mine: "known" } })).status).toBe("waived");
  });

  test("a fault that needs a hosting is found there", async () => {
    class ByName extends Adder {
      plus(amount) {
        return this.uniqueID === "adder" ? this.sum + amount : this.sum;
      }
    }
    expect((await onControl(adds, adder(ByName))).failure.setting).toEqual([expect.stringContaining("the control")]);
  });

  test("a fault that needs a lifecycle order is found there", async () => {
    class Rebuilt extends Adder {
      builds = 0;
      createChildControls() {
        super.createChildControls();
        if (++this.builds > 1) this.controls.add(new Label({ text: "again" }));
      }
    }
    const once = invariant("it is built once", (page) => !page.text.includes("again"));
    expect((await onControl(once, adder(Rebuilt))).failure.setting).toEqual([expect.stringContaining("discarded")]);
  });

  test("an invariant waits for input to be sent", async () => {
    class Echo extends CompositeControl {
      createChildControls() {
        this.controls.clear();
        this.controls.add((this.box = new TextBox({ id: "box" })), (this.size = new Label({ id: "size" })));
      }
      onPreRender() {
        this.size.text = String(this.box.text.length);
      }
    }
    const sizes = new Set();
    const law = invariant("the size is the text's", (page) => {
      sizes.add(page.textOf("[id$=size]"));
      expect(page.textOf("[id$=size]")).toBe(String(page.value("box").length));
    });
    expect((await onControl(law, () => new Echo())).status).toBe("passed");
    expect(sizes.size).toBeGreaterThan(1);
  });

  test("a rule is shown steps, events and properties as plain data", async () => {
    const seen = [];
    const law = rule("it looks", {
      properties: ["selectedItem.text"],
      check: ({ step, after }) =>
        void seen.push([step, after.events.map(({ name }) => name), after.property("selectedItem.text")]),
    });
    await onControl(law, () => new DropDownList({ id: "size", items: ["S", "M"], autoPostBack: true }));
    expect(seen).toContainEqual([
      { do: "choose", label: expect.any(String), name: "size", value: ["M"], posted: true },
      ["selectedIndexChanged"],
      "M",
    ]);
    expect(seen).toContainEqual([{ do: "idle", label: "", name: "", posted: true }, [], "S"]);
    expect(new Set(seen.map(([step]) => step.name))).toEqual(new Set(["", "size"]));
  });

  test.each([
    ["an invariant", invariant("x", { when: (page) => page.has("#nowhere"), check: () => true })],
    ["a rule with when", rule("x", { when: ({ step }) => step.label === "Never", check: () => true })],
    ["a rule that leaves early", rule("x", ({ step, after }) => void (step.label === "Never" && after.text))],
    ["a model", model("x", { start: () => 0, next: (n, { label }) => (label === "Never" ? 1 : n), check: () => true })],
  ])("%s whose precondition never comes up is not exercised", async (_, law) => {
    expect(await onControl(law)).toMatchObject({
      status: "not-exercised",
      reason: expect.stringMatching(/^no sequence/),
    });
  });

  test.each([
    ["a missing element", (page) => page.textOf("#nowhere"), 'Nothing on the page matches "#nowhere".'],
    ["a bad selector", (page) => page.has("a[["), expect.any(String)],
    ["a slip", (page) => page.nothing.more, expect.stringContaining("Cannot read properties of undefined")],
    ["false, later", async () => false, "The check returned false."],
    ["a thrown string", () => Promise.reject("no"), "no"],
  ])("%s fails the law, at a line of the user's", async (_, check, message) => {
    const { failure } = await onControl(invariant("x", check));
    expect(failure.thrown.message).toEqual(message);
    expect(failure.thrown.stack[0]).toMatch(HERE);
  });

  test("mistakes in a law are named", async () => {
    expect(() => invariant(() => true)).toThrow("must be the law in words");
    expect(() => rule("x", { chek() {} })).toThrow('There is no key "chek"');
    expect(() => model("x", { start: () => 0, check() {} })).toThrow('needs a "next" function');
    await expect(onControl(invariant("x", (page) => page.property("sum")))).rejects.toThrow('"properties"');
    const live = invariant("x", { properties: ["page"], check: (page) => page.property("page") });
    await expect(onControl(live)).rejects.toThrow("only plain data");
    await expect(checkControl(adder(), { laws: { "no-crash": adds } })).rejects.toThrow('have a law "no-crash"');
    await expect(
      onSite(
        invariant("x", (page) => page.events),
        notes(),
      ),
    ).rejects.toThrow("a page on a server");
  });

  test("a contract may hold such laws", async () => {
    const contract = defineContract({ name: "Adding", laws: { adds } });
    expect((await checkContract(contract, adder())).results).toMatchObject([{ law: "adds", status: "passed" }]);
  });
});

describe("on a server whose data outlives a visit", () => {
  test.each([1, 2, 3])("a correct page passes a plain rule and a plain model, on seed %i", async (seed) => {
    const counts = model("it counts", {
      start: countOn,
      next: (count, { label }) => count + Number(label === "Add"),
      check: (count, page) => countOn(page) === count,
    });
    const options = { seed, laws: { addsOne, counts }, only: ["addsOne", "counts"] };
    const { results } = await checkPage(PAGE, { fetch: notes().fetch, writes: true, ...options });
    expect(results.map(({ status }) => status)).toEqual(["passed", "passed"]);
  });

  test("a faulty one fails in one step", async () => {
    const { failure } = await onSite(addsOne, notes({ add: (rows) => rows.push("a", "b") }));
    expect(failure.steps).toEqual(['click button "Add" (add)']);
  });

  test("a rule about a write that is held back is no pass", async () => {
    expect((await onSite(addsOne, notes(), { writes: false })).status).toBe("not-exercised");
  });

  test("a check that failed once is a failure", async () => {
    let failures = 1;
    const once = rule("x", { when: ({ step }) => step.label === "Add", check: () => failures-- <= 0 });
    const { failure } = await onSite(once, notes());
    expect(failure.difference.at(-1)).toContain("It did not happen again");
    expect(JSON.parse(failure.savedCase).steps.at(-1).on.label).toBe("Add");
  });

  test.each([1, 2, 3, 4, 5, 6])(
    "a fault that needs two different rows and then a third step is found, on seed %i",
    async (seed) => {
      const basket = mockSite(({ fields: { state = "0", tea, cake, undo } }) => {
        const [before, ...prices] = state.split(",").map(Number);
        const change = tea ? 3 : cake ? 5 : undo ? -(prices[0] ?? 0) : 0;
        if (change > 0) prices.push(change);
        if (undo) prices.pop();
        return form(`<input type="hidden" name="state" value="${[before + change, ...prices]}">
        <ul>${prices.map((price) => `<li>${price}</li>`).join("")}</ul><p id="count">${before + change}</p>
        ${["tea", "cake", "undo"].map((name) => `<input type="submit" name="${name}" value="${name}">`).join("")}`);
      });
      const sums = invariant(
        "x",
        (page) => page.textsOf("li").reduce((sum, price) => sum + Number(price), 0) === countOn(page),
      );
      expect((await onSite(sums, basket, { seed })).failure?.steps).toHaveLength(3);
    },
  );

  test("laws share their visits", async () => {
    const requestsFor = async (ids) => {
      const site = mockSite(form('<input type="submit" name="look" value="Look">'));
      const laws = Object.fromEntries(ids.map((id) => [id, invariant("x", () => true)]));
      await checkPage(PAGE, { fetch: site.fetch, laws, only: ids });
      return site.requests.length;
    };
    expect(await requestsFor(["a", "b", "c"])).toBe(await requestsFor(["a"]));
  });

  test("the detail shows the selected record", async () => {
    const people = (offset) =>
      mockSite(({ fields }) => {
        const names = ["Ada", "Grace", "Edsger"];
        const rows = names.map(
          (name, at) => `<tr><td>${name}</td><td><input type="submit" name="row${at}" value="Select"></td></tr>`,
        );
        const chosen = names.findIndex((_, at) => fields[`row${at}`]);
        const detail = chosen < 0 ? "" : `<h2>${names[(chosen + offset) % 3]}</h2>`;
        return form(`<table><tr><th>Name</th><th></th></tr>${rows.join("")}</table>${detail}`);
      });
    const law = rule("the detail shows the selected record", {
      when: ({ step }) => step.label === "Select",
      check({ step, after }) {
        expect(after.listings[0].headings[0]).toBe("Name");
        expect(after.listings[0].rows.map(([name]) => name)).toEqual(["Ada", "Grace", "Edsger"]);
        expect(after.textOf("h2")).toBe(step.row[0]);
      },
    });
    expect((await onSite(law, people(0))).status).toBe("passed");
    expect((await onSite(law, people(1))).status).toBe("failed");
  });
});

describe("a failed assertion", () => {
  const plain = (check, options) =>
    checkContract(defineContract({ name: "Plain", laws: { mine: { says: "x", check } } }), () => ({}), options);

  test.each([
    ["expect", () => expect({ name: "Ada", age: 36 }).toEqual({ name: "Ada", age: 37 })],
    ["node:assert", () => assert.deepEqual({ name: "Ada", age: 36 }, { name: "Ada", age: 37 })],
  ])("of %s keeps its diff and its line, in every report", async (_, check) => {
    const report = await plain(check);
    const { difference, thrown, message } = report.results[0].failure;
    expect(thrown.stack).toEqual([expect.stringMatching(HERE)]);
    expect(difference.filter((line) => /^[-+]/.test(line))).toEqual(["-   age: 37,", "+   age: 36,"]);
    for (const text of [message, jsonReport([report], []), junitReport([report]), htmlReport([report])])
      for (const part of ["age: 37", "age: 36", thrown.stack[0]]) expect(text).toContain(part);
  });

  test("keeps its cause, even one that is its own", async () => {
    const { failure } = (await plain(() => Promise.reject(new Error("outer", { cause: new RangeError("inner") }))))
      .results[0];
    expect(failure.thrown.cause).toMatchObject({ name: "RangeError", message: "inner" });
    expect(failure.difference).toContain("Caused by: inner");
    const circular = new Error("round");
    circular.cause = circular;
    expect((await plain(() => Promise.reject(circular))).ok).toBe(false);
  });

  test("in a returned property shows the counterexample, of the suite's seed", async () => {
    const drawn = [];
    const property = () => fc.property(fc.nat(), (n) => void (drawn.push(n), expect(Math.min(n, 9)).toBe(n)));
    const { failure } = (await plain(property, { seed: 42 })).results[0];
    expect(drawn[0]).toBe(fc.sample(fc.nat(), { seed: 42, numRuns: 1, unbiased: false })[0]);
    expect(failure.message).toMatch(/seed: 42[^]*Counterexample: \[10\][^]*- 10\n {2}\+ 9/);
    expect(failure.thrown.cause.stack[0]).toMatch(HERE);
  });

  test("shows no secret, nor the start of one that the message cut short", async () => {
    const secret = "k9Zr4mQ2xW7pL0vB5nT8cY3hJ6dF1gS4aE7uI0oP";
    const site = mockSite(() => html(form(`<p>Welcome ${secret} to the shop</p>`)));
    const laws = {
      engine: invariant("x", (page) => expect(page.textOf("p")).toBe("Welcome")),
      plain: { says: "x", check: () => Promise.reject(new Error("no", { cause: new Error(secret) })) },
    };
    for (const id of Object.keys(laws)) {
      const report = await checkPage(PAGE, { fetch: site.fetch, headers: { "x-api-key": secret }, laws, only: [id] });
      expect(report.results[0].failure.message).toContain("[redacted]");
      expect(JSON.stringify(report)).not.toContain(secret.slice(0, 8));
    }
  });

  test("under vitest has vitest's diff, and a code frame at the user's line", () => {
    project.write(
      "label.test.ts",
      `import { invariant } from "control-contracts";
import { Label } from "control-contracts/controls";
import { describeControl } from "control-contracts/vitest";
import fc from "fast-check";
import { expect } from "vitest";
interface Unused { shiftsTheLines: true }

const greets = invariant("it greets", (page) => {
  expect({ text: page.text }).toEqual({ text: "Hello" });
});
const small = { says: "numbers are small", check: () => fc.property(fc.nat(), (n: number) => {
  expect(Math.min(n, 9)).toBe(n);
}) };
describeControl(() => new Label({ text: "Bye" }), { laws: { greets, small }, only: ["greets", "small"] });`,
    );
    const { output } = project.shell("npx vitest run label.test.ts");
    expect(output).toMatch(/❯ label\.test\.ts:9:\d+[^]*9\| +expect\(\{ text: page\.text/);
    expect(output).toMatch(/Counterexample: \[10\][^]*❯ label\.test\.ts:12:\d+/);
    expect(output.match(/^ *- +text: 'Hello'/gm)).toHaveLength(1);
    expect(output).toContain("+ Received");
  });
});
