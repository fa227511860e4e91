// A configuration file as a tree that can be changed, and written back with its elements on the lines that they had.
import { SaxesParser } from "saxes";

export class XmlElement {
  name: string;
  attributes: Record<string, string>;
  content: (XmlElement | string)[] = [];
  /** Where it was read from. An element that the kit adds has neither. */
  file = "";
  line = 0;

  constructor(name: string, attributes: Record<string, string> = {}) {
    this.name = name;
    this.attributes = { ...attributes };
  }

  get children(): XmlElement[] {
    return this.content.filter((node) => typeof node !== "string");
  }

  get text(): string {
    return this.content.map((node) => (typeof node === "string" ? node : node.text)).join("");
  }

  /** The elements at a path of names, such as "system.web/pages". */
  all(path: string): XmlElement[] {
    const step = (found: XmlElement[], name: string): XmlElement[] =>
      found.flatMap((element) => element.children.filter((child) => child.name === name));
    return path.split("/").reduce(step, [this]);
  }

  /** The first element at the path, which is added if there is none. */
  ensure(path: string): XmlElement {
    const step = (parent: XmlElement, name: string): XmlElement => parent.all(name)[0] ?? parent.add(name);
    return path.split("/").reduce(step, this);
  }

  add(name: string, attributes: Record<string, string> = {}): XmlElement {
    const child = new XmlElement(name, attributes);
    this.content.push(child);
    return child;
  }

  remove(unwanted: readonly XmlElement[]): void {
    this.content = this.content.filter((node) => typeof node === "string" || !unwanted.includes(node));
  }

  descendants(): XmlElement[] {
    return this.children.flatMap((child) => [child, ...child.descendants()]);
  }
}

/** The message quotes nothing of the file, which holds passwords. */
export class MalformedXml extends Error {
  constructor(file: string, line: number, column: number) {
    super(`${file} is not well-formed XML: see line ${line}, column ${column}.`);
  }
}

export function parseXml(text: string, file: string): XmlElement {
  const parser = new SaxesParser();
  const document = new XmlElement("");
  const open = [document];
  let line = 0;
  parser.on("error", () => {
    throw new MalformedXml(file, parser.line, parser.column);
  });
  // The parser has read one character past the name, which may have been the end of the line.
  parser.on("opentagstart", () => (line = parser.column === 0 ? parser.line - 1 : parser.line));
  parser.on("opentag", ({ name, attributes }) => {
    open.push(Object.assign((open.at(-1) as XmlElement).add(name, attributes), { file, line }));
  });
  parser.on("closetag", () => open.pop());
  parser.on("text", (words) => open.at(-1)?.content.push(words));
  parser.on("cdata", (words) => open.at(-1)?.content.push(words));
  parser.write(text).close();
  return document.children[0] as XmlElement;
}

/** ASP.NET's messages about the copy then name the lines of the original. */
export function writeXml(root: XmlElement): string {
  let xml = "";
  let line = 1;
  const write = (element: XmlElement): void => {
    for (; element.file === root.file && line < element.line; line++) xml += "\n";
    const attributes = Object.entries(element.attributes).map(([name, value]) => ` ${name}="${escape(value)}"`);
    xml += `<${element.name}${attributes.join("")}`;
    const isLayout = (node: XmlElement | string): boolean => typeof node === "string" && node.trim() === "";
    const content = element.content.filter((node) => !isLayout(node));
    xml += content.length === 0 ? "/>" : ">";
    for (const node of content) {
      if (typeof node === "string") xml += escape(node);
      else write(node);
    }
    if (content.length > 0) xml += `</${element.name}>`;
  };
  write(root);
  return xml;
}

function escape(text: string): string {
  return text.replace(/[&<>"\r\n\t]|[^\0-\x7f]/gu, (character) => `&#${character.codePointAt(0)};`);
}
