import type { Element } from "domhandler";
import { closest } from "../dom/dom.js";
import { listIn, nameOf, stringIn } from "../script/expressions.js";
import { scriptsMentioning } from "../script/page-scripts.js";
import { assignmentsTo, callsTo } from "../script/parse.js";

export interface NamedElement {
  readonly uniqueID: string;
  readonly clientID: string;
}

/** What the page told its PageRequestManager. */
export interface PartialSettings {
  readonly manager: string;
  /** The unique id of the master page, which client ids may leave out; or "". */
  readonly master: string;
  /**
   * Microsoft's script, which Mono ships too, sends disabled fields and bare line feeds. A page that has its own script
   * does as a form does.
   */
  readonly isMicrosoftScript: boolean;
  /** Mono's copy is from before 3.5 SP1, which added the `__ASYNCPOST` field. */
  readonly marksAsync: boolean;
  readonly panels: readonly (NamedElement & { readonly childrenAsTriggers: boolean })[];
  readonly asyncSources: readonly NamedElement[];
  readonly fullSources: readonly NamedElement[];
}

/**
 * ASP.NET 4 gives the lists to `_initialize`, each name followed by a client id. 3.5 and Mono give names alone to
 * `_updateControls`.
 */
export function readPartialSettings(texts: readonly string[]): PartialSettings | undefined {
  const scripts = scriptsMentioning(texts, "PageRequestManager");
  const [initialize] = scripts.flatMap((script) => callsTo(script, "PageRequestManager._initialize"));
  const manager = stringIn(initialize?.args[0]);
  if (!initialize || manager === undefined) return undefined;
  const paired = listIn(initialize.args[2]) !== undefined;
  const [updateControls] = scripts.flatMap((script) => callsTo(script, "_updateControls"));
  const [panels, asyncSources, fullSources] = paired ? initialize.args.slice(2) : (updateControls?.args ?? []);
  const managers = scripts.flatMap((script) => assignmentsTo(script, "PageRequestManager"));
  return {
    manager,
    master: stringIn(initialize.args[6]) ?? "",
    isMicrosoftScript: !managers.some(({ value }) => value.type === "ObjectExpression"),
    marksAsync: !isRenderedByMono(texts),
    panels: readPanels(listIn(panels) ?? [], paired),
    asyncSources: readNames(listIn(asyncSources) ?? [], paired),
    fullSources: readNames(listIn(fullSources) ?? [], paired),
  };
}

function isRenderedByMono(texts: readonly string[]): boolean {
  const name = "WebForm_Initialize";
  const calls = scriptsMentioning(texts, name).flatMap((script) => callsTo(script, name));
  return calls.some(({ args }) => nameOf(args[0]) === "window");
}

export function readNames(list: readonly string[], paired: boolean): NamedElement[] {
  return list.flatMap((uniqueID, at) =>
    (paired && at % 2 === 1) || uniqueID === ""
      ? []
      : [{ uniqueID, clientID: (paired && list[at + 1]) || uniqueID.replaceAll("$", "_") }],
  );
}

/** A panel's name starts with "t" or "f", for whether its children trigger it. */
export function readPanels(list: readonly string[], paired: boolean): PartialSettings["panels"] {
  const isName = (at: number): boolean => !paired || at % 2 === 0;
  const triggers = list.filter((entry, at) => isName(at) && entry !== "").map((entry) => entry.startsWith("t"));
  const names = readNames(
    list.map((entry, at) => (isName(at) ? entry.slice(1) : entry)),
    paired,
  );
  return names.map((panel, at) => ({ ...panel, childrenAsTriggers: triggers[at] === true }));
}

/**
 * The script manager's field for a script's postback, or `undefined` if it posts in full. Microsoft's script goes by the
 * target's own element, then by the triggers' names, then by the nearest naming container that has an element. What was
 * clicked comes last, so a row's link with a 4.x id posts as its grid does.
 */
export function partialTarget(
  settings: PartialSettings,
  target: string,
  clicked: Element,
  elementsById: ReadonlyMap<string, Element>,
): string | undefined {
  if (!settings.isMicrosoftScript) return partialSource(settings, target, clicked);
  const { master } = settings;
  const names = master && target.startsWith(`${master}$`) ? [target, target.slice(master.length + 1)] : [target];
  const firstElement = (candidates: readonly string[]): Element | undefined =>
    candidates.map((name) => elementsById.get(name.replaceAll("$", "_"))).find(Boolean);
  const own = firstElement(names);
  if (own) return sourceByElement(settings, target, own);
  if (isNamed(settings.asyncSources, target)) return `${settings.manager}|${target}`;
  if (isNamed(settings.fullSources, target)) return undefined;
  return sourceByElement(settings, target, firstElement(names.flatMap(containersOf)) ?? clicked);
}

/** The same for a submit button, and for any source on a page with a script of its own. */
export function partialSource(settings: PartialSettings, source: string, element: Element): string | undefined {
  if (isNamed(settings.fullSources, source)) return undefined;
  const isUnder = settings.asyncSources.some(({ uniqueID }) => `${source}$`.startsWith(`${uniqueID}$`));
  return sourceByElement(settings, source, element, isUnder);
}

const MAX_CONTAINERS = 250;

function isNamed(list: readonly NamedElement[], source: string): boolean {
  return list.some(({ uniqueID }) => uniqueID === source);
}

/** The nearest first. */
function containersOf(uniqueID: string): string[] {
  const parts = uniqueID.split("$", MAX_CONTAINERS).slice(0, -1);
  return parts.map((_, up) => parts.slice(0, parts.length - up).join("$"));
}

function sourceByElement(
  settings: PartialSettings,
  source: string,
  element: Element,
  isTrigger = false,
): string | undefined {
  const has = (list: readonly NamedElement[], { attribs }: Element): boolean =>
    list.some(({ clientID }) => clientID === attribs.id);
  // A trigger that renders no element of its own, such as a Repeater, is known by the ids of its children.
  const covers = (list: readonly NamedElement[], { attribs }: Element): boolean =>
    list.some(({ clientID }) => `${attribs.id}_`.startsWith(`${clientID}_`));
  const deciding = closest(
    element,
    (at) => covers(settings.fullSources, at) || covers(settings.asyncSources, at) || has(settings.panels, at),
  );
  if (
    deciding &&
    covers(settings.fullSources, deciding) &&
    !has(settings.asyncSources, deciding) &&
    !has(settings.panels, deciding)
  )
    return undefined;
  const panelElement = closest(element, (at) => has(settings.panels, at));
  const panel = settings.panels.find(({ clientID }) => clientID === panelElement?.attribs.id);
  if (panel?.childrenAsTriggers) return `${panel.uniqueID}|${source}`;
  return deciding || isTrigger ? `${settings.manager}|${source}` : undefined;
}
