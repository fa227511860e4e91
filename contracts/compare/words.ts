// What a visitor sees, in a form that does not depend on how a server marks it up.
import { closest, shownText } from "../page/dom/dom.js";
import type { Field } from "../page/dom/model.js";
import type { Line, View } from "../page/dom/view.js";

/** A word of text, or a whole action, field, link or image. */
export interface Word {
  /** What is compared. */
  readonly key: string;
  /** A field's label, which counts only where both pages give one. */
  readonly label?: string;
  readonly shown: string;
  readonly isText: boolean;
  readonly line: Line;
}

export const squeezed = (text: string): string => text.replace(/\s+/g, "");

export function wordsOf(view: View): Word[] {
  const fields = new Map(view.fields.map((field) => [field.node as Line["node"], field]));
  return view.lines.flatMap((line): Word[] => {
    const whole = (shown: string): Word[] => [{ key: `\0${squeezed(shown)}\0`, shown, isText: false, line }];
    const text = (content: string): Word[] =>
      content
        .split(" ")
        .filter(Boolean)
        .map((word) => ({ key: word, shown: word, isText: true, line }));
    const { href, alt } = "attribs" in line.node ? line.node.attribs : ({} as Record<string, string>);
    switch (line.kind) {
      case "look":
        return [];
      case "text":
        return text(line.text);
      case "action":
        return whole(line.text);
      case "field":
        return [fieldWord(line, fields.get(line.node) as Field)];
      // A jump within the page, such as "Skip Navigation Links", leads nowhere new.
      case "link":
        return href?.startsWith("#")
          ? text(shownText(line.node))
          : whole(line.text.slice(0, line.text.lastIndexOf('"') + 1));
      case "image":
        return alt?.trim() && !closest(line.node, ({ name }) => name === "a" || name === "button")
          ? whole(`image "${alt.trim()}"`)
          : [];
    }
  });
}

function fieldWord(line: Line, { label, multiple, choices, disabled }: Field): Word {
  const closed = disabled ? [] : choices.filter((choice) => choice.disabled).map((choice) => choice.label);
  const state =
    line.text + (multiple ? " (takes several)" : "") + (closed.length > 0 ? ` (disabled: ${closed.join(", ")})` : "");
  // Spaces inside a box are data.
  const key = `\0${choices.length > 0 ? squeezed(state) : state}\0`;
  return { key, label: squeezed(label), shown: label ? `${state}, labelled "${label}"` : state, isText: false, line };
}
