// Finds what a page must give a control before it will serve its first request.
import { CannotCheckError } from "../../page/wire/errors.js";
import type { Fault } from "../fault.js";
import type { Subject, Supplies } from "./subject.js";

/** Serves a first request with the subject's current supplies, and gives what it threw. */
type FirstRequest = () => Promise<Fault | undefined>;

const MAX_REMEDIES = 8;
const HINTS: readonly (readonly [RegExp, string])[] = [
  [/FileNotFound|TypeLoad|Could not load/, 'If an assembly is missing, give its path in the option "references".'],
  [/Missing(?:Method|Field)|NotImplemented/, "It may use a part of ASP.NET that Mono lacks."],
  [/Configuration|[cC]onnection ?[sS]tring|[aA]ppSettings|[pP]rovider/, 'If it needs settings, use "webConfig".'],
];
const USUAL_HINT =
  'If it needs a property value, use the option "set"; for inner markup or a partner control, "markup"; ' +
  'for settings, "webConfig".';

/** The last trial is the one that succeeded, so its supplies stay in place. */
export async function findSupplies(subject: Subject, trial: FirstRequest): Promise<void> {
  const { name, choices } = subject.facts;
  const faults: Fault[] = [];
  for (const templates of choices.hasTemplates ? [true, false] : [false]) {
    for (const scriptManager of choices.scriptManagers) {
      for (const target of choices.targets) {
        await subject.supply({ templates, scriptManager, target, partners: [], values: {} });
        const fault = await trial();
        // The first complaint is the one to report, as later ones may be about values that were made up.
        if (!fault || (await isRemedied(subject, fault, trial, MAX_REMEDIES))) return;
        faults.push(fault);
      }
    }
  }
  // A complaint about the ScriptManager may be only about the one that was tried.
  const { message, frames } = faults.find((fault) => !/ScriptManager/.test(fault.message)) ?? (faults[0] as Fault);
  const hint = HINTS.find(([sign]) => sign.test(message))?.[1] ?? USUAL_HINT;
  const lines = [`${name} throws on a plain first request:`, message, ...frames.map((frame) => `  ${frame}`), hint];
  throw new CannotCheckError(lines.join("\n"));
}

/** Adds what each complaint asks for, as long as that answers it. */
async function isRemedied(subject: Subject, fault: Fault, trial: FirstRequest, tries: number): Promise<boolean> {
  const before = subject.supplies;
  if (!before || tries === 0) return false;
  for (const remedy of await subject.remediesFor(fault.message)) {
    await subject.supply(merged(before, remedy));
    const next = await trial();
    if (next?.message !== fault.message) return !next || isRemedied(subject, next, trial, tries - 1);
  }
  return false;
}

function merged(supplies: Supplies, more: Partial<Supplies>): Supplies {
  const partners = [...supplies.partners, ...(more.partners ?? [])];
  return { ...supplies, ...more, partners, values: { ...supplies.values, ...more.values } };
}
