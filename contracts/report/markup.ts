/** Text that is already HTML or XML. */
export class Markup {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

export type MarkupContent = Markup | string | number | false | undefined | readonly MarkupContent[];

/** XML 1.0 has no way to write these, not even as references. */
const NOT_IN_XML = /[^\P{Cc}\t\n\r]|[\p{Cs}\ufffe\uffff]/gu;

const ESCAPES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
};

function encode(text: string): string {
  return text.replace(NOT_IN_XML, "\ufffd").replace(/[&<>"']/g, (character) => ESCAPES[character] ?? character);
}

function render(content: MarkupContent): string {
  if (content instanceof Markup) return content.text;
  if (typeof content === "object") return content.map(render).join("");
  return content === false || content === undefined ? "" : encode(String(content));
}

/** A template whose values are encoded, so that no text becomes markup by oversight. */
export function markup(parts: TemplateStringsArray, ...values: MarkupContent[]): Markup {
  return new Markup(parts.map((part, at) => part + render(values[at])).join(""));
}
