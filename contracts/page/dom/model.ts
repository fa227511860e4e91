import type { AnyNode, Element } from "domhandler";

/** A call of `__doPostBack`, however the script spells it. */
export interface PostBack {
  readonly target: string;
  readonly argument: string;
  /** Where a cross-page postback goes. */
  readonly url?: string;
  /** Whether the script puts the id of the element in `__LASTFOCUS`. */
  readonly tracksFocus?: boolean;
}

/** Something to click that posts the form or, in a browser, runs script; or a timer that posts by itself. */
export interface Action {
  readonly kind: "action";
  readonly role: "link" | "button" | "timer";
  readonly node: Element;
  readonly label: string;
  /** The event target, or the name of a submit button. */
  readonly name: string;
  readonly disabled: boolean;
  /** Set when script posts the form; a plain submit button has none. */
  readonly postBack: PostBack | undefined;
  /** Whether the browser sends the button's own name, whatever its script does first. */
  readonly submits: boolean;
  /** Where the form goes, if not to its usual place. */
  readonly url: string | undefined;
  /** Whether its script asks the visitor first, with `confirm()`. */
  readonly asks: boolean;
  /** Hidden fields that its script fills in. */
  readonly sets?: Readonly<Record<string, string>>;
  /** Whether only a browser can tell what a click does, since its markup promises no postback. */
  readonly byScript?: boolean;
  /** Whether it is the button of a file input. In a browser, a click attaches a small file. */
  readonly attaches?: boolean;
}

export interface Choice {
  readonly node: Element;
  readonly label: string;
  readonly value: string;
  readonly disabled: boolean;
  readonly postBack: PostBack | undefined;
}

export type FieldRole =
  | "text box"
  | "text area"
  | "password box"
  | "file input"
  | "check box"
  | "drop-down"
  | "list box"
  | "radio group"
  | "hidden";

/** Text, whether a box is ticked, or the positions of the chosen options. */
export type FieldValue = string | boolean | readonly number[];

export interface Field {
  readonly kind: "field";
  readonly role: FieldRole;
  readonly node: Element;
  readonly name: string;
  label: string;
  /** The value that the server sent. */
  initial: FieldValue;
  disabled: boolean;
  readonly readOnly: boolean;
  readonly multiple: boolean;
  readonly choices: Choice[];
  /** Set when a change posts back by itself. */
  readonly postBack: PostBack | undefined;
  /** Whether a change asks the visitor first, with `confirm()`. In a radio group, any button's may. */
  asks: boolean;
}

/** What a visitor sees but cannot post with. A "look" is an element's class, style and similar attributes. */
export interface Content {
  readonly kind: "text" | "look" | "image" | "link";
  readonly node: AnyNode;
  readonly text: string;
}

export type Item = Action | Field | Content;

/** One thing that a visitor sees. Two lines are the same when their text is. */
export interface Line {
  readonly kind: Item["kind"];
  readonly text: string;
  readonly node: AnyNode;
}

/** What a visitor sees and can do, without generated names or hidden state, so that pages can be compared. */
export interface View {
  readonly lines: readonly Line[];
  /** Equal for equal views. */
  readonly signature: string;
  readonly actions: readonly Action[];
  readonly fields: readonly Field[];
}
