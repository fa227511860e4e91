import { selectAll } from "css-select";
import { type AnyNode, type Document, type Element, isTag, isText } from "domhandler";
import { withoutCookieless } from "../wire/address.js";
import { closest, collapseSpace, hidesItself, rawText, shownText } from "./dom.js";
import { numberOf, takesClicks } from "./live-marks.js";
import { lookOf } from "./looks.js";
import { mainForm } from "./main-form.js";
import type { Field, Item, View } from "./model.js";
import { parsePage } from "./parse.js";
import { type PartialSettings, readPartialSettings } from "../wire/partial-settings.js";
import { isButton, labelOfClickable, readAction, scriptAction } from "./read-actions.js";
import { joinRadioGroup, readField } from "./read-fields.js";
import { onlyBrowses } from "../script/browsing.js";
import { PageScripts, runsAsScript } from "../script/page-scripts.js";
import { Revealed } from "../script/revealed.js";
import { readTimers, ticksOf, type Timers } from "../script/timers.js";
import { classesMovedByScript } from "../script/tree-view.js";

/** What one HTML text holds. It never changes, so tabs and runs share it. */
export interface PageDocument {
  readonly html: string;
  readonly root: Document;
  /** The form that carries the view state, or else the first one. */
  readonly form: Element | undefined;
  /** The address in the base element. */
  readonly base: string | undefined;
  /** What a visitor sees, in order, less the ignored regions. */
  readonly items: readonly Item[];
  /** Every field of the form, shown or not. */
  readonly fields: readonly Field[];
  /** Every field of any form, in order. */
  readonly inputs: readonly Field[];
  readonly elementsById: ReadonlyMap<string, Element>;
  /** The element with this id, unless it is in an ignored region. */
  watchedElement(id: string): Element | undefined;
  readonly repeatedIds: readonly string[];
  readonly scripts: PageScripts;
  readonly timers: Timers;
  /** Labels of things to click that need a script engine. */
  readonly scriptOnly: readonly string[];
  readonly partial: PartialSettings | undefined;
  /** Its views before any input, by region, as they are asked for. */
  readonly views: Map<string, View>;
  /** Where its form last resolved to. Parsing a URL costs as much as reading the fields. */
  resolved?: { readonly action: string; readonly base: string; readonly url: string };
}

/** Reads a page. `ignore` holds CSS selectors for regions that are left out of what the visitor sees and does. */
export function readDocument(html: string, ignore: readonly string[] = []): PageDocument {
  const root = parsePage(html);
  const ignored = new Set(ignore.flatMap((selector) => selectAll<AnyNode, Element>(selector, root)));
  const scripts = new PageScripts(html, root);
  const reader = new Reader(scripts, ignored);
  reader.visitAll(root.children, { shown: true, readsText: true, disabled: false });
  reader.labelFields();

  const { form, belongs } = mainForm(html, reader.forms, reader.fields);
  const isForeign = (item: Item): boolean =>
    (item.kind === "field" || (item.kind === "action" && !item.postBack && !item.byScript)) &&
    !belongs(item) &&
    !isAdrift(item.node);
  const timers = readTimers(reader.scripts);
  const watchedElement = (id: string): Element | undefined => {
    const element = reader.elementsById.get(id);
    return element && closest(element, (outer) => ignored.has(outer)) ? undefined : element;
  };
  return {
    html,
    root,
    form,
    base: reader.base,
    items: [...reader.items.filter((item) => !isForeign(item)), ...ticksOf(timers, watchedElement)],
    scripts,
    timers,
    watchedElement,
    fields: reader.fields.filter(belongs),
    inputs: reader.fields,
    elementsById: reader.elementsById,
    repeatedIds: reader.repeatedIds,
    scriptOnly: reader.scriptOnly,
    partial: readPartialSettings(reader.scripts),
    views: new Map(),
  };
}

/**
 * In a browser, script may work with what is in no form. A dialog is often moved out of its form, and back to submit.
 */
function isAdrift(element: Element): boolean {
  return numberOf(element) !== undefined && !closest(element, ({ name }) => name === "form");
}

interface Surroundings {
  readonly shown: boolean;
  /** False inside a link or button, whose text is its label. */
  readonly readsText: boolean;
  readonly disabled: boolean;
  readonly inDrawing?: boolean;
}

class Reader {
  readonly items: Item[] = [];
  readonly fields: Field[] = [];
  readonly forms: Element[] = [];
  readonly scripts: string[] = [];
  readonly scriptOnly: string[] = [];
  readonly elementsById = new Map<string, Element>();
  readonly repeatedIds: string[] = [];
  base: string | undefined;
  readonly #labels = new Map<string, Element>();
  readonly #radioGroups = new Map<string, Field>();
  readonly #ignored: ReadonlySet<Element>;
  readonly #page: PageScripts;
  readonly #revealed: Revealed;
  readonly #unknownClasses: ReadonlySet<string>;

  constructor(page: PageScripts, ignored: ReadonlySet<Element>) {
    this.#page = page;
    this.#revealed = new Revealed(page);
    this.#unknownClasses = classesMovedByScript(page);
    this.#ignored = ignored;
  }

