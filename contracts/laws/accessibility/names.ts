import type { Element } from "domhandler";
import {
  assume,
  closest,
  collapseSpace,
  elementsUnder,
  Frame,
  hidesItself,
  isInside,
  shownText,
  typeOf,
} from "../kit.js";

/** These are named by their own value or image, or are not shown. */
const NEEDS_NO_LABEL = new Set(["hidden", "submit", "reset", "button", "image"]);

function takesInput(element: Element): boolean {
  const isInput =
    element.name === "input" ? !NEEDS_NO_LABEL.has(typeOf(element)) : /^(?:select|textarea)$/.test(element.name);
  return isInput && !closest(element, hidesItself);
}

/** Nothing, if it has no label. One that is blank may be so because of the data. */
function visibleLabelOf(input: Element, labels: readonly Element[]): string | undefined {
  const { id } = input.attribs;
  const own = labels.filter((label) => (label.attribs.for ? label.attribs.for === id : isInside(input, label)));
  return own.length > 0 ? own.map(shownText).join(" ").trim() : undefined;
}

export function misnamedInput(elements: readonly Element[], { screen }: Frame): string | undefined {
  const inputs = elements.filter(takesInput);
  assume(inputs.length > 0);
  const labels = elementsUnder(screen.document.root).filter(({ name }) => name === "label");
  for (const input of inputs) {
    const { name, id, title = "", "aria-label": spoken = "", "aria-labelledby": others = "" } = input.attribs;
    const [which, visible] = [`The ${input.name} "${name ?? id ?? ""}"`, visibleLabelOf(input, labels)];
    if (visible === undefined && [spoken, others, title].join("").trim() === "") return `${which} has no name.`;
    if (visible && spoken !== "" && !collapseSpace(spoken).toLowerCase().includes(visible.toLowerCase()))
      return `${which} is labelled "${visible}", and its aria-label makes that "${spoken}".`;
  }
  return undefined;
}
