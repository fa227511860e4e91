import { type Case, onPage } from "../../engine/cases/cases.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { call, get, set } from "../../engine/visit/operations.js";
import type { Dialect } from "../../hosts/host.js";
import type { Operation, TreeNode } from "../../hosts/operations.js";
import { changedLines } from "../../page/changes/changes.js";
import { type ControlVisit, isConvention } from "../kit.js";
import { controlLaw, fixedCases } from "../support/controls.js";
import type { ControlRun } from "../support/old-shape.js";

/** The children's classes, ids and handlers, down to those that build children of their own. */
function shapeOf({ type, id, handlers, buildsChildren, children }: TreeNode, dialect: Dialect, indent = ""): string[] {
  const heard = Object.entries(handlers).map(([name, count]) => ` on ${dialect.name(name)} ×${count}`);
  const below =
    indent === "" || !buildsChildren ? children.flatMap((child) => shapeOf(child, dialect, `${indent}  `)) : [];
  return [`${indent}${type}${id && ` "${id}"`}${heard.join("")}`, ...below];
}

const DIRECTLY: readonly Operation[] = [call("createChildControls", "end")];
const AS_THE_FRAMEWORK_DOES: readonly Operation[] = [
  set("childControlsCreated", false, "end"),
  call("ensureChildControls", "end"),
];

/** Builds the children twice more after the case's last request, and gives what the second time changed. */
async function buildTwice(
  run: ControlRun,
  { setup, steps }: Case,
  build: readonly Operation[],
): Promise<{ visit: ControlVisit; detail: string[] }> {
  const round = (name: string): Operation[] => [
    ...build.map((operation) => ({ ...operation, as: `${name} call` })),
    { do: "tree", as: name },
  ];
  const operations = [get("childControlsCreated"), ...round("once"), ...round("twice")];
  const last = steps.at(-1);
  const visit = await run.play(setup, steps.slice(0, -1), last ? [] : operations);
  if (last) await visit.take(last, operations);
  assume(visit.last.value("childControlsCreated"));
  const threw = visit.last.result("once call").threw ?? visit.last.result("twice call").threw;
  if (threw) return { visit, detail: [`(a call threw ${threw.message})`, ...threw.frames] };
  const shape = (name: string): string[] => shapeOf(visit.last.value(name), run.host.dialect);
  return { visit, detail: changedLines(shape("once"), shape("twice")) };
}

export const idempotentChildCreation = controlLaw({
  says: "idempotent child creation: calling createChildControls again leaves the same children",
  needs: "a page",
  weight: 0.3,
  cases: (sequences) => onPage(sequences).filter(({ sent }) => sent !== "nothing"),

  async checkCase(run, given) {
    const { dialect } = run.host;
    const isCleared = isConvention(run, "cleared-before-rebuild");
    const rebuilt = isCleared ? await buildTwice(run, given, AS_THE_FRAMEWORK_DOES) : undefined;
    if (rebuilt?.detail.length) {
      return {
        visit: rebuilt.visit,
        detail: ["Discarding the children and building them once more gave:", ...rebuilt.detail],
        cause:
          "createChildControls adds a child or a handler to something that outlives it, such as a control in a field.",
      };
    }
    const { visit, detail } = await buildTwice(run, given, DIRECTLY);
    if (detail.length === 0) return undefined;
    return {
      visit,
      detail: [dialect.sentence("One more call of createChildControls gave:"), ...detail],
      cause:
        "createChildControls does not begin with this.controls.clear(), or adds a child or a handler to something that outlives it.",
      isAdvice: isCleared,
    };
  },
});

export const childrenBuiltOnce = controlLaw({
  says: "ensureChildControls builds the children once",
  needs: "a page",
  weight: 0,
  cases: fixedCases(),
  watches: ["first", "second"].flatMap((as): Operation[] => [call("ensureChildControls", "end"), { do: "tree", as }]),

  check(visit) {
    const childrenAfter = (name: string): string =>
      visit.last
        .value<TreeNode>(name)
        .children.map(({ instance }) => instance)
        .join();
    if (childrenAfter("first") === childrenAfter("second")) return undefined;
    return {
      detail: visit.run.host.dialect.sentence("A second call of ensureChildControls replaced or added children."),
      cause: "ensureChildControls is overridden, or childControlsCreated is reset each time.",
    };
  },
});
