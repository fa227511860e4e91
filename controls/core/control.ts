import { type ClientIDMode, clientIDOf } from "./client-id.js";
import { ControlCollection } from "./control-collection.js";
import { ControlNode, describeControl, type Listener, node } from "./control-node.js";
import { NotOnPageError } from "./errors.js";
import type { builtInEvents, EmittedArgs, EmittedName, Emitter, EventsOf } from "./events.js";
import type { HtmlWriter } from "./html-writer.js";
import { announce } from "./lifecycle.js";
import { findByPath, idOf, pathOf, scopeOf } from "./naming.js";
import { applyOptions, type Options } from "./options.js";
import type { Page } from "./page.js";
import { context } from "./request-context.js";
import { StateBag } from "./state-bag.js";
import { allowsViewState, type ViewStateMode, wantsViewState } from "./view-state-mode.js";

export interface ControlEvents {
  init: undefined;
  load: undefined;
  preRender: undefined;
  unload: undefined;
  dataBinding: undefined;
}

const VALID_ID = /^[^\s$]*$/;

/** A node of the page's tree. Each request builds the tree anew; state is what carries over. */
export class Control {
  /**
   * Never set. A subclass adds its events to those of its base, and `on` and `emit` are checked against them:
   * `declare readonly eventTypes: Base["eventTypes"] & { picked: { index: number } }`.
   */
  declare readonly eventTypes: ControlEvents;
  declare readonly [builtInEvents]: ControlEvents;
  // Defining a class field is slow in a constructor that dozens of classes share, so these are assigned or inherited.
  declare readonly [node]: ControlNode;
  /** Values that survive postbacks, once set after init. */
  declare protected readonly viewState: StateBag;
  /** Whether this control and its children save view state. */
  declare enableViewState: boolean;
  /** Like `enableViewState`, but a child can turn view state on again under a parent that is "disabled". */
  declare viewStateMode: ViewStateMode;
  /** How `clientID` is made. "inherit" follows the naming container, and on a page it means "autoID". */
  declare clientIDMode: ClientIDMode;
  declare enableTheming: boolean;
  declare skinID: string;

  static {
    Object.assign(this.prototype, {
      enableViewState: true,
      viewStateMode: "inherit",
      clientIDMode: "inherit",
      enableTheming: true,
      skinID: "",
    });
  }

  constructor(options?: Options<Control>) {
    this[node] = new ControlNode(this);
    this.viewState = new StateBag();
    applyOptions(this, options);
  }

  get id(): string {
    return idOf(this[node]);
  }
  set id(value: string) {
    if (!VALID_ID.test(value)) throw new RangeError(`"${value}" is not a valid id: it cannot contain spaces or "$".`);
    this[node].id = value;
    const scope = scopeOf(this[node].parent);
    if (scope) scope.names = undefined;
  }

  /** The name in forms and postbacks: the ids of the naming containers and this control, joined by `$`. */
  get uniqueID(): string {
    return pathOf(this[node], "$");
  }
  /** The id in the HTML: the same, joined by `_`, unless `clientIDMode` says otherwise. */
  get clientID(): string {
    return clientIDOf(this[node]);
  }
  /** Override it to give children's ids a scope of their own. */
  get isNamingContainer(): boolean {
    return false;
  }
  get namingContainer(): Control | undefined {
    return scopeOf(this[node].parent)?.control;
  }
  get parent(): Control | undefined {
    return this[node].parent?.control;
  }
  get controls(): ControlCollection {
    return (this[node].collection ??= new ControlCollection(this[node]));
  }
  get isOnPage(): boolean {
    return this[node].page !== undefined;
  }

  get page(): Page {
    const page = this[node].page;
    if (!page)
      throw new NotOnPageError(
        `${describeControl(this)} is not on a page yet. Use its page from onInit onwards, or ask isOnPage first.`,
      );
    return page;
  }

  /** The control's own setting. Under a hidden parent it stays true, though nothing is rendered. */
  get visible(): boolean {
    return this.viewState.get("visible", true);
  }
  set visible(value: boolean) {
    this.viewState.set("visible", value);
  }

  /** Whether this control and all above it are enabled. */
  get isEnabled(): boolean {
    return this.parent?.isEnabled ?? true;
  }
  /** Whether this control saves view state, given its own settings and those above it. */
  get isViewStateEnabled(): boolean {
    const wanted = wantsViewState(this);
    if (wanted !== undefined) return wanted && allowsViewState(this);
    return this.enableViewState && (this.parent?.isViewStateEnabled ?? true);
  }

  get childControlsCreated(): boolean {
    return this[node].childrenCreated;
  }
  /** Setting it to false discards the children, so that the next access builds them again. */
  set childControlsCreated(value: boolean) {
    if (!value && this[node].childrenCreated) this.controls.clear();
    this[node].childrenCreated = value;
  }

