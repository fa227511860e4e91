/// <reference lib="dom" />
import type { FieldValue } from "../../../page/dom/model.js";

export interface SampleFile {
  readonly name: string;
  readonly type: string;
  readonly base64: string;
}

export interface Hands {
  /** Whether a dialog's backdrop lies over the element. */
  isCovered(element: HTMLElement): boolean;
  click(element: HTMLElement): void;
  enter(element: HTMLElement, value: FieldValue): void;
  /** Outlines the element, in place of any other. */
  mark(element: HTMLElement | undefined): void;
}

/**
 * Does what a visitor does, with the events that go with it. Whatever asks for a file gets the first that it accepts.
 */
export function makeHands(files: readonly SampleFile[]): Hands {
  const centre = (element: HTMLElement): { clientX: number; clientY: number } => {
    element.scrollIntoView({ block: "center", inline: "center", behavior: "instant" });
    const { left, top, width, height } = element.getBoundingClientRect();
    return { clientX: left + width / 2, clientY: top + height / 2 };
  };
  const tell = (element: Element, type: string): boolean => element.dispatchEvent(new Event(type, { bubbles: true }));
  const press = (element: Element, type: string, key: string): boolean => {
    const code = key.toUpperCase().charCodeAt(0);
    return element.dispatchEvent(new KeyboardEvent(type, { bubbles: true, cancelable: true, key, keyCode: code }));
  };

  const click = (element: HTMLElement): void => {
    const at = { ...centre(element), bubbles: true, cancelable: true, view: window, detail: 1 };
    for (const type of ["pointerover", "mouseover", "pointerdown", "mousedown"])
      element.dispatchEvent(type.startsWith("pointer") ? new PointerEvent(type, at) : new MouseEvent(type, at));
    element.focus();
    element.dispatchEvent(new PointerEvent("pointerup", at));
    for (const type of ["mouseup", "click", "mouseout"]) element.dispatchEvent(new MouseEvent(type, at));
  };
  const type = (box: HTMLInputElement | HTMLTextAreaElement, text: string): void => {
    // Handlers take Enter and other such keys for commands.
    const key = text === "" ? "\b" : (/[a-z\d](?=[^a-z\d]*$)/i.exec(text)?.[0] ?? "a");
    box.focus();
    press(box, "keydown", key);
    box.value = text;
    tell(box, "input");
    press(box, "keyup", key);
    tell(box, "change");
    box.blur();
  };
  const choose = (list: HTMLSelectElement, chosen: readonly number[]): void => {
    list.focus();
    for (const option of list.options) option.selected = chosen.includes(option.index);
    tell(list, "input");
    tell(list, "change");
  };

  const attach = (input: HTMLInputElement): void => {
    const wanted = input.accept.toLowerCase().split(/\s*,\s*/);
    const fits = ({ name, type }: SampleFile): boolean =>
      wanted.some(
        (one) => one === type || one === type.replace(/\/.*/, "/*") || (one[0] === "." && name.endsWith(one)),
      );
    const { name, type, base64 } = files.find(fits) ?? (files[0] as SampleFile);
    const chosen = new DataTransfer();
    chosen.items.add(new File([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))], name, { type }));
    input.files = chosen.files;
    tell(input, "input");
    tell(input, "change");
  };
  const takeOverChooser = (event: Event): void => {
    const input = event.target;
    if (!(input instanceof HTMLInputElement) || input.type !== "file") return;
    event.preventDefault();
    setTimeout(() => attach(input));
  };
  window.addEventListener("click", takeOverChooser, true);

  let outline: Animation | undefined;
  return {
    click,
    enter(element, value) {
      if (typeof value === "string") type(element as HTMLInputElement, value);
      else if (typeof value === "object") choose(element as HTMLSelectElement, value);
      else if ((element as HTMLInputElement).checked !== value) click(element);
    },
    isCovered(element) {
      const { clientX, clientY } = centre(element);
      const isBackdrop = (over: Element): boolean => {
        const { width, height } = over.getBoundingClientRect();
        const floats = ["fixed", "absolute"].includes(getComputedStyle(over).position);
        return floats && !over.contains(element) && width >= 0.9 * innerWidth && height >= 0.9 * innerHeight;
      };
      const stack = document.elementsFromPoint(clientX, clientY);
      const isInert = !element.closest("dialog:modal") && document.querySelector("dialog:modal") !== null;
      return isInert || stack.slice(0, Math.max(0, stack.indexOf(element))).some(isBackdrop);
    },
    mark(element) {
      outline?.cancel();
      if (element) centre(element);
      // An animation changes nothing that the page, or a snapshot, could notice.
      outline = element?.animate({ outline: "4px solid #e0115f", outlineOffset: "2px" }, { fill: "forwards" });
    },
  };
}
