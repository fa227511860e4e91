// Checks the content of a saved case, which may have been edited by hand.
import * as v from "valibot";
import { asClause, listOf, OBJECT, objectOf, objectWith, type Problem, problemIn } from "../../define/schemas.js";
import { DATA_CHANGES } from "../../hosts/data/store.js";
import { DEVIATION_WORDS, HOSTINGS, type Setup } from "../../hosts/setup.js";
import type { Step } from "../visit/steps.js";

const MAX_IDLE_TIMES = 1000;

const COUNT = v.pipe(v.number(), v.integer(), v.minValue(0));
const TARGET = v.object({ role: v.string(), label: v.string(), nth: COUNT });

/** The keys of each kind of step, besides `do`. */
const STEP_KEYS: Readonly<Record<Step["do"], v.ObjectEntries>> = {
  click: { on: TARGET, skipsValidation: v.optional(v.literal(true)) },
  enter: { on: TARGET, value: v.union([v.string(), v.boolean(), v.array(COUNT)]) },
  idle: { times: v.optional(v.pipe(COUNT, v.maxValue(MAX_IDLE_TIMES))) },
  "switch-tab": { tab: COUNT },
  "change-data": { change: v.picklist(DATA_CHANGES) },
  "update-panel": {},
  back: {},
  refresh: {},
  "new-tab": {},
  "new-visitor": {},
  "expire-session": {},
};
const STEP = v.union(Object.entries(STEP_KEYS).map(([kind, keys]) => v.object({ do: v.literal(kind), ...keys })));

const SETUP = objectOf({
  data: v.optional(v.object({ name: v.string(), keys: v.array(v.string()), records: v.array(OBJECT) })),
  properties: v.optional(OBJECT),
  hosting: v.optional(v.picklist(Object.keys(HOSTINGS))),
  order: v.optional(v.array(v.picklist(Object.keys(DEVIATION_WORDS)))),
} satisfies Record<keyof Setup, unknown>);

const CASE = objectWith({
  subject: v.string(),
  law: v.string(),
  variant: v.optional(v.string()),
  steps: listOf("steps", STEP),
  setup: v.optional(SETUP),
});

export interface CaseFile {
  readonly subject: string;
  readonly law: string;
  readonly variant?: string;
  readonly steps: Step[];
  readonly setup?: Setup;
}

/** Throws an error that says which part of a saved case is wrong. */
export function checkedCase(content: unknown): CaseFile {
  const problem = problemIn(content, CASE);
  if (problem) throw new Error(describeProblem(problem));
  return content as CaseFile;
}

function describeProblem(problem: Problem): string {
  const [key, inner] = problem.path;
  if (key === "steps" && typeof inner === "number") return `step ${inner + 1} is not a valid step`;
  return key === "setup" && inner !== undefined ? `"${inner}" in its setup is not valid` : asClause(problem);
}
