import type { Setup } from "../../hosts/setup.js";
import { type Intent, isWrite } from "../../page/actions/intent.js";
import type { Field } from "../../page/dom/model.js";
import { sameFieldValue, valueOf } from "../../page/dom/screen.js";
import { inputsBrought, kindOfInput } from "../../page/forms/page-forms.js";
import type { Sent } from "../../page/tab.js";
import { Frame } from "../visit/frame.js";
import { staysOnPage, type Step } from "../visit/steps.js";
import type { Visit } from "../visit/visit.js";

/** What a law is tried on. A law may add typed fields of its own. Only these three are shrunk and saved. */
export interface Case {
  readonly setup: Setup;
  readonly steps: readonly Step[];
  /** Names the case among the law's others, in a saved case and in a baseline. The engine reads nothing out of it. */
  readonly variant?: string | undefined;
}

/** A case that has been run once, with what was seen, so that each law can pick those that concern it. */
export interface Sequence extends Case {
  /** How the last step reached the server, and what it was for. */
  readonly sent: Sent;
  readonly intent: Intent | undefined;
  readonly writes: number;
  /** Whether every step was a click, an input or an idle postback. */
  readonly onPage: boolean;
  readonly crashed: boolean;
  /** Names the inputs that the last step brought, or that the page opened with, if there are any. */
  readonly brings?: string | undefined;
  /** In a browser: whether it has a step that the client could not take, or not as a visitor does. */
  readonly needsScript?: boolean;
  /** In a browser: whether the last step had script fill in a field. */
  readonly fillsByScript?: boolean;
}

export function sequenceOf(visit: Visit, crashed = false, length = visit.steps.length): Sequence {
  const steps = visit.steps.slice(0, length);
  const frames = visit.frames.slice(0, length + 1);
  const last = frames[length];
  const writes = frames.filter(({ intent }) => isWrite(intent)).length;
  return {
    setup: visit.setup,
    steps,
    sent: last?.sent ?? "nothing",
    intent: last?.intent,
    writes,
    onPage: steps.every(staysOnPage),
    crashed,
    brings: last && nameOfInputs(frames.at(-2), last),
    fillsByScript: last && filledByScript(frames.at(-2) ?? last, last).length > 0,
  };
}

/** The fields, other than its own, that a step changed without a postback. */
export function filledByScript(before: Frame, { screen, item, sent }: Frame): Field[] {
  if (!screen.live || !item || sent === "full" || sent === "partial") return [];
  return screen.unsent.filter((field) => {
    const earlier = before.screen.document.fields.find(({ name }) => name === field.name);
    if (!earlier || field.name === "" || field.name === item.name) return false;
    return (
      field.role !== "file input" &&
      field.role !== "password box" &&
      !sameFieldValue(valueOf(before.screen, earlier), valueOf(screen, field))
    );
  });
}

/** The same inputs are another form when they start empty, as a new record's do. */
function nameOfInputs(before: Frame | undefined, { view }: Frame): string | undefined {
  const inputs = inputsBrought(before?.view, view);
  if (inputs.length === 0) return undefined;
  const names = new Set(inputs.map((field) => `${kindOfInput(field)}${field.postBack ? " posts" : ""}`));
  return [...names, inputs.some(({ initial }) => typeof initial === "string" && initial !== "")].join();
}

/** Merges lists so that any start of the result holds each list's own start, in proportion to its weight. */
export function interleave<T>(lists: readonly (readonly [items: readonly T[], weight: number])[]): T[] {
  const ranked = lists.flatMap(([items, weight]) => items.map((item, index) => ({ item, rank: (index + 1) / weight })));
  return ranked.sort((a, b) => a.rank - b.rank).map(({ item }) => item);
}

/** Gives each setup a turn before any has a second, for a law whose faults lie in the data rather than in the steps. */
export function acrossSetups<T extends Case>(cases: readonly T[]): T[] {
  const setups = [...new Set(cases.map(({ setup }) => setup))];
  return interleave(setups.map((setup) => [cases.filter((one) => one.setup === setup), 1]));
}

/** Leaves out each sequence that a longer one begins with, for a law that looks at every page on the way. */
export function longest<T extends Case>(cases: readonly T[]): T[] {
  const continued = new Map<Setup, Set<Step | undefined>>();
  for (const { setup, steps } of cases) {
    if (steps.length === 0) continue;
    // Sequences that share a beginning share its step objects.
    const known = continued.get(setup) ?? new Set([undefined]);
    for (const step of steps.slice(0, -1)) known.add(step);
    continued.set(setup, known);
  }
  return cases.filter(({ setup, steps }) => !continued.get(setup)?.has(steps.at(-1)));
}

/** Sequences that one visitor completed in one tab. */
export function onPage(sequences: readonly Sequence[]): Sequence[] {
  return sequences.filter((sequence) => sequence.onPage && !sequence.crashed);
}
