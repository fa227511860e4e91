import type { AnyNode, FunctionDeclaration } from "acorn";
import type { Element, ParentNode } from "domhandler";
import { elementsUnder, rawText } from "../dom/dom.js";
import { stringIn } from "./expressions.js";
import { scriptInUrl } from "./handlers.js";
import { callsTo, parseScript, returnedBy, type Script } from "./parse.js";

const RUNS = /^(?:|module|(?:text|application)\/(?:x-)?(?:java|ecma)script)$/;

/** Whether it is a script element that a browser runs. Others hold data or templates. */
export function runsAsScript({ name, attribs }: Element): boolean {
  return name === "script" && RUNS.test(attribs.type?.trim().toLowerCase() ?? "");
}

/** Those of the scripts that have the text anywhere. The others are not parsed. */
export function scriptsMentioning(texts: readonly string[], text: string): Script[] {
  return texts.filter((script) => script.includes(text)).map(parseScript);
}

/** The scripts of one page. Nothing is looked for or parsed until a question needs it. */
export class PageScripts {
  readonly #html: string;
  readonly #root: ParentNode;
  #blocks: readonly string[] | undefined;
  readonly #returned = new Map<string, readonly (AnyNode | undefined)[] | undefined>();

  constructor(html: string, root: ParentNode) {
    this.#html = html;
    this.#root = root;
  }

  /** The text of each script element that runs. */
  get blocks(): readonly string[] {
    return (this.#blocks ??= elementsUnder(this.#root).filter(runsAsScript).map(rawText));
  }

  blocksMentioning(text: string): Script[] {
    return this.#html.includes(text) ? scriptsMentioning(this.blocks, text) : [];
  }

  /** What a function that the page declares may return, or `undefined` if it declares none of that name. */
  returnedByFunction(name: string): readonly (AnyNode | undefined)[] | undefined {
    // Each row of a long grid may ask about the same function.
    if (!this.#returned.has(name)) {
      const isNamed = (node: AnyNode): node is FunctionDeclaration =>
        node.type === "FunctionDeclaration" && node.id?.name === name && !node.async && !node.generator;
      const declaration = this.blocksMentioning(name)
        .flatMap(({ nodes }) => nodes.filter(isNamed))
        .at(-1);
      this.#returned.set(name, declaration && returnedBy(declaration.body.body));
    }
    return this.#returned.get(name);
  }

  /**
   * Whether anything on the page may call the function. Control libraries keep such a call in a string or in an
   * attribute of their own, to run it later, so those count too.
   */
  mayCall(name: string): boolean {
    if (!this.#html.includes(name)) return false;
    const attributes = elementsUnder(this.#root).flatMap(({ attribs }) => Object.values(attribs));
    const texts = [...this.blocks, ...attributes.map((value) => scriptInUrl(value) ?? value)];
    const holdsCall = (node: AnyNode): boolean => stringIn(node)?.includes(`${name}(`) === true;
    return scriptsMentioning(texts, name).some(
      (script) => !script.isComplete || callsTo(script, name).length > 0 || script.nodes.some(holdsCall),
    );
  }
}
