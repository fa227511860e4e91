import { applyOptions, type Options } from "../core/options.js";
import { StatefulCollection } from "../core/stateful-collection.js";
import { StatefulObject } from "../core/stateful-object.js";

export const owner: unique symbol = Symbol("owner");
/** Whether the item itself was selected. Its list decides what that comes to, as when only one item can be. */
export const marked: unique symbol = Symbol("marked");

/** The list's side of an item's `selected`. */
export interface ItemOwner {
  added(item: ListItem): void;
  isSelected(item: ListItem): boolean;
  setSelected(item: ListItem, selected: boolean): void;
}

export class ListItem extends StatefulObject {
  [owner]: ItemOwner | undefined = undefined;

  constructor(options?: Options<ListItem>);
  constructor(text: string, value?: string);
  constructor(given?: Options<ListItem> | string, value?: string) {
    super();
    if (typeof given !== "string") applyOptions(this, given);
    else {
      this.text = given;
      if (value !== undefined) this.value = value;
    }
  }

  /** Default: the value. */
  get text(): string {
    return this.viewState.get("text", this.viewState.get("value", ""));
  }
  set text(value: string) {
    this.viewState.set("text", String(value));
  }
  /** Default: the text. */
  get value(): string {
    return this.viewState.get("value", this.viewState.get("text", ""));
  }
  set value(value: string) {
    this.viewState.set("value", String(value));
  }
  /** The visitor can neither choose a disabled item nor untick it. */
  get enabled(): boolean {
    return this.viewState.get("enabled", true);
  }
  set enabled(value: boolean) {
    this.viewState.set("enabled", value);
  }

  get selected(): boolean {
    return this[owner]?.isSelected(this) ?? this[marked];
  }
  set selected(value: boolean) {
    if (this[owner]) this[owner].setSelected(this, value);
    else this[marked] = value;
  }

  get [marked](): boolean {
    return this.viewState.get("selected", false);
  }
  set [marked](value: boolean) {
    if (value !== this[marked]) this.viewState.set("selected", value);
  }
}

/** A list's items. It takes items, strings, and objects such as `{ text, value }`. */
export class ListItemCollection extends StatefulCollection<ListItem, string | Options<ListItem>> {
  [owner]: ItemOwner | undefined = undefined;

  findByValue(value: string): ListItem | undefined {
    return [...this].find((item) => item.value === value);
  }
  findByText(text: string): ListItem | undefined {
    return [...this].find((item) => item.text === text);
  }

  override removeAt(index: number): void {
    this.#release(this.at(index));
    super.removeAt(index);
  }

  override clear(): void {
    for (const item of this) this.#release(item);
    super.clear();
  }

  protected override createItem(): ListItem {
    return new ListItem();
  }

  protected override toItem(given: string | Options<ListItem> | ListItem): ListItem {
    if (given instanceof ListItem) return given;
    if (typeof given === "string") return new ListItem(given);
    if (typeof given === "object" && given !== null) return new ListItem(given);
    throw new TypeError(
      `A list item must be a ListItem, a string or an object such as { text, value }, but it was ${String(given)}.`,
    );
  }

  protected override onAdded(item: ListItem): void {
    item[owner] = this[owner];
    this[owner]?.added(item);
  }

  #release(item: ListItem | undefined): void {
    if (item && item[owner] === this[owner]) item[owner] = undefined;
  }
}
