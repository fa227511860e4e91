/// <reference lib="dom" />
import type { FieldValue } from "../../../page/dom/model.js";
import type { Clock } from "./clock.js";
import type { Handlers } from "./handlers.js";
import type { Hands } from "./hands.js";
import type { Visibility } from "./sight.js";
import type { Camera, Snapshot, SnapshotOptions } from "./snapshot.js";

/** What the page tells the kit unasked. */
export type Signal = { readonly cookie: string } | { readonly declined: string };

/** What the kit can ask of a page. `confirms` is the answer to its questions until the next step. */
export interface Remote {
  loaded(): Promise<void>;
  /** Without a value it is a click. False if the element is behind a dialog. */
  act(at: number, value: FieldValue | null, confirms: boolean): boolean;
  postBack(target: string): void;
  /** Lets widgets put their state in the form, as they do before any postback. */
  prepareToPost(): void;
  runTimers(atLeast: number): Promise<void>;
  snapshot(options: SnapshotOptions): Snapshot;
  mark(at: number | null): void;
  forget(): void;
}

export interface Parts {
  readonly horizon: number;
  readonly clock: Clock;
  readonly handlers: Handlers;
  readonly camera: Camera;
  readonly hands: Hands;
  readonly lookAtPage: (handlers: Handlers) => Visibility;
}

/** Nothing that a page opens, in any frame, may wait for a person. Gives the way to set the answer to questions. */
export function answerDialogs(signal: (signal: Signal) => void): (confirms: boolean) => void {
  let answer = false;
  const ask = (question: unknown): boolean => {
    if (!answer) signal({ declined: String(question) });
    return answer;
  };
  // A page may go on to use the window that it opened.
  const standIn = (): Window | null => {
    const frame = document.createElement("iframe");
    frame.hidden = true;
    return document.head.appendChild(frame).contentWindow;
  };
  const prompt = (question: unknown, suggested?: string): string | null =>
    ask(question) ? suggested || "Mango" : null;
  Object.assign(window, { alert() {}, print() {}, close() {}, confirm: ask, prompt, open: standIn });
  return (confirms) => void (answer = confirms);
}

/** The cookies that count are the client's, so it must hear of those that script sets. */
export function reportCookies(signal: (signal: Signal) => void): void {
  const cookies = Object.getOwnPropertyDescriptor(Document.prototype, "cookie") as PropertyDescriptor;
  Object.defineProperty(Document.prototype, "cookie", {
    ...cookies,
    set(this: Document, cookie: unknown) {
      cookies.set?.call(this, cookie);
      signal({ cookie: String(cookie) });
    },
  });
}

export function makeRemote(parts: Parts, setAnswer: (confirms: boolean) => void): Remote {
  const { horizon, clock, handlers, camera, hands, lookAtPage } = parts;
  const page = window as {
    Sys?: { UI?: { _Timer?: { prototype: { _doPostback: () => void } } } };
    navigation?: EventTarget;
    __doPostBack?: (target: string, argument: string) => void;
    WebForm_OnSubmit?: () => unknown;
  };
  const loaded = new Promise<void>((resolve) => {
    window.addEventListener("pageshow", () => resolve());
    // A page that leaves while it loads never finishes.
    page.navigation?.addEventListener("navigate", (event) => {
      if (!(event as { destination?: { sameDocument: boolean } }).destination?.sameDocument) resolve();
    });
  });
  return {
    loaded: () => loaded,
    act(at, value, confirms) {
      const element = camera.elementAt(at);
      if (hands.isCovered(element)) return false;
      setAnswer(confirms);
      clock.allow(horizon);
      if (value === null) hands.click(element);
      else hands.enter(element, value);
      return true;
    },
    postBack(target) {
      clock.allow(horizon);
      setTimeout(() => page.__doPostBack?.(target, ""));
    },
    prepareToPost() {
      try {
        page.WebForm_OnSubmit?.();
      } catch {
        // This postback is the kit's own, so what goes wrong here is not something that a visitor did.
      }
    },
    runTimers(atLeast) {
      // The tick of an ASP.NET Timer is a step of its own.
      const timer = page.Sys?.UI?._Timer?.prototype;
      if (timer) timer._doPostback = () => undefined;
      clock.allow(atLeast);
      return clock.run();
    },
    snapshot: (options) => camera.take(lookAtPage(handlers), options),
    mark: (at) => hands.mark(at === null ? undefined : camera.elementAt(at)),
    forget() {
      sessionStorage.clear();
      window.name = "";
    },
  };
}
