import { checkControl, checkPage, invariant } from "control-contracts";
import { Button, CompositeControl, Label, TextBox } from "control-contracts/controls";
import { expect, test } from "vitest";
import { form, mockSite, PAGE } from "../client/mock-site.js";
import { useProject } from "../support/project.js";

const project = useProject();
const notIn = invariant("nobody gets in", (page) => !page.text.includes("Welcome"));
const own = { laws: { notIn }, only: ["notIn"] };

const gate = () =>
  mockSite(({ fields }) => {
    const { main$code: code, main$pw: password, region, terms, go } = fields;
    const isRight = code === "SW1A 1AA" && password === "open sesame 77" && region === "w" && terms;
    return form(`<label for="c">Postcode: *</label><input id="c" name="main$code">
      <label for="p">Password</label><input id="p" type="password" name="main$pw">
      <select name="region"><option value="n">North</option><option value="s">South</option><option value="w">West</option></select>
      <input type="checkbox" name="terms" id="accept"><input type="submit" name="go" value="Look up">
      <p>${go ? (isRight ? "Welcome" : "Not found") : ""}</p>`);
  });
const values = { postcode: "SW1A 1AA", Password: "open sesame 77", region: "West", accept: true };

test("given values take a page where no guess does, and a password stays out of the report and the case", async () => {
  expect((await checkPage(PAGE, { fetch: gate().fetch, ...own })).ok).toBe(true);
  const report = await checkPage(PAGE, { fetch: gate().fetch, ...own, values, cases: project.folder });
  const { failure } = report.results[0];
  expect(failure.steps).toContainEqual(expect.stringContaining('type "SW1A 1AA"'));
  expect(report.warnings).toBeUndefined();
  expect(JSON.stringify(report)).not.toContain("sesame");
  const again = await checkPage(PAGE, { fetch: gate().fetch, laws: own.laws, values, replay: failure.savedAs });
  expect(again.results[0].status).toBe("failed");
});

test("a key that names no field, or no option, gets a warning", async () => {
  const { warnings } = await checkPage(PAGE, { fetch: gate().fetch, ...own, values: { Zip: "1", region: "East" } });
  expect(warnings).toEqual([
    'The value for "Zip" was not used: no field has that label or name.',
    expect.stringMatching(/"region" was not used: its field has no such option/),
  ]);
});

test("a control takes them too", async () => {
  class Gate extends CompositeControl {
    createChildControls() {
      this.controls.clear();
      const [code, answer] = [new TextBox({ id: "code" }), new Label()];
      const go = new Button({ text: "Go" }).on("click", () => (answer.text = code.text === "4711" ? "Welcome" : "No"));
      this.controls.add(code, go, answer);
    }
  }
  const { ok, warnings } = await checkControl(() => new Gate(), { ...own, values: { code: 4711, other: "x" } });
  expect([ok, warnings]).toEqual([false, [expect.stringContaining('"other"')]]);
});

test("a value of another type is refused", async () => {
  await expect(checkPage(PAGE, { values: { code: undefined } })).rejects.toThrow('The option "values" must be');
});
