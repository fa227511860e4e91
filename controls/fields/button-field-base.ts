import { Button, type ButtonControl, LinkButton, withCommand } from "../basic/buttons.js";
import { oneOf } from "../core/errors.js";
import { DataControlField } from "./data-control-field.js";

const BUTTON_TYPES = ["link", "button"] as const;
export type ButtonType = (typeof BUTTON_TYPES)[number];

/** What the fields made of command buttons share. */
export abstract class ButtonFieldBase extends DataControlField {
  get buttonType(): ButtonType {
    return this.viewState.get<ButtonType>("buttonType", "link");
  }
  set buttonType(value: ButtonType) {
    this.setProperty("buttonType", oneOf("buttonType", value, BUTTON_TYPES));
  }

  protected override get showsHeaderByDefault(): boolean {
    return false;
  }

  /** Its command's argument is the index of its row. */
  protected createButton(text: string, commandName: string, rowIndex: number): ButtonControl {
    const button = this.buttonType === "link" ? new LinkButton() : new Button();
    return withCommand(button, text, commandName, String(rowIndex));
  }
}
