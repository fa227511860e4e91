// The safety rules: what the kit may do on a page, and why it may not do the rest.
import type { Host, ScriptRules } from "../../hosts/host.js";
import { isWrite } from "../../page/actions/intent.js";
import { canPostBack, isForScriptAlone, isPlainForm } from "../../page/actions/ways-to-post.js";
import type { Action, Field } from "../../page/dom/model.js";
import type { Screen } from "../../page/dom/screen.js";
import { viewOf } from "../../page/dom/view.js";
import { kindOfItem } from "../../page/identity/families.js";
import { readRequest } from "../../page/script/requests.js";
import { samePage } from "../../page/wire/address.js";
import { isToPage } from "../../page/wire/submission.js";
import type { Submission } from "../../page/wire/transport.js";
import { type DeclaredIntents, Intents, isNamedBy } from "./intents.js";

export interface PermissionOptions extends DeclaredIntents {
  /** Actions and fields to leave alone. A string matches part of a label or name, in any case. */
  readonly avoid?: readonly (string | RegExp)[];
}

export class Permissions implements ScriptRules {
  readonly #host: Host;
  readonly #options: PermissionOptions;
  readonly #intents: Intents;
  readonly #runsScript: boolean;
  /** What only taking it has shown to be not allowed, with the reason. */
  readonly #heldBack = new Map<string, string>();

  constructor(host: Host, options: PermissionOptions, intents: Intents, runsScript: boolean) {
    this.#host = host;
    this.#options = options;
    this.#intents = intents;
    this.#runsScript = runsScript;
  }

  holdBack(item: Action | Field, reason: string): void {
    this.#heldBack.set(kindOfItem(item), reason);
  }

  /** Why the action may not be taken, or the field not be changed. */
  whyNot(item: Action | Field): string | undefined {
    const [{ has, allowsWrites, url: here }, intents] = [this.#host, this.#intents];
    if (isNamedBy(this.#options.avoid, item)) return "it is to be avoided";
    if (this.#heldBack.size > 0 && this.#heldBack.has(kindOfItem(item))) return this.#heldBack.get(kindOfItem(item));
    if (item.kind === "field" && !this.#runsScript && isForScriptAlone(item, has.builtPage))
      return "it has no name, and is never posted";
    if (has.builtPage) return undefined;
    if (intents.of(item) === "signs out") return "it looks like sign-out";
    if (allowsWrites) return undefined;
    if (intents.wasSeenToWrite(item)) return "it was seen to write, and writes are not allowed";
    if (isWrite(intents.of(item))) return "it looks like a write, and writes are not allowed";
    if (intents.maySaveEditor(item)) return "it may save an editor, and writes are not allowed";
    const target = item.kind === "action" ? item.url : item.postBack?.url;
    const staysHere =
      target === undefined || (URL.canParse(target, here) && samePage(new URL(target, here).href, here));
    return staysHere ? undefined : "it posts to another page, and writes are not allowed";
  }

  /** Why a postback with no cause cannot be made from this page. */
  whyNoIdle(screen: Screen): string | undefined {
    if (this.#host.has.builtPage) return undefined;
    if (!canPostBack(screen)) return "the page offers no way to post back";
    const submitsWrite = (action: Action): boolean => action.submits && isWrite(this.#intents.of(action));
    return !this.#host.allowsWrites && isPlainForm(screen) && viewOf(screen).actions.some(submitsWrite)
      ? "any post to a plain HTML form may submit it, and writes are not allowed"
      : undefined;
  }

  confirms(item: Action | Field): boolean {
    return this.#host.allowsWrites || this.#intents.isDeclaredHarmless(item);
  }

  refusal(submission: Submission, screen: Screen, item: Action | Field | undefined): string | undefined {
    if (this.#host.has.builtPage || (item && isItsPostback(submission, screen, item))) return undefined;
    const { names, purpose } = readRequest(submission, screen);
    const isListed = (option: keyof PermissionOptions): boolean =>
      names.some((name) => isNamedBy(this.#options[option], { label: "", name }));
    if (isListed("avoid")) return "its script sends a request that is to be avoided";
    if (purpose === "signs out") return "its script sends a request that looks like sign-out";
    if (this.#host.allowsWrites) return undefined;
    if (isListed("isWrite")) return "its script sends a write, and writes are not allowed";
    if (purpose === "reads" || isListed("notWrite") || (item && this.confirms(item))) return undefined;
    return purpose === "writes"
      ? "its script sends what looks like a write, and writes are not allowed"
      : "its script posts to another address, and writes are not allowed";
  }
}

/** The postback that the item's markup promised. It was judged before the step was taken. */
function isItsPostback({ url, fields }: Submission, screen: Screen, item: Action | Field): boolean {
  if (item.kind === "action" && item.byScript) return false;
  const named = new Map(fields);
  const { postBack, name } = item;
  const isItsOwn = named.get("__EVENTTARGET")
    ? named.get("__EVENTTARGET") === postBack?.target && (named.get("__EVENTARGUMENT") ?? "") === postBack?.argument
    : item.kind === "action" && (named.has(name) || named.has(`${name}.x`));
  return isItsOwn && isToPage(url, screen);
}
