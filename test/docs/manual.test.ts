import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { checkControl } from "control-contracts";
import * as controls from "control-contracts/controls";
import { expect, test } from "vitest";
import { readCase } from "../../contracts/engine/cases/saved-cases.js";
import { BUILT_IN_CONTRACTS } from "../../contracts/laws/index.js";
import { ROOT, useProject } from "../support/project.js";
import { blocksIn, PAGES, read } from "./pages.js";

const project = useProject();

test("the README's Counter is the one in examples/", () => {
  expect(blocksIn("README.md", "ts")).toContain(`// counter.ts\n${read("examples/counter/counter.ts")}`);
});

test("the failure in the guide to the laws is what the kit prints for a pager that renders a request behind", async () => {
  class Pager extends controls.Pager {
    protected onPreRender() {}
  }
  const { results } = await checkControl(() => new Pager(), { only: ["idle-postback"] });
  expect(blocksIn("docs/laws.md", "")[0]).toContain(results[0].failure.message);
});

test("the saved case in the manual opens", () => {
  project.write("case.json", blocksIn("docs/fuzzing.md", "json")[0]);
  expect(readCase(join(project.folder, "case.json")).case.steps).toHaveLength(1);
});

test("the list of laws is the code's", () => {
  const definitions = new Set(BUILT_IN_CONTRACTS.flatMap(({ lineage }) => lineage));
  const inCode = [...definitions].flatMap(({ name, laws }) =>
    Object.entries(laws).map(([id, { says }]) => `${name} ${id}: ${says}`),
  );
  const documented = PAGES.filter((page) => page.endsWith("-laws.md"))
    .flatMap((page) => read(page).split(/^## /m))
    .flatMap((section) =>
      [...section.matchAll(/^\| `([\w-]+)` \| (.+?) \| .+ \| .+ \|$/gm)].map(
        ([, id, says]) => `${section.split("\n")[0]} ${id}: ${says}`,
      ),
    );
  expect(documented.sort()).toEqual(inCode.sort());
});

test("the guide to the laws names each contract beside the page that has it", () => {
  const rows = [...read("docs/laws.md").matchAll(/^\| \[.+?\]\(([\w-]+-laws\.md)\) \| (.+?) \|/gm)];
  const headings = (page) => [...read(page).matchAll(/^## (.*)/gm)].map(([, heading]) => heading).join(", ");
  expect(Object.fromEntries(rows.map(([, page, contracts]) => [`docs/${page}`, contracts]))).toEqual(
    Object.fromEntries(PAGES.filter((page) => page.endsWith("-laws.md")).map((page) => [page, headings(page)])),
  );
});

test("the README, or else the guide to the laws, links to each page", () => {
  const indexes = read("README.md").split("## Manual")[1] + read("docs/laws.md").split("\n## ")[0];
  expect(PAGES.slice(1).filter((page) => !new RegExp(`[(/]${basename(page)}\\)`).test(indexes))).toEqual([]);
});

test("each control in the manual's table is exported and has a suite", () => {
  const listed = [...read("docs/controls.md").split("\n## ")[0].matchAll(/^\|.*/gm)].flatMap(([row]) =>
    [...row.matchAll(/`(\w+)`/g)].map((match) => match[1]),
  );
  const suites = readdirSync(join(ROOT, "suites"))
    .filter((name) => name.endsWith(".ts"))
    .map((name) => read(`suites/${name}`))
    .join("\n");
  expect(listed.length).toBeGreaterThan(40);
  expect(
    listed.filter((name) => !(name in controls) || !new RegExp(`new ${name}\\(|"${name}\\b`).test(suites)),
  ).toEqual([]);
});

test("each export of the controls is in the manual", () => {
  const manual = PAGES.map(read).join("\n");
  expect(Object.keys(controls).filter((name) => !new RegExp(`\`${name}\\b`).test(manual))).toEqual([]);
});

test("each protected member of a base class is in the manual, and each member in the manual exists", () => {
  const page = read("docs/base-classes.md");
  const classes = readdirSync(join(ROOT, "controls"), { recursive: true })
    .filter((name) => name.endsWith(".ts"))
    .flatMap((name) => [...read(`controls/${name}`).matchAll(/^export (?:abstract )?class (\w+)[^]*?^\}/gm)]);
  const sections = page.split(/^(?=\| `[A-Z]\w+` \|)/m).slice(1);
  expect(sections.length).toBeGreaterThan(15);
  for (const section of sections) {
    const rows = section.split("\n\n")[0];
    const [source, name] = classes.find(([, name]) => rows.startsWith(`| \`${name}\``));
    const members = [
      ...source.matchAll(/^ {2}(?:declare )?protected (?!override)(?:abstract |readonly |get )*(\w+)/gm),
    ];
    expect(
      members.map(([, member]) => member).filter((member) => !rows.includes(`\`${member}\``)),
      name,
    ).toEqual([]);
    const listed = rows
      .trim()
      .split("\n")
      .flatMap((row) => row.split("|")[2].match(/\w+/g));
    expect(
      listed.filter((member) => !new RegExp(`\\b${member}\\b`).test(source)),
      name,
    ).toEqual([]);
  }
});

test.each(PAGES)("the links of %s lead somewhere", (page) => {
  const broken = [...read(page).matchAll(/\]\(([^)#]*)(?:#([^)]*))?\)/g)].filter(([, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page;
    if (!existsSync(join(ROOT, target))) return true;
    return (
      anchor &&
      ![...read(target).matchAll(/^#+ (.*)/gm)].some(
        ([, heading]) =>
          heading
            .toLowerCase()
            .replace(/[^\w -]/g, "")
            .replaceAll(" ", "-") === anchor,
      )
    );
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
