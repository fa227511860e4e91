// The rules for writes, applied to what a page does by itself in a browser.
import type { Action, Field } from "../../page/dom/model.js";
import type { Screen } from "../../page/dom/screen.js";
import { isToPage } from "../../page/wire/submission.js";
import type { Submission } from "../../page/wire/transport.js";
import type { ScriptRules } from "../../hosts/host.js";
import { readRequest } from "../../page/script/requests.js";
import { isNamedBy } from "./intents.js";
import type { Run } from "./run.js";

export function scriptRulesOf({ host, options, intents }: Run): ScriptRules {
  return {
    confirms: (item) => host.allowsWrites || intents.isDeclaredHarmless(item),

    refusal(submission, screen, item) {
      if (host.isControl || (item && isItsPostback(submission, screen, item))) return undefined;
      const { names, purpose } = readRequest(submission, screen);
      const isListed = (patterns: typeof options.avoid): boolean =>
        names.some((name) => isNamedBy(patterns, { label: "", name }));
      if (isListed(options.avoid)) return "its script sends a request that is to be avoided";
      if (purpose === "signs out") return "its script sends a request that looks like sign-out";
      if (host.allowsWrites) return undefined;
      if (isListed(options.isWrite)) return "its script sends a write, and writes are not allowed";
      if (purpose === "reads" || isListed(options.notWrite) || (item && intents.isDeclaredHarmless(item)))
        return undefined;
      return purpose === "writes"
        ? "its script sends what looks like a write, and writes are not allowed"
        : "its script posts to another address, and writes are not allowed";
    },
  };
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
