// Reads the validators that ASP.NET sets up in a page, as plain data. No script is ever run.
import type { Element } from "domhandler";
import { elementsUnder, isInside, shownText } from "../dom/dom.js";
import type { Field } from "../dom/model.js";
import type { PageDocument } from "../dom/read-document.js";
import type { Screen } from "../dom/screen.js";
import { type Expandos, expandosOn } from "../script/expandos.js";
import { clickHandlersOf } from "../script/handlers.js";
import { parseScript } from "../script/parse.js";
import { validatesGroup } from "../script/script-calls.js";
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

const UNOBTRUSIVE = "data-val-";

/** Validators hold their page's elements, so they are kept for as long as the page is. */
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
  const expandos = new Map([...expandosOn(document.scripts), ...(fromReplies ?? [])]);
  const areSwitched = document.scripts.mayCall("ValidatorEnable");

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
export function validatorsRunBy(screen: Screen, element: Element): Validator[] {
  const all = validatorsOn(screen);
  if (all.length === 0) return [];
  const handlers = [...clickHandlersOf(element), parseScript(element.attribs.onchange)];
  return all.filter(({ enabled, group }) => enabled && handlers.some((handler) => validatesGroup(handler, group)));
}
