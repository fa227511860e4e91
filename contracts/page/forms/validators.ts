// Reads the validators that ASP.NET sets up in a page, as plain data. No script is ever run.
import type { Element } from "domhandler";
import { elementsUnder, isInside, scriptsUnder, shownText } from "../dom/dom.js";
import type { Field } from "../dom/model.js";
import type { PageDocument } from "../dom/read-document.js";
import type { Screen } from "../dom/screen.js";
import { callArguments, scriptInUrl } from "../script/script-calls.js";
import type { Format } from "./validator-values.js";

export type Rule =
  | { readonly kind: "required"; readonly initial: string }
  | { readonly kind: "range"; readonly format: Format; readonly min: string; readonly max: string }
  | {
      readonly kind: "compare";
      readonly format: Format;
      readonly operator: string;
      /** Another field, or a constant. */
      readonly to: Field | string;
    }
  | { readonly kind: "pattern"; readonly pattern: string }
  /** Only a script engine or the server can tell what it wants. */
  | { readonly kind: "custom" };

export interface Validator {
  readonly node: Element;
  readonly rule: Rule;
  /** A custom validator need not have one. */
  readonly field: Field | undefined;
  readonly group: string;
  readonly enabled: boolean;
  /** Whether the server found it broken in the request that rendered it. */
  readonly failedOnServer: boolean;
  readonly message: string;
}

/** The properties that script gives to elements, by id and then by name in lower case. */
export type Expandos = ReadonlyMap<string, Readonly<Record<string, string>>>;

