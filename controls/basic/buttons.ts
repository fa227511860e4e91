import { CommandEventArgs } from "../core/command.js";
import type { ControlEvents } from "../core/control.js";
import type { builtInEvents } from "../core/events.js";
import type { HtmlWriter } from "../core/html-writer.js";
import { applyOptions, type Options } from "../core/options.js";
import type { PostBackEventHandler } from "../core/post-data.js";
import { WebControl } from "../core/web-control.js";

export interface ButtonEvents extends ControlEvents {
  click: undefined;
  command: CommandEventArgs;
}

/** What buttons share: a click raises `click`, then `command`, which bubbles. */
export abstract class ButtonControl extends WebControl implements PostBackEventHandler {
  declare readonly eventTypes: ButtonEvents;
  declare readonly [builtInEvents]: ButtonEvents;

  get text(): string {
    return this.viewState.get("text", "");
  }
  set text(value: string) {
    this.viewState.set("text", value);
  }
  get commandName(): string {
    return this.viewState.get("commandName", "");
  }
  set commandName(value: string) {
    this.viewState.set("commandName", value);
  }
  get commandArgument(): string {
    return this.viewState.get("commandArgument", "");
  }
  set commandArgument(value: string) {
    this.viewState.set("commandArgument", value);
  }

  raisePostBackEvent(_argument: string): void {
    this.onClick();
    this.onCommand(new CommandEventArgs(this.commandName, this.commandArgument, this));
  }

  protected onClick(): void {
    this.emit("click");
  }

  protected onCommand(args: CommandEventArgs): void {
    this.emit("command", args);
    this.raiseBubbleEvent(this, args);
  }
}

export class Button extends ButtonControl {
  constructor(options?: Options<Button>) {
    super();
    applyOptions(this, options);
  }

  protected override get tagName(): string {
    return "input";
  }

  protected override addAttributesToRender(writer: HtmlWriter): void {
    writer.addAttribute("type", "submit");
    writer.addAttribute("name", this.uniqueID);
    writer.addAttribute("value", this.text);
    if (this.isEnabled) this.page.registerForEventValidation(this, "");
    else writer.addAttribute("disabled", true);
    super.addAttributesToRender(writer);
  }
}

export class LinkButton extends ButtonControl {
  constructor(options?: Options<LinkButton>) {
    super();
    applyOptions(this, options);
  }

  protected override get tagName(): string {
    return "a";
  }

  protected override addAttributesToRender(writer: HtmlWriter): void {
    super.addAttributesToRender(writer);
    if (this.isEnabled) writer.addAttribute("href", this.page.getPostBackClientHyperlink(this));
  }

  protected override renderContents(writer: HtmlWriter): void {
    writer.text(this.text);
    super.renderContents(writer);
  }
}

/** Gives a button its text and its command. It is quicker than options, for buttons that are built for each row. */
export function withCommand<Made extends ButtonControl>(
  button: Made,
  text: string,
  name: string,
  argument: string,
): Made {
  button.text = text;
  button.commandName = name;
  button.commandArgument = argument;
  return button;
}
