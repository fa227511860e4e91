import { node } from "./control-node.js";
import { renderDelta, renderDocument, stateEntries } from "./document.js";
import { RequestEnded } from "./errors.js";
import { HtmlWriter } from "./html-writer.js";
import {
  initRecursive,
  loadRecursive,
  loadStateRecursive,
  preRenderRecursive,
  saveStateRecursive,
  unloadRecursive,
} from "./lifecycle.js";
import type { EarlierOffers } from "./offers.js";
import { Page } from "./page.js";
import { type PageState, readPageState, sealPageState, serializePageState } from "./page-state.js";
import { Postback } from "./postback.js";
import { context, type PageObserver, type PageRequest, RequestContext } from "./request-context.js";
import type { StateSigner } from "./state-signer.js";

export type PageReply =
  | { readonly kind: "document" | "delta"; readonly body: string }
  | { readonly kind: "redirect"; readonly location: string };

/** Serves one request, synchronously. State is checked before the page is built, so a refusal runs none of its code. */
export function servePage(
  createPage: () => Page,
  request: PageRequest,
  signer: StateSigner,
  observer?: PageObserver,
): PageReply {
  const previous = readPageState(request, signer);
  const serving = new RequestContext(request, previous !== undefined, observer);
  serving.enter("construction");
  const page = createPage();
  if (!(page instanceof Page)) throw new TypeError("The page factory must return a Page.");
  if (page[context])
    throw new Error("The page factory returned a page that has already served a request. Build a new one each time.");
  page[context] = serving;
  let reply: PageReply;
  try {
    initialize(page, serving);
    load(page, serving, previous);
    preRender(page, serving);
    reply = redirectOf(serving) ?? render(page, serving, signer, previous?.offered);
  } catch (error) {
    const redirect = error instanceof RequestEnded ? redirectOf(serving) : undefined;
    if (!redirect) {
      unloadAfterError(page, serving);
      throw error;
    }
    reply = redirect;
  }
  serving.enter("unload");
  unload(page, serving);
  // Rendering may have asked for a redirect too.
  return redirectOf(serving) ?? reply;
}

function redirectOf({ redirectTo }: RequestContext): PageReply | undefined {
  return redirectTo === undefined ? undefined : { kind: "redirect", location: redirectTo };
}

function initialize(page: Page, serving: RequestContext): void {
  serving.enter("preInit");
  serving.stopIfEnded(page["onPreInit"]());
  page["emit"]("preInit");
  serving.enter("init");
  initRecursive(page[node]);
  serving.enter("initComplete");
  serving.stopIfEnded(page["onInitComplete"]());
  page["emit"]("initComplete");
}

function load(page: Page, serving: RequestContext, previous: ReturnType<typeof readPageState>): void {
  const postback = previous && new Postback(page, serving, previous.offered, previous.state.requirePostBack ?? []);
  if (postback) {
    serving.enter("loadState");
    if (previous.state.tree) loadStateRecursive(page[node], previous.state.tree);
    serving.enter("postData");
    postback.loadPostData();
  }
  serving.enter("preLoad");
  serving.stopIfEnded(page["onPreLoad"]());
  page["emit"]("preLoad");
  serving.enter("load");
  loadRecursive(page[node]);
  if (postback) {
    serving.enter("leftoverPostData");
    postback.loadPostData();
    postback.validateCause();
    serving.enter("changeEvents");
    postback.raiseChangeEvents();
    serving.enter("postBackEvent");
    postback.raisePostBackEvent();
  }
  serving.enter("loadComplete");
  serving.stopIfEnded(page["onLoadComplete"]());
  page["emit"]("loadComplete");
}

function preRender(page: Page, serving: RequestContext): void {
  serving.enter("preRender");
  preRenderRecursive(page[node]);
  serving.enter("preRenderComplete");
  serving.stopIfEnded(page["onPreRenderComplete"]());
  page["emit"]("preRenderComplete");
}

function render(
  page: Page,
  serving: RequestContext,
  signer: StateSigner,
  offeredBefore: EarlierOffers | undefined,
): PageReply {
  serving.enter("saveState");
  const state: PageState = {};
  const tree = saveStateRecursive(page[node]);
  if (tree) state.tree = tree;
  if (serving.requirePostBack.size > 0)
    state.requirePostBack = Array.from(serving.requirePostBack, (control) => control.uniqueID);
  const serialized = serializePageState(page, state);
  serving.stopIfEnded(page["onSaveStateComplete"]());
  page["emit"]("saveStateComplete");

  serving.enter("render");
  const writer = new HtmlWriter();
  page.renderControl(writer);
  const partialReply = serving.request.isPartial ? serving.partialReply : undefined;
  // What a partial reply does not replace stays in the browser, and so stays on offer.
  if (partialReply && offeredBefore) serving.offers.include(offeredBefore.saved);
  const fields = sealPageState(serving.request, signer, serialized, serving.offers);
  return partialReply
    ? { kind: "delta", body: renderDelta([...partialReply(), ...stateEntries(fields)]) }
    : { kind: "document", body: renderDocument(page, serving, fields, writer.toString()) };
}

function unload(page: Page, serving: RequestContext): void {
  // One that was added again is unloaded with its new parent.
  for (const removed of serving.removed) if (!removed.parent) unloadRecursive(removed);
  unloadRecursive(page[node]);
}

function unloadAfterError(page: Page, serving: RequestContext): void {
  // The observer is not told, so that it keeps the phase in which the page failed.
  serving.phase = "unload";
  try {
    unload(page, serving);
  } catch {
    // The first error is the cause, and one from cleaning up after it would only hide it.
  }
}