const UNOBTRUSIVE = "data-val-";
const VARIABLE = /\bvar\s+([\p{L}\p{N}_$]+)\s*=\s*document\.all\s*\?\s*document\.all\s*\[\s*["']([^"']+)["']/gu;
const ASSIGNMENT = /(?<![\p{L}\p{N}_$.])([\p{L}\p{N}_$]+)\.(\w+)\s*=\s*("(?:[^"\\\n]|\\.)*")\s*;/gu;
const REFERENCE = /^document\.getElementById\s*\(\s*["']([^"']+)["']\s*\)\s*(?:\[\s*["'](\w+)["']\s*\]|\.(\w+))$/;

const READ = new WeakMap<PageDocument, { readonly expandos: Expandos | undefined; readonly found: Validator[] }>();

/** The validators that run in the browser, in the order of the page. */
export function validatorsOn({ document, expandos }: Screen): readonly Validator[] {
  const known = READ.get(document);
  if (known && known.expandos === expandos) return known.found;
  const found = expandos || /evaluationfunction/i.test(document.html) ? readValidators(document, expandos) : [];
  READ.set(document, { expandos, found });
  return found;
}

function readValidators(document: PageDocument, fromReplies: Expandos | undefined): Validator[] {
  const elements = elementsUnder(document.root);
  const script = scriptsUnder(document.root).join("\n");
  const expandos = new Map([...expandosIn(script), ...(fromReplies ?? [])]);
  const areSwitched = /\bValidatorEnable\s*\(/.test(document.html);

  return elements.flatMap((node): Validator[] => {
    const settings = expandos.get(node.attribs.id ?? "") ?? settingsIn(node);
    if (!settings?.evaluationfunction) return [];
    const field = fieldOf(document, settings.controltovalidate);
    const rule = ruleOf(settings, document);
    if (!field && rule.kind !== "custom") return [];
    // A page that switches validators by script does so for the fields that it hides or disables.
    const isSwitchedOff = areSwitched && field !== undefined && (field.disabled || !document.items.includes(field));
    return [
      {
        node,
        rule,
        field,
        group: settings.validationgroup ?? "",
        enabled: settings.enabled !== "False" && !isSwitchedOff,
        failedOnServer: settings.isvalid === "False",
        message: settings.errormessage ?? node.children.map(shownText).join(" ").trim(),
      },
    ];
  });
}

/** Unobtrusive validation writes data attributes, and the legacy rendering mode bare ones. */
function settingsIn({ attribs }: Element): Readonly<Record<string, string>> | undefined {
  if (attribs.evaluationfunction !== undefined) return attribs;
  if (attribs["data-val"] !== "true") return undefined;
  const prefixed = Object.entries(attribs).filter(([name]) => name.startsWith(UNOBTRUSIVE));
  return Object.fromEntries(prefixed.map(([name, value]) => [name.slice(UNOBTRUSIVE.length), value]));
}

function expandosIn(script: string): Expandos {
  const ids = new Map([...script.matchAll(VARIABLE)].map(([, variable, id]) => [variable, id]));
  return collect([...script.matchAll(ASSIGNMENT)].map(([, variable, name, value]) => [ids.get(variable), name, value]));
}

/** A partial reply gives all the properties of each validator that it renders anew. */
export function expandosAfter(
  earlier: Expandos | undefined,
  entries: readonly { readonly type: string; readonly id: string; readonly content: string }[],
): Expandos | undefined {
  const given = collect(
    entries
      .filter(({ type }) => type === "expando")
      .map(({ id: reference, content }) => {
        const [, id, quoted, dotted] = REFERENCE.exec(reference) ?? [];
        return [id, quoted ?? dotted, content];
      }),
  );
  return given.size === 0 ? earlier : new Map([...(earlier ?? []), ...given]);
}

function collect(assignments: readonly (readonly (string | undefined)[])[]): Expandos {
  const expandos = new Map<string, Record<string, string>>();
  for (const [id, name, literal] of assignments) {
    const [value] = callArguments(`(${literal})`, /\(/) ?? [];
    if (id && name && typeof value === "string") expandos.set(id, { ...expandos.get(id), [name.toLowerCase()]: value });
  }
  return expandos;
}

/** The id of a radio button list is that of the element around its buttons. */
function fieldOf({ elementsById, inputs }: PageDocument, id: string | undefined): Field | undefined {
  const element = id === undefined ? undefined : elementsById.get(id);
  return element && inputs.find(({ node }) => isInside(node, element));
}

function ruleOf(settings: Readonly<Record<string, string>>, document: PageDocument): Rule {
  // Mono does not say how its culture writes decimals, but it writes the bounds that way.
  const bounds = [settings.minimumvalue, settings.maximumvalue, settings.valuetocompare];
  const format: Format = {
    type: settings.type ?? "String",
    decimal: settings.decimalchar ?? (bounds.some((bound) => bound?.includes(",")) ? "," : "."),
    group: settings.groupchar ?? ",",
    groupSize: Number(settings.groupsize ?? 0),
    digits: Number(settings.digits ?? 2),
    dateOrder: settings.dateorder ?? "mdy",
    cutoffYear: Number(settings.cutoffyear ?? 2029),
  };
  switch (settings.evaluationfunction) {
    case "RequiredFieldValidatorEvaluateIsValid":
      return { kind: "required", initial: settings.initialvalue ?? "" };
    case "RangeValidatorEvaluateIsValid":
      return { kind: "range", format, min: settings.minimumvalue ?? "", max: settings.maximumvalue ?? "" };
    case "CompareValidatorEvaluateIsValid": {
      const to = fieldOf(document, settings.controltocompare) ?? settings.valuetocompare ?? "";
      return { kind: "compare", format, operator: settings.operator ?? "Equal", to };
    }
    case "RegularExpressionValidatorEvaluateIsValid":
      return { kind: "pattern", pattern: settings.validationexpression ?? "" };
    default:
      return { kind: "custom" };
  }
}

/** The validators that a click on the element runs, or a change of it. */
export function validatorsRunBy(screen: Screen, { attribs }: Element): Validator[] {
  const all = validatorsOn(screen);
  if (all.length === 0) return [];
  const script = [attribs.onclick, attribs.onchange, scriptInUrl(attribs.href)].join(";");
  const groups = groupsIn(script);
  return all.filter(({ enabled, group }) => enabled && (groups.includes(group) || groups.includes(EVERY_GROUP)));
}

const EVERY_GROUP = Symbol("every group");

function groupsIn(script: string): unknown[] {
  const [deferred] = callArguments(script, /\bsetTimeout\s*\(/) ?? [];
  const options = callArguments(script, /\bWebForm_PostBackOptions\s*\(/);
  const mono = callArguments(script, /\bWebForm_DoPostback\s*\(/);
  // HTML buttons, and authors' own handlers, call it directly.
  const direct = callArguments(script, /\bPage_ClientValidate\s*\(/);
  return [
    ...(typeof deferred === "string" ? groupsIn(deferred) : []),
    ...(options?.[2] === "true" ? [options[3]] : []),
    ...(mono?.[4] === "true" ? [mono[7]] : []),
    ...(direct ? [direct.length === 0 ? EVERY_GROUP : direct[0]] : []),
  ];
}
