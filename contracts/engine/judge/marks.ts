// What tells one defect from another, in words that other seeds, data, hosts and builds give too.
import { createHash } from "node:crypto";
import type { AnyNode } from "domhandler";
import type { Fault } from "../../hosts/fault.js";
import type { Host } from "../../hosts/host.js";
import { linesOf } from "../../page/changes/changes.js";
import type { Action, Field } from "../../page/dom/model.js";
import {
  idsUnder,
  nameOfItem,
  nameOfPart,
  nameOfPlace,
  partHolding,
  rootOf,
  surroundingsOf,
} from "../../page/identity/places.js";
import { ownMethodsIn } from "../../page/wire/stack-trace.js";
import { exceptionTypeIn, withoutData } from "../../report/defect.js";
import type { Defect } from "../../report/report.js";
import type { Finding } from "../verdict.js";
import type { AnyViolation, Violation } from "../violation.js";
import type { Visit } from "../visit/visit.js";

export interface Marks {
  readonly marks: readonly string[];
  /** They go by the steps, which say where the defect is only once they have been shrunk. */
  readonly needsShrinking?: boolean;
  readonly nodes?: readonly AnyNode[];
}

/** `topic` is what the case was about, such as a property, where a law has one case for each. */
export function marksOf(found: AnyViolation, topic: string | undefined): Marks {
  const { visit, fault, blames, identity } = found;
  if (identity) return { marks: identity.marks };
  if (!visit) return { marks: [topic ?? "the control"] };
  const violation = { ...found, visit };
  const acted = itemsActedOn(visit).at(-1);
  if (fault) return crashMarks(fault, visit, acted);
  // A user's law is one statement. Whichever step shows it to be false, and whatever line says so, it is one defect.
  if (violation.thrown) return { marks: ["the check"] };
  if (topic !== undefined) return { marks: [topic] };
  const { nodes, names } = blamedPlaces(violation);
  if (nodes.length > 0 && !(blames === "step" && acted)) return { marks: [...new Set(names)].sort(), nodes };
  if (acted) return { marks: [nameOfItem(acted)], nodes: [acted.node], needsShrinking: true };
  return { marks: [visit.run.host.has.builtPage ? "the control" : "the page"], needsShrinking: true };
}

/** Nothing, for a finding with neither a visit nor a topic. Reports then know it by its words. */
export function defectOf({ violation, topic }: Finding, host: Host): Defect | undefined {
  const { visit } = violation;
  if (!visit && topic === undefined) return undefined;
  const found = marksOf(violation, topic);
  const likeness = violation.identity?.likeness ?? (visit && likenessOf({ ...violation, visit }, found));
  return {
    marks: found.marks.map((mark) => host.redact(mark)),
    ...(likeness && { signature: signatureOf(likeness.map((part) => host.redact(part))) }),
  };
}

export function signatureOf(likeness: readonly string[]): string {
  return createHash("sha256").update(likeness.join("\n")).digest("hex").slice(0, 12);
}

export function itemsActedOn({ frames, failedStep }: Visit): (Action | Field)[] {
  return [...frames, failedStep].flatMap((taken) => taken?.item ?? []);
}

/** What must be the same on two pages for their failures to have one cause. */
function likenessOf({ visit, fault }: Violation, { marks, nodes = [] }: Marks): string[] | undefined {
  const [origin] = ownMethodsIn(fault?.frames ?? []);
  if (fault && origin) return [origin, withoutData(fault.message)];
  if (visit.run.host.has.builtPage || nodes.length === 0) return undefined;
  const steps = itemsActedOn(visit).map(nameOfItem);
  return [...marks, ...steps, withoutData(fault?.message ?? ""), ...new Set(nodes.map(surroundingsOf))];
}

/** Many handlers fail inside one helper, each for a reason of its own, so the outermost method counts too. */
function crashMarks(fault: Fault, visit: Visit, acted: Action | Field | undefined): Marks {
  const type = exceptionTypeIn(fault.message) ?? "a server error";
  const methods = ownMethodsIn(fault.frames);
  const [origin, caller] = [methods[0], methods.at(-1)];
  if (origin) return { marks: [`${type} in ${origin}${caller === origin ? "" : `, from ${caller}`}`] };
  if (!visit.failedStep) return { marks: [`${type} on opening`] };
  if (!acted) return { marks: [`${type} on any postback`] };
  return { marks: [`${type} at ${nameOfItem(acted)}`], nodes: [acted.node], needsShrinking: !visit.failedStep.item };
}

function blamedPlaces(violation: Violation): { nodes: readonly AnyNode[]; names: string[] } {
  const { visit, blames, at = [], changes = [], expected } = violation;
  const changed = linesOf(changes).map(({ node }) => node);
  const named = typeof blames === "object" && blames.length > 0 ? blames : changed.length === 0 && at;
  if (named) return { nodes: named, names: named.map(nameOfPlace) };
  const compared = [expected, visit.frames.at(-1)].flatMap((frame) => frame?.screen.document.root ?? []);
  const pages = [...new Set([...changed.map(rootOf), ...compared])].map(idsUnder);
  const nodes = [...new Set(changed.map((node) => partHolding(node, pages)))];
  return { nodes, names: nodes.map((node) => nameOfPart(node, pages)) };
}
