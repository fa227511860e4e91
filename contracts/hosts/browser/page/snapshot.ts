/// <reference lib="dom" />
import type { LiveMarks } from "../../../page/dom/live-marks.js";
import type { FieldValue } from "../../../page/dom/model.js";
import type { Handlers } from "./handlers.js";
import type { Visibility } from "./sight.js";

/** An input that no longer holds what it first did. */
export interface ChangedInput {
  readonly at: number;
  readonly value: FieldValue;
  /** Whether it has changed since the last request. */
  readonly isUnsent: boolean;
}

export interface Snapshot {
  /** The live page. Inputs have the values that they were first seen with, and hidden fields those of now. */
  readonly html: string;
  readonly entries: readonly ChangedInput[];
}

export interface SnapshotOptions {
  readonly wasSent: boolean;
  /** False if the server wrote none, so that places on the page are the same with and without a browser. */
  readonly keepsTableBodies: boolean;
}

export interface Camera {
  take(sight: Visibility, options: SnapshotOptions): Snapshot;
  /** The element that had this number in the latest snapshot. */
  elementAt(at: number): HTMLElement;
}

export function makeCamera(marks: LiveMarks, handlers: Handlers): Camera {
  type Input = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;
  const VOID = /^(?:area|base|br|col|embed|hr|img|input|link|meta|param|source|track|wbr)$/;
  const EMPTIED = /^(?:style|noscript|template|iframe|noembed|noframes|xmp)$/;
  const [firstValues, sentValues] = [new WeakMap<Element, FieldValue>(), new WeakMap<Element, FieldValue>()];
  let numbered: Element[] = [];

  const escape = (text: string): string =>
    text.replace(/[&<"]/g, (sign) => (sign === "&" ? "&amp;" : sign === "<" ? "&lt;" : "&quot;"));
  const isInput = (element: Element): element is Input =>
    element instanceof HTMLInputElement
      ? !/^(?:hidden|button|submit|reset|image)$/.test(element.type)
      : element instanceof HTMLSelectElement || element instanceof HTMLTextAreaElement;
  const valueOf = (input: Input): FieldValue => {
    if (input instanceof HTMLSelectElement) return [...input.selectedOptions].map(({ index }) => index);
    if (input instanceof HTMLTextAreaElement) return input.value;
    if (input.type === "file") return input.files?.[0]?.name ?? "";
    return input.type === "checkbox" || input.type === "radio" ? input.checked : input.value;
  };

  const attributesOf = (element: Element): Map<string, string> => {
    const attributes = new Map([...element.attributes].map(({ name, value }) => [name, value]));
    const flag = (name: string, isSet: boolean): unknown =>
      isSet ? attributes.set(name, "") : attributes.delete(name);
    const first = firstValues.get(element);
    if (typeof first === "boolean") flag("checked", first);
    else if (typeof first === "string" && element.localName === "input") attributes.set("value", first);
    if (element instanceof HTMLOptionElement) {
      const chosen = firstValues.get(element.closest("select") ?? element);
      flag("selected", typeof chosen === "object" && chosen.includes(element.index));
    }
    // A form that was opened inside a table owns inputs that it does not hold.
    const form = Reflect.get(element, "form") as unknown;
    if (form instanceof HTMLFormElement && !form.contains(element))
      attributes.set("form", form.getAttribute("id") ?? "");
    return attributes;
  };

  const take = (sight: Visibility, { wasSent, keepsTableBodies }: SnapshotOptions): Snapshot => {
    const entries: ChangedInput[] = [];
    numbered = [];
    const noteValue = (input: Input): void => {
      const value = valueOf(input);
      if (!firstValues.has(input)) firstValues.set(input, value);
      if (wasSent || !sentValues.has(input)) sentValues.set(input, value);
      const isUnsent = String(value) !== String(sentValues.get(input));
      if (isUnsent || String(value) !== String(firstValues.get(input)))
        entries.push({ at: numbered.length, value, isUnsent });
    };
    const contentOf = (element: Element, isShown: boolean): string => {
      if (element.localName === "script") return (element.textContent ?? "").replace(/<\/script/gi, "<\\/script");
      if (element.localName === "textarea") return `\n${escape(String(firstValues.get(element)))}`;
      let html = "";
      for (let node = EMPTIED.test(element.localName) ? null : element.firstChild; node; node = node.nextSibling)
        html += node instanceof Element ? write(node, isShown) : node instanceof Text ? escape(node.data) : "";
      return html;
    };
    const write = (element: Element, isInShown: boolean): string => {
      // A form's inputs hide the form's own members by their names.
      const name = element instanceof HTMLFormElement ? "form" : element.localName;
      if (isInput(element)) noteValue(element);
      const attributes = attributesOf(element);
      const isShown = isInShown && !sight.hides(element);
      if (isShown) attributes.delete("hidden");
      else if (isInShown) attributes.set("hidden", "");
      const takesClicks = isShown && sight.takesClicks(element);
      if (takesClicks) attributes.set(marks.takesClicks, "");
      if (takesClicks || /^(?:a|area|button|input|select|textarea)$/.test(name) || attributes.has("onclick")) {
        attributes.set(marks.number, String(numbered.push(element) - 1));
        const events = handlers.attachedTo(element).join(" ");
        if (events) attributes.set(marks.handlers, events);
      }
      if (name === "tbody" && !keepsTableBodies && attributes.size === 0) return contentOf(element, isShown);
      const written = [...attributes].map(([key, value]) => ` ${key}="${escape(value)}"`).join("");
      return VOID.test(name) ? `<${name}${written}>` : `<${name}${written}>${contentOf(element, isShown)}</${name}>`;
    };
    return { html: write(document.documentElement, true), entries };
  };

  return { take, elementAt: (at) => numbered[at] as HTMLElement };
}
