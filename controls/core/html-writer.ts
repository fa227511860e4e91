/** `true` writes a bare flag such as `checked`; `false`, `null` and `undefined` write nothing. */
export type AttributeValue = string | number | boolean | null | undefined;
export type Attributes = Readonly<Record<string, AttributeValue>>;

const VOID_ELEMENTS = new Set([
  "area",
  "base",
  "br",
  "col",
  "embed",
  "hr",
  "img",
  "input",
  "link",
  "meta",
  "source",
  "track",
  "wbr",
]);
const ENTITIES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
};
/** The same, by character code. */
const ESCAPES = Array.from({ length: 128 }, (_, code) => ENTITIES[String.fromCharCode(code)]);
const NAME = /^[a-z][\w:.-]*$/i;
/** What would let a value end its declaration and begin another. */
const LEAVES_DECLARATION = /[;{}<>\\]|\/\*/;

/** A loop is several times faster here than `replace` with a function, and every text and attribute comes through. */
export function encodeHtml(given: string | number): string {
  const text = typeof given === "string" ? given : String(given);
  let encoded = "";
  let copied = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    const escape = code < ESCAPES.length ? ESCAPES[code] : undefined;
    if (escape === undefined) continue;
    encoded += text.slice(copied, at) + escape;
    copied = at + 1;
  }
  return copied === 0 ? text : encoded + text.slice(copied);
}

/** Builds HTML. Everything but `raw()` is encoded. */
export class HtmlWriter {
  #html = "";
  #attributes = "";
  #classes = "";
  #styles = "";
  readonly #open: string[] = [];

  text(text: string | number): void {
    if (text !== "") this.#html += encodeHtml(text);
  }
  raw(html: string): void {
    this.#html += html;
  }

  /** Adds an attribute to the next tag. Several `class` or `style` values are joined. */
  addAttribute(name: string, value: AttributeValue): void {
    if (value == null || value === false) return;
    const text = value === true ? name : encodeHtml(value);
    if (name === "class") this.#classes += this.#classes && text ? ` ${text}` : text;
    else if (name === "style") this.#styles += text === "" || text.endsWith(";") ? text : `${text};`;
    else this.#attributes += `${attributeOpening(name)}${text}"`;
  }

  /**
   * Adds a declaration to the next tag's style. An empty value, or one that would add a second declaration, is left
   * out.
   */
  addStyleAttribute(name: string, value: string): void {
    if (value !== "" && !LEAVES_DECLARATION.test(value)) this.#styles += `${checked(name)}:${encodeHtml(value)};`;
  }

  renderBeginTag(tag: string, attributes?: Attributes): void {
    if (attributes) for (const name in attributes) this.addAttribute(name, attributes[name]);
    const { bare, opening, closing, end } = markupOf(tag);
    if (this.#classes) this.#attributes += ` class="${this.#classes}"`;
    if (this.#styles) this.#attributes += ` style="${this.#styles}"`;
    this.#html += this.#attributes === "" ? bare : opening + this.#attributes + closing;
    this.#attributes = this.#classes = this.#styles = "";
    this.#open.push(end);
  }

  renderEndTag(): void {
    const end = this.#open.pop();
    if (end === undefined) throw new Error("renderEndTag() was called with no tag open.");
    this.#html += end;
  }

  /** A whole element, holding text or whatever `content` writes. */
  element(tag: string, attributes?: Attributes, content?: string | (() => void)): void {
    this.renderBeginTag(tag, attributes);
    if (typeof content === "function") content();
    else if (content !== undefined) this.text(content);
    this.renderEndTag();
  }

  toString(): string {
    return this.#html;
  }
}

interface TagMarkup {
  readonly bare: string;
  readonly opening: string;
  readonly closing: string;
  readonly end: string;
}

/** A page has few kinds of tag and writes each many times. The limit is for one whose tag names come from data. */
const knownTags = new Map<string, TagMarkup>();
const MAX_KNOWN_NAMES = 200;

function markupOf(tag: string): TagMarkup {
  const known = knownTags.get(tag);
  if (known) return known;
  const [opening, closing, end] = VOID_ELEMENTS.has(tag)
    ? [`<${checked(tag)}`, " />", ""]
    : [`<${checked(tag)}`, ">", `</${tag}>`];
  const markup = { bare: opening + closing, opening, closing, end };
  if (knownTags.size < MAX_KNOWN_NAMES) knownTags.set(tag, markup);
  return markup;
}

/** The same goes for attributes, whose names then need to be checked only once. */
const knownAttributes = new Map<string, string>();

function attributeOpening(name: string): string {
  const known = knownAttributes.get(name);
  if (known !== undefined) return known;
  const opening = ` ${checked(name)}="`;
  if (knownAttributes.size < MAX_KNOWN_NAMES) knownAttributes.set(name, opening);
  return opening;
}

function checked(name: string): string {
  if (!NAME.test(name)) throw new RangeError(`"${name}" is not a valid name for a tag, attribute or style.`);
  return name;
}
