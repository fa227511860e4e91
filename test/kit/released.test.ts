// What each release promised to programs. `released.slow.test.ts` does the same for the command.
import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as kit from "control-contracts";
import * as controls from "control-contracts/controls";
import * as dotnet from "control-contracts/dotnet";
import * as binding from "control-contracts/vitest";
import { describe, expect, test } from "vitest";
import { workspace } from "../cli/command.js";
import { FAULTS } from "../faults/all.js";
import { ROOT, useProject } from "../support/project.js";
import { useSite } from "./released/site.js";
import { first, missingFrom, PACKAGE, read, second, shapeOf, stored, wordsOf } from "./released/stored.js";
import { CHECKS, gistOf, lawsReported, namesIn } from "./released/surface.js";

const site = useSite();

describe("the entry points", () => {
  const project = useProject();

  test("have every released export and member", () => {
    const now = [...namesIn("kit", kit), ...namesIn("controls", controls), ...namesIn("dotnet", dotnet)];
    const then = [first, second]
      .flatMap(({ exports }) => Object.entries(exports))
      .flatMap(([name, members]) => [name, ...wordsOf(members).map((member) => `${name}.${member}`)]);
    expect(missingFrom(now, then)).toEqual([]);
  });

  test("are still there, with the vitest binding and the reporter", async () => {
    const { exports, bin } = PACKAGE;
    const released = [".", "./vitest", "./controls", "./dotnet", "./reporter", "./package.json"];
    expect(missingFrom(Object.keys(exports), released)).toEqual([]);
    expect(Object.keys(bin)).toContain("control-contracts");
    for (const describer of [binding.describeControl, binding.describePage, binding.describeContract]) {
      for (const one of [describer, describer.only, describer.skip]) expect(one).toBeTypeOf("function");
    }
    const { default: Reporter } = await import(join(ROOT, exports["./reporter"].default.replace("dist/", "")));
    expect(new Reporter({ outputFile: "laws.html" }).onTestRunEnd).toBeTypeOf("function");
  });

  test("compile a program with every released type, public member and option", () => {
    project.write(
      "types.ts",
      `
      export type { ${first.types.kit} } from "control-contracts";
      export type { ${first.types.controls} } from "control-contracts/controls";`,
    );
    const picks = Object.entries(second.types).flatMap(([entry, types]) =>
      Object.entries(types).map(([name, members]) => {
        const keys = wordsOf(members).map((member) => JSON.stringify(member));
        return `Pick<import("${entry}").${name}, ${keys.join(" | ") || "never"}>`;
      }),
    );
    project.write("members.ts", `export type Released = [\n${picks.join(",\n")}\n];`);
    cpSync(stored("2/control-contracts.config.ts"), join(project.folder, "config.ts"));
    project.write(
      "program.ts",
      `
    import { checkContract, checkControl, checkPage, ControlContract, defineContract, openControl, type Report } from "control-contracts";
    import { Label } from "control-contracts/controls";
    import { describeControl } from "control-contracts/vitest";
    const common = { name: "", seed: 1, waivers: {}, capabilities: [""], only: [""], ignore: [""], avoid: ["", /x/], reset() {}, seconds: 1, cases: false, replay: "" } as const;
    const own = defineContract<Label>({ name: "Own", extends: [ControlContract], laws: { own: { says: "", check: ({ text }, { seed }) => text.length > seed } } });
    const identity = { headers: { a: "" }, cookies: { a: "" } };
    export const reports: Promise<Report>[] = [
      checkControl(() => new Label(), { ...common, properties: { text: false }, data: [{}], siblings: () => [], contracts: [own] }),
      checkContract(own, () => new Label(), { ...common, data: [] }),
      checkPage("", { ...common, ...identity, visitors: [identity], writes: true, allowRemote: true, timeout: 1, maxReplyBytes: 1, fetch }),
    ];
    export const built: Report = { subject: "", ok: true, seed: 1, postbacks: 0, results: [], unreached: [] };
    describeControl.only(() => new Label(), { contracts: [own] });
    void openControl(() => [new Label()]);`,
    );
    expect(project.shell("npx tsc").output).toBe("");
  });
});

describe("the laws", () => {
  test.each(Object.entries(second.laws))("of %s keep their ids, and report the same contract", async (check, laws) => {
    expect(missingFrom(lawsReported(await CHECKS[check]()), laws)).toEqual([]);
  });

  test("of the first release are run by the contracts that had them", () => {
    const contracts = Object.values(kit).filter(({ lineage }) => lineage);
    const inherited = contracts.flatMap(({ name, lineage }) =>
      lineage.flatMap(({ laws }) => Object.keys(laws).map((id) => `${name} ${id}`)),
    );
    // The contracts that are not exported show only in reports, which the test above holds.
    expect(missingFrom([...inherited, ...Object.values(second.laws).flat()], first.laws)).toEqual([]);
  });
});

describe("a saved case with a variant", () => {
  const cases = read("2/cases.json").map((one) => [one.case.law, one.case.variant, one]);

  test.each(cases)("of %s, %j, replays to the same failure", async (_law, _variant, { page, fault, fails, ...one }) => {
    const replay = workspace().path("case.json");
    writeFileSync(replay, JSON.stringify(one.case));
    const subject = FAULTS.find(({ name }) => name === fault);
    const { results } = await (page
      ? kit.checkPage(new URL(page, site.url).href, { replay, writes: true, strict: true })
      : subject.check(subject.faulty, { replay }));
    expect(results.map(gistOf)).toEqual([fails]);
  });
});

test("a report has all that one of the first release had", async () => {
  class Pager extends controls.Pager {
    onPreRender() {}
  }
  const now = await kit.checkControl(() => new Pager(), { only: ["idle-postback", "input-kept", "unique-names"] });
  const { ok, seed, postbacks, results, pages } = read("report-version-1.json");
  for (const result of results) delete result.page;
  expect(now).toMatchObject(shapeOf({ ok, seed, postbacks, results, unreached: pages[0].unreached }));
});
