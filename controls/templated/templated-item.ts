import { displayIndex } from "../core/client-id.js";
import { CommandEventArgs } from "../core/command.js";
import { Control } from "../core/control.js";
import type { DataItemContainer } from "../data/templates.js";

/** The first four stand for a record. */
export type ItemType =
  | "item"
  | "alternatingItem"
  | "selectedItem"
  | "editItem"
  | "header"
  | "footer"
  | "separator"
  | "insertItem"
  | "emptyItem"
  | "emptyData"
  | "groupSeparator";

/** One use of a template. It scopes the names of what the template built, and renders nothing of its own. */
export class TemplatedItem extends Control implements DataItemContainer {
  readonly itemType: ItemType;
  /** The place in `items`. A separator has the index of the item before it; other parts have -1. */
  readonly itemIndex: number;
  readonly dataItem: unknown;

  constructor(itemType: ItemType, itemIndex = -1, dataItem: unknown = undefined) {
    super();
    this.itemType = itemType;
    this.itemIndex = itemIndex;
    this.dataItem = dataItem;
  }

  override get isNamingContainer(): boolean {
    return true;
  }
  get [displayIndex](): number {
    return this.itemIndex;
  }

  protected override onBubbleEvent(_source: Control, args: unknown): boolean {
    if (!(args instanceof CommandEventArgs)) return false;
    this.raiseBubbleEvent(this, new ItemCommandEventArgs(this, args));
    return true;
  }
}

/** A command, and the item that it came from. */
export class ItemCommandEventArgs extends CommandEventArgs {
  readonly item: TemplatedItem;

  constructor(item: TemplatedItem, command: CommandEventArgs) {
    super(command.commandName, command.commandArgument, command.commandSource);
    this.item = item;
  }
}
