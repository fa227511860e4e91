import type { Control } from "./control.js";
import { type ControlNode, Stage } from "./control-node.js";
import { RequestEnded } from "./errors.js";
import { Offers } from "./offers.js";
import { handlesPostBackEvent, handlesPostData, type PostData } from "./post-data.js";
import type { Session } from "./session.js";

export const context: unique symbol = Symbol("context");

export const PHASES = [
  "construction",
  "preInit",
  "init",
  "initComplete",
  "loadState",
  "postData",
  "preLoad",
  "load",
  "leftoverPostData",
  "changeEvents",
  "postBackEvent",
  "loadComplete",
  "preRender",
  "preRenderComplete",
  "saveState",
  "render",
  "unload",
] as const;

export type Phase = (typeof PHASES)[number];

const RAISED_BY_ALL = new Set(["init", "load", "dataBinding", "preRender", "unload"]);

export interface PageRequest {
  readonly url: URL;
  /** Empty unless the request is a POST. */
  readonly form: PostData;
  /** Whether the browser asked for a partial update. */
  readonly isPartial: boolean;
  /** Called only by a page that uses its session. */
  session(): Session;
}

/** Lets a tool watch a request from the inside. */
export interface PageObserver {
  /** The one control whose lifecycle events it hears of even when nobody listens to them. */
  readonly subject: Control | undefined;
  entered(phase: Phase): void;
  /** One more control is about to be initialized. */
  initializing(): void;
  raised(control: Control, event: string, args: unknown): void;
  /** The runtime is about to call one of the control's hooks that raises no event. */
  calling(control: Control, hook: string): void;
  /** The postback named `target` as its cause; `control` is what answers to that name, if anything does. */
  dispatching(target: string, control: Control | undefined): void;
}

/** One part of a partial reply, sent as `length|type|id|content|`. */
export type DeltaEntry = readonly [type: string, id: string, content: string];

/** What the runtime gathers while it serves one request. */
export class RequestContext {
  readonly request: PageRequest;
  readonly observer: PageObserver | undefined;
  readonly isPostBack: boolean;
  readonly offers: Offers = new Offers();
  readonly scripts: Map<string, () => string> = new Map();
  /** Controls that must hear of the next postback even if it has no field of theirs. */
  readonly requirePostBack: Set<Control> = new Set();
  phase: Phase = "construction";
  /** The control that caused this postback, known from the change events onwards. */
  postBackSource: Control | undefined;
  /**
   * The unique ids of that control and those above it, nearest first, as they stood before any handler could rebuild
   * them.
   */
  readonly postBackPath: string[] = [];
  /** On a partial request, the events raised so far, for triggers to consult. */
  readonly raisedEvents: { readonly uniqueID: string; readonly event: string }[] = [];
  /** Controls that were taken off the page after their init, which are unloaded all the same. */
  readonly removed: Set<ControlNode> = new Set();
  redirectTo: string | undefined;
  /**
   * Set by a script manager. Called after rendering, for the entries of a partial reply other than the state fields.
   */
  partialReply: (() => DeltaEntry[]) | undefined;
  #ended: RequestEnded | undefined;

  constructor(request: PageRequest, isPostBack: boolean, observer: PageObserver | undefined) {
    this.request = request;
    this.isPostBack = isPostBack;
    this.observer = observer;
  }

  enter(phase: Phase): void {
    if (phase !== "unload") this.stopIfEnded();
    this.phase = phase;
    this.observer?.entered(phase);
  }

  redirect(url: string, endsRequest: boolean): void {
    // From unload onwards the reply is settled, and there is nothing left to end.
    if (this.phase === "unload") return;
    this.stopIfEnded();
    this.redirectTo = url;
    if (endsRequest) throw (this.#ended = new RequestEnded());
  }

  /**
   * Goes on ending the request if a listener or hook did not let the error through, because it caught it or is async.
   * `result` is what that function returned.
   */
  stopIfEnded(result?: unknown): void {
    const ended = this.#ended;
    if (!ended || this.phase === "unload") return;
    if (result instanceof Promise)
      result.catch((error: unknown) => {
        if (error !== ended) throw error;
      });
    throw ended;
  }

  hasReached(phase: Phase): boolean {
    return PHASES.indexOf(this.phase) >= PHASES.indexOf(phase);
  }

  noteRaised(control: Control, event: string, args: unknown): void {
    this.observer?.raised(control, event, args);
    if (this.request.isPartial && !RAISED_BY_ALL.has(event))
      this.raisedEvents.push({ uniqueID: control.uniqueID, event });
  }

  noteRemoved(removed: readonly ControlNode[]): void {
    if (this.phase === "unload") return;
    for (const one of removed) if (one.stage >= Stage.childrenInitialized) this.removed.add(one);
  }

  noteRendered(control: Control): void {
    if ((handlesPostBackEvent(control) || handlesPostData(control)) && control.isEnabled)
      this.offers.offerControl(control.uniqueID);
  }
}
