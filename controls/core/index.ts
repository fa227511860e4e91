export type { ClientIDMode } from "./client-id.js";
export { CommandEventArgs } from "./command.js";
export { CompositeControl } from "./composite-control.js";
export { Control, type ControlEvents } from "./control.js";
export type { ControlCollection } from "./control-collection.js";
export { controlsUnder } from "./control-node.js";
export { oneOf, wholeNumber } from "./errors.js";
export { createHandler, type HandlerOptions } from "./handler.js";
export { type Attributes, HtmlWriter } from "./html-writer.js";
export { applyOptions, type Options } from "./options.js";
export { cultureOf, Page, type PageEvents } from "./page.js";
export type { PostBackDataHandler, PostBackEventHandler, PostData } from "./post-data.js";
export type { Session } from "./session.js";
export { StateBag, type StateManager } from "./state-bag.js";
export { StatefulCollection } from "./stateful-collection.js";
export { StatefulObject } from "./stateful-object.js";
export {
  type FontInfo,
  type GridLines,
  type HorizontalAlign,
  Style,
  TableItemStyle,
  TableStyle,
  type Unit,
  type VerticalAlign,
} from "./style.js";
export { Theme } from "./theme.js";
export { cssUrl, safeUrl, scriptString } from "./urls.js";
export type { ViewStateMode } from "./view-state-mode.js";
export { WebControl } from "./web-control.js";
