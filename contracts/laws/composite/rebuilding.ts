import { isDeepStrictEqual } from "node:util";
import {
  assume,
  call,
  type Case,
  changedLines,
  type ControlSubject,
  endingInRequest,
  example,
  get,
  isConvention,
  type Operation,
  playWatchingLast,
  property,
  set,
  Subject,
  type TreeNode,
  Visit,
} from "../kit.js";
import { clearedBeforeRebuild, type Rebuilt } from "./excuses.js";

const DIRECTLY: readonly Operation[] = [call("createChildControls", "end")];
const AFTER_DISCARDING: readonly Operation[] = [
  set("childControlsCreated", false, "end"),
  call("ensureChildControls", "end"),
];

export const idempotentChildCreation = property({
  says: "idempotent child creation: calling createChildControls again leaves the same children",
  about: "a page",
  cases: endingInRequest,
  search: { weight: 0.3 },

  async check(subject: ControlSubject, given): Promise<Rebuilt | undefined> {
    // Where the framework has a way of its own to build them again, that is the one which a visitor can meet.
    const hasOwnWay = isConvention(subject, "cleared-before-rebuild");
    const discarded = hasOwnWay && (await buildTwice(subject, given, AFTER_DISCARDING));
    if (discarded) {
      const detail = ["Discarding the children and building them once more gave:", ...discarded.lines];
      return { visit: discarded.visit, detail, cause: OUTLIVES, isDirect: false };
    }
    const direct = await buildTwice(subject, given, DIRECTLY);
    const heading = subject.host.dialect.sentence("One more call of createChildControls gave:");
    return direct && { visit: direct.visit, detail: [heading, ...direct.lines], cause: NOT_CLEARED, isDirect: true };
  },
  excuses: [clearedBeforeRebuild],
});

const OUTLIVES =
  "createChildControls adds a child or a handler to something that outlives it, such as a control in a field.";
const NOT_CLEARED =
  "createChildControls does not begin with this.controls.clear(), or adds a child or a handler to something that outlives it.";

/** Builds the children twice more after the case's last request. Nothing, if the second time changed nothing. */
async function buildTwice(
  subject: ControlSubject,
  given: Case,
  build: readonly Operation[],
): Promise<{ visit: Visit; lines: string[] } | undefined> {
  const round = (name: string): Operation[] => [
    ...build.map((operation) => ({ ...operation, as: `${name} call` })),
    { do: "tree", as: name },
  ];
  const visit = await playWatchingLast(subject, given, [
    get("childControlsCreated"),
    ...round("once"),
    ...round("twice"),
  ]);
  assume(visit.last.value("childControlsCreated"));
  const threw = visit.last.result("once call").threw ?? visit.last.result("twice call").threw;
  if (threw) return { visit, lines: [`(a call threw ${threw.message})`, ...threw.frames] };
  const lines = changedLines(shapeOf(visit.last.value("once"), subject), shapeOf(visit.last.value("twice"), subject));
  return lines.length > 0 ? { visit, lines } : undefined;
}

/** The children's classes, ids and handlers, down to those that build children of their own. */
function shapeOf({ type, id, handlers, buildsChildren, children }: TreeNode, subject: Subject, indent = ""): string[] {
  const heard = Object.entries(handlers).map(([name, count]) => ` on ${subject.spell(name)} ×${count}`);
  const below =
    indent === "" || !buildsChildren ? children.flatMap((child) => shapeOf(child, subject, `${indent}  `)) : [];
  return [`${indent}${type}${id && ` "${id}"`}${heard.join("")}`, ...below];
}

export const childrenBuiltOnce = example({
  says: "ensureChildControls builds the children once",
  about: "a page",

  async check(subject, { setup }) {
    const ensuring = (as: string): Operation[] => [call("ensureChildControls", "end"), { do: "tree", as }];
    const visit = await subject.open(setup, [...ensuring("first"), ...ensuring("second")]);
    const childrenAfter = (name: string): number[] =>
      visit.last.value<TreeNode>(name).children.map(({ instance }) => instance);
    if (isDeepStrictEqual(childrenAfter("first"), childrenAfter("second"))) return undefined;
    return {
      visit,
      detail: subject.host.dialect.sentence("A second call of ensureChildControls replaced or added children."),
      cause: "ensureChildControls is overridden, or childControlsCreated is reset each time.",
    };
  },
});