  visitAll(nodes: readonly AnyNode[], around: Surroundings): void {
    for (const node of nodes) {
      if (isTag(node)) this.#visit(node, around);
      else if (around.shown && around.readsText && isText(node)) this.#show("text", node, collapseSpace(node.data));
    }
  }

  labelFields(): void {
    // One label may hold any number of inputs.
    const texts = new Map<Element, string>();
    const labelOf = (input: Element): string => {
      const { id = "", title, placeholder, "aria-label": spoken } = input.attribs;
      const label = this.#labels.get(id) ?? closest(input, (element) => element.name === "label");
      if (!label) return collapseSpace(spoken ?? title ?? placeholder ?? "");
      if (!texts.has(label)) texts.set(label, shownText(label));
      return texts.get(label) ?? "";
    };
    for (const field of this.fields) {
      if (field.role === "radio group")
        field.choices.forEach((choice, at) => (field.choices[at] = { ...choice, label: labelOf(choice.node) }));
      else if (field.role !== "hidden") field.label = labelOf(field.node);
    }
  }

  #visit(element: Element, outer: Surroundings): void {
    const { name, attribs } = element;
    if (name === "template" || name === "noscript") return;
    this.#index(element);
    const around = outer.shown && this.#hides(element) ? { ...outer, shown: false } : outer;
    const disabled = around.disabled || attribs.disabled !== undefined;
    if (around.shown) this.#revealed.note(element);
    else if (this.#revealed.isDefaultButton(element)) this.#offerByKey(element, disabled);
    if (around.shown && !around.inDrawing) this.#showLook(element);
    if (name === "select" || name === "textarea" || (name === "input" && !isButton(element)))
      return this.#addField(readField(element, disabled), around);
    if (around.shown && this.#readClickable(element, around, disabled))
      return this.visitAll(element.children, { ...around, readsText: false });
    if (name === "svg") return this.visitAll(element.children, { ...around, inDrawing: true });
    this.visitAll(element.children, name === "fieldset" ? { ...around, disabled } : around);
  }

  #hides(element: Element): boolean {
    return (hidesItself(element) && !this.#revealed.opensOnClick(element)) || this.#ignored.has(element);
  }

  #offerByKey(button: Element, disabled: boolean): void {
    const action = readAction(button, disabled, this.#page);
    if (typeof action === "object" && !closest(button, (outer) => this.#ignored.has(outer))) this.items.push(action);
  }

  #showLook(element: Element): void {
    this.#show("look", element, lookOf(element, this.#unknownClasses));
  }

  #index(element: Element): void {
    const { name, attribs } = element;
    if (attribs.id && !this.elementsById.has(attribs.id)) this.elementsById.set(attribs.id, element);
    else if (attribs.id && !closest(element, (outer) => this.#ignored.has(outer))) this.repeatedIds.push(attribs.id);
    if (name === "form") this.forms.push(element);
    else if (name === "base") this.base ??= attribs.href;
    else if (runsAsScript(element)) this.scripts.push(rawText(element));
    else if (name === "label" && attribs.for) this.#labels.set(attribs.for, element);
  }

  /** Returns whether the element's text has been taken as its label. */
  #readClickable(element: Element, around: Surroundings, disabled: boolean): boolean {
    const { name, attribs } = element;
    if (name === "img") this.#show("image", element, `"${attribs.alt ?? ""}" ${withoutCookieless(attribs.src ?? "")}`);
    const isLive = takesClicks(element) && !onlyBrowses(element);
    if (attribs.href === undefined && attribs.onclick === undefined && !isButton(element) && !isLive) return false;
    const read = readAction(element, disabled, this.#page);
    const action = isLive && typeof read !== "object" ? scriptAction(element, disabled) : read;
    const isLink = name === "a" && attribs.href !== undefined;
    if (typeof action === "object") this.items.push(action);
    else if (action === "script only") this.scriptOnly.push(labelOfClickable(element));
    if (typeof action !== "object" && around.readsText && (isLink || isButton(element))) {
      this.#show(
        "link",
        element,
        `"${labelOfClickable(element)}"${action ? "" : ` ${withoutCookieless(attribs.href ?? "")}`}`,
      );
    }
    return isLink || isButton(element);
  }

  #addField(field: Field, around: Surroundings): void {
    const group = field.role === "radio group" && field.name ? this.#radioGroups.get(field.name) : undefined;
    if (group) return joinRadioGroup(group, field);
    if (field.role === "radio group") this.#radioGroups.set(field.name, field);
    this.fields.push(field);
    if (!around.shown || field.role === "hidden") return;
    this.items.push(field);
    if (takesClicks(field.node)) this.items.push(scriptAction(field.node, field.disabled));
    if (field.node.name === "select") for (const { node } of field.choices) this.#showLook(node);
  }

  #show(kind: "text" | "look" | "image" | "link", node: AnyNode, text: string): void {
    if (text !== "") this.items.push({ kind, node, text });
  }
}
