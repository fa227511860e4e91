import { UnsavableStateError } from "./errors.js";
import type { Control } from "./control.js";
import { controlsUnder, describeControl, type SavedControl } from "./control-node.js";
import { EarlierOffers, type Offers, type SavedOffer } from "./offers.js";
import type { PageRequest } from "./request-context.js";
import { serialize, UnserializableError } from "./serializer.js";
import { signatureOf, type StateSigner } from "./state-signer.js";

/** What `__VIEWSTATE` holds. */
export interface PageState {
  tree?: SavedControl;
  requirePostBack?: string[];
}

export interface StateFields {
  readonly __VIEWSTATE: string;
  readonly __EVENTVALIDATION: string;
}

/** What a postback brings from the previous response, or `undefined` if the request is no postback. */
export function readPageState(
  request: PageRequest,
  signer: StateSigner,
): { state: PageState; offered: EarlierOffers } | undefined {
  const { form, url } = request;
  if (!form.has("__VIEWSTATE") && !form.has("__EVENTTARGET")) return undefined;
  const viewState = form.get("__VIEWSTATE") ?? "";
  const state = signer.open("__VIEWSTATE", url.pathname, viewState) as PageState;
  const offers = signer.open("__EVENTVALIDATION", signatureOf(viewState), form.get("__EVENTVALIDATION") ?? "");
  return { state, offered: new EarlierOffers(offers as SavedOffer[]) };
}

export function serializePageState(page: Control, state: PageState): string {
  try {
    return serialize(state);
  } catch (error) {
    if (!(error instanceof UnserializableError)) throw error;
    throw blame(page) ?? new TypeError(`The page's state cannot be saved: it holds ${error.message}.`);
  }
}

export function sealPageState(
  request: PageRequest,
  signer: StateSigner,
  serialized: string,
  offers: Offers,
): StateFields {
  const viewState = signer.seal("__VIEWSTATE", request.url.pathname, serialized);
  // Signing the offers with the state's signature keeps one response's offers from being used with another's state.
  const validation = signer.seal("__EVENTVALIDATION", signatureOf(viewState), JSON.stringify(offers.save()));
  return { __VIEWSTATE: viewState, __EVENTVALIDATION: validation };
}

/** Finds whose value it was. Only a failed save pays for this second pass. */
function blame(page: Control): Error | undefined {
  for (const control of controlsUnder(page)) {
    try {
      if (control.isViewStateEnabled) serialize(control["saveViewState"]());
      serialize(control["saveControlState"]());
    } catch (error) {
      if (!(error instanceof UnserializableError)) throw error;
      const key = error.path.slice(0, 6).join(".");
      return new UnsavableStateError(
        `${describeControl(control)} cannot save its state: ${key ? `the key "${key}" holds` : "it is"} ${error.message}.`,
      );
    }
  }
  return undefined;
}
