import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { ROOT, useProject } from "../support/project.js";

const BASES = [
  "Control",
  "WebControl",
  "CompositeControl",
  "DataBoundControl",
  "CompositeDataBoundControl",
  "HierarchicalDataBoundControl",
];
const WITH_EVENTS = [
  "Button",
  "TextBox",
  "ListControl",
  "BulletedList",
  "GridView",
  "Repeater",
  "TreeView",
  "GridMasterDetail",
  "Page",
];
const OWN = "{ picked: { index: number }; cleared: undefined }";

/** Compiles the lines. Those that end in `// wrong` must have an error, and no others. */
function expectVerdicts(project, source) {
  const lines = ['import * as c from "control-contracts/controls";', ...source.split("\n")];
  project.write("program.ts", lines.join("\n"));
  const { output } = project.shell("npx tsc --pretty false");
  const refused = output
    .split("\n")
    .filter((line) => /^\S/.test(line))
    .map((error) => lines[Number(/^program\.ts\((\d+)/.exec(error)?.[1]) - 1] ?? error);
  expect([...new Set(refused)]).toEqual(lines.filter((line) => line.endsWith("// wrong")));
}

const declaring = (name, base, inherited) => `
  export abstract class ${name} extends c.${base} {
    declare readonly eventTypes: ${inherited} & ${OWN};
    pick(): void {
      this.emit("picked", { index: 1 }); // ${name}
      this.emit("cleared"); // ${name}
      this.emit("load"); // ${name}
      this.on("picked", ({ index }) => index.toFixed()).on("init", () => {}); // ${name}
      this.emit("pickd", { index: 1 }); // ${name} // wrong
      this.emit("picked", { index: "1" }); // ${name} // wrong
      this.emit("picked"); // ${name} // wrong
      this.emit("cleared", 1); // ${name} // wrong
      this.on("pickd", () => {}); // ${name} // wrong
    }
  }
  export const use${name} = (control: ${name}): c.${base} => control.on("picked", ({ index }) => index.toFixed());`;

describe("a program", () => {
  const project = useProject();

  test("that declares its events, on any base class, raises only those", () => {
    expectVerdicts(
      project,
      [
        ...[...BASES, ...WITH_EVENTS].map((base) => declaring(`My${base}`, base, `c.${base}["eventTypes"]`)),
        ...BASES.map((base) => declaring(`Plain${base}`, base, "c.ControlEvents")),
        `
        export const bound = (control: PlainDataBoundControl) => control.on("dataBound", () => {});
        export const unbound = (control: PlainWebControl) => control.on("dataBound", () => {}); // wrong
        export abstract class Inheriting extends MyGridView {
          go(row: c.ViewRow, either: "cleared" | "sorted", typo: "cleared" | "sortd"): void {
            this.emit("rowCreated", { row });
            this.emit(either);
            this.emit(typo); // wrong
            this.emit("rowCreated", { item: row }); // wrong
            super.emit("picked", { index: 1 });
            [1].forEach((index) => this.emit("picked", { index }));
            this.emit("other"); // wrong
          }
        }
        export class Generic<Item> extends c.WebControl {
          declare readonly eventTypes: c.ControlEvents & { chosen: Item; wrapped: { item: Item } };
          go(item: Item): void {
            this.emit("chosen", item);
            this.emit("wrapped", { item });
            this.emit("wrapped", { item: 1 }); // wrong
          }
        }
        new c.Label().emit("load"); // wrong`,
      ].join("\n"),
    );
  }, 120_000);

  test("that was written for the first release still compiles", () => {
    expectVerdicts(
      project,
      [
        ...[...BASES, ...WITH_EVENTS].map(
          (base) => `
          export abstract class Undeclared${base} extends c.${base} {
            go(): void { this.emit("submitted"); this.emit("changed", { value: 1 }); this.emit("load", 1); }
          }`,
        ),
        `
        interface TagEvents extends c.DataBoundEvents { picked: { index: number } }
        export abstract class Tags extends c.DataBoundControl {
          declare readonly eventTypes: TagEvents;
          go(name: string, part: string, index: number): void {
            this.emit(name, index);
            this.emit(\`\${part}Changed\`, index);
            this.emit("picked", { index });
            this.emit("dataBound", undefined);
          }
          raise<Name extends keyof TagEvents>(name: Name, args: TagEvents[Name]): void {
            this.emit(name, args);
          }
          raiseOwn<Name extends keyof this["eventTypes"] & string>(name: Name, args: this["eventTypes"][Name]): void {
            this.emit(name, args);
          }
        }
        export class Logged extends c.GridView {
          declare readonly eventTypes: c.GridViewEvents & { logged: string };
          protected override emit(name: string, args?: unknown): void {
            super.emit(name, args);
          }
        }
        export const asGrid: c.GridView = new Logged();
        export const rowOf = (args: c.GridView["eventTypes"]["rowCreated"]): c.ViewRow => args.row;
        export function listen<Source extends c.Control, Name extends keyof Source["eventTypes"] & string>(
          source: Source, name: Name, listener: (args: Source["eventTypes"][Name]) => void,
        ): Source {
          return source.on(name, listener).off(name, listener);
        }
        export const listened = (tags: c.DataBoundControl) => listen(tags, "dataBound", () => {});`,
      ].join("\n"),
    );
  }, 120_000);
});

describe("the built-in controls", () => {
  const project = useProject();

  test("raise only what they declare", () => {
    // Without the lines that mark their events as built in, they are checked as an author's controls are.
    const copy = join(project.folder, "controls");
    cpSync(join(ROOT, "controls"), copy, { recursive: true });
    for (const name of readdirSync(copy, { recursive: true }).filter((name) => name.endsWith(".ts"))) {
      const source = readFileSync(join(copy, name), "utf8");
      writeFileSync(join(copy, name), source.replace(/(\[builtInEvents\]: )(?!BuiltIn;).*;/, "$1{};"));
    }
    project.write("program.ts", 'export * from "./controls/index.js";');
    expect(project.shell("npx tsc").output).toBe("");
  }, 120_000);
});