  /**
   * Like `viewState`, but saved even when view state is off. Keep in it the little that the control cannot work
   * without.
   */
  protected get controlState(): StateBag {
    const own = this[node];
    if (!own.controlState) {
      own.controlState = new StateBag();
      if (this.viewState.isTrackingViewState) own.controlState.trackViewState();
    }
    return own.controlState;
  }

  protected get isTrackingViewState(): boolean {
    return this.viewState.isTrackingViewState;
  }

  on<Name extends keyof EventsOf<this> & string>(name: Name, listener: (args: EventsOf<this>[Name]) => unknown): this {
    const listeners = (this[node].listeners ??= new Map<string, readonly Listener[]>());
    const earlier = listeners.get(name);
    listeners.set(name, earlier ? [...earlier, listener] : [listener]);
    return this;
  }

  off<Name extends keyof EventsOf<this> & string>(name: Name, listener: (args: EventsOf<this>[Name]) => unknown): this {
    const listeners = this[node].listeners;
    listeners?.set(
      name,
      (listeners.get(name) ?? []).filter((other) => other !== listener),
    );
    return this;
  }

  ensureChildControls(): void {
    const own = this[node];
    if (own.childrenCreated || own.creatingChildren) return;
    own.creatingChildren = true;
    own.page?.[context]?.observer?.calling(this, "createChildControls");
    try {
      this.createChildControls();
      own.childrenCreated = true;
    } finally {
      own.creatingChildren = false;
    }
  }

  /**
   * Finds a control by id, or by a path of ids joined by `$`, in this control's naming scope. Letter case matters only
   * between ids that differ in nothing else.
   */
  findControl<Found extends Control = Control>(id: string): Found | undefined {
    this.ensureChildControls();
    const scope = scopeOf(this[node]);
    return scope && (findByPath(scope, id)?.control as Found | undefined);
  }

  /** Evaluates the bindings of this control and its children. */
  dataBind(): void {
    this.onDataBinding();
    for (const child of this.controls) child.dataBind();
  }

  renderControl(writer: HtmlWriter): void {
    if (!this.visible) return;
    this.render(writer);
    this[node].page?.[context]?.noteRendered(this);
  }

  /** For a helper that is generic over `keyof this["eventTypes"]`. */
  protected emit<Name extends keyof this["eventTypes"] & string>(name: Name, args: this["eventTypes"][Name]): void;
  /** Raises an event. Once a class declares events of its own in `eventTypes`, the name and arguments must fit. */
  protected emit<Declared, BuiltIn, Name extends string>(
    // Within a class the type `this` is unresolved, so its events are inferred from this parameter.
    this: Emitter<Declared, BuiltIn>,
    name: EmittedName<Declared, BuiltIn, Name>,
    ...args: EmittedArgs<Declared, BuiltIn, Name>
  ): void;
  protected emit(name: string, args?: unknown): void {
    const { listeners, page } = this[node];
    const serving = page?.[context];
    serving?.stopIfEnded();
    serving?.noteRaised(this, name, args);
    const toCall = listeners?.get(name);
    if (!toCall) return;
    for (const listener of toCall) {
      const result = listener(args as never);
      serving?.stopIfEnded(result);
    }
  }

  /** Offers an event to each control above, until one's `onBubbleEvent` returns true. */
  protected raiseBubbleEvent(source: Control, args: unknown): void {
    for (let above = this.parent; above && !above.onBubbleEvent(source, args);) above = above.parent;
  }

  protected onBubbleEvent(_source: Control, _args: unknown): boolean {
    return false;
  }

  /** Builds the children. It may run more than once in a request, so begin with `this.controls.clear()`. */
  protected createChildControls(): void {}

  protected recreateChildControls(): void {
    this.childControlsCreated = false;
    this.ensureChildControls();
  }

  /** Forgets the saved state of children not yet built, which must not reach children built from other data. */
  protected clearChildState(): void {
    this[node].waitingState = undefined;
  }

  protected onInit(): void {}
  protected onLoad(): void {}
  protected onPreRender(): void {}
  protected onUnload(): void {}
  protected onDataBinding(): void {
    announce(this[node], "dataBinding");
  }

  protected trackViewState(): void {
    this.viewState.trackViewState();
    this[node].controlState?.trackViewState();
  }

  protected saveViewState(): unknown {
    return this.viewState.saveViewState();
  }
  /** Runs on a postback, if `saveViewState` returned something other than `null` or `undefined`. */
  protected loadViewState(state: unknown): void {
    this.viewState.loadViewState(state);
  }
  protected saveControlState(): unknown {
    return this[node].controlState?.saveViewState();
  }
  protected loadControlState(state: unknown): void {
    this.controlState.loadViewState(state);
  }

  protected render(writer: HtmlWriter): void {
    this.renderChildren(writer);
  }

  protected renderChildren(writer: HtmlWriter): void {
    const children = this[node].children;
    if (children) for (const child of children) child.control.renderControl(writer);
  }
}
