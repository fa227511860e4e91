import { Control } from "../core/control.js";
import { oneOf } from "../core/errors.js";
import type { HtmlWriter } from "../core/html-writer.js";
import { applyOptions, type Options } from "../core/options.js";

const MODES = ["encode", "passThrough"] as const;
export type LiteralMode = (typeof MODES)[number];

/** Text with no element around it. It is encoded unless `mode` is "passThrough". */
export class Literal extends Control {
  constructor(options?: Options<Literal>) {
    super();
    applyOptions(this, options);
  }

  get text(): string {
    return this.viewState.get("text", "");
  }
  set text(value: string) {
    this.viewState.set("text", value);
  }
  get mode(): LiteralMode {
    return this.viewState.get<LiteralMode>("mode", "encode");
  }
  set mode(value: LiteralMode) {
    this.viewState.set("mode", oneOf("mode", value, MODES));
  }

  protected override render(writer: HtmlWriter): void {
    if (this.mode === "encode") writer.text(this.text);
    else writer.raw(this.text);
  }
}

/** The same as `new Literal({ text })`, but quicker, for text that is added to each row. */
export function literalOf(text: string): Literal {
  const literal = new Literal();
  literal.text = text;
  return literal;
}
