// Tells the script that ASP.NET writes, which the client stands in for, from the script that only a browser can run.
import type { Element } from "domhandler";
import { elementsUnder, rawText } from "../dom/dom.js";
import { attachedHandlers } from "../dom/live-marks.js";
import { typeOf } from "../dom/read-actions.js";
import type { Screen } from "../dom/screen.js";
import { scriptInUrl, withBlankStrings } from "./script-calls.js";
import { actionsOutOfReach } from "../actions/out-of-reach.js";

const CALL = /([\w$.]*[\w$])\s*\(/g;
/** All that the framework's own script calls or declares. Anything else is taken for the author's. */
const FRAMEWORK_CALL = new RegExp(
  "^(?:if|for|function|typeof|return|Array|Object|Error|setTimeout|\\$get|\\$create|document\\.getElementById|" +
    "(?:\\w+\\.)?(?:onsubmit|submit|__doPostBack|WebForm_\\w+|Validat\\w+|Page_\\w+|GridView\\w*|DetailsView\\w*)|" +
    "(?:Sys|Array|Type)\\.[\\w.]+|\\.?(?:_updateControls|concat|createPropertyString|getHiddenField|setStateField))$",
);
/** What an author can do with no call but the framework's. */
const CHANGES_PAGE = /\.(?:style|innerHTML|innerText|textContent|className|checked|disabled|on\w+\s*=)|\blocation\b/;
const SETS_VALUE = /(?<!__EVENT(?:TARGET|ARGUMENT))\.value\s*=[^=]/;
const CREATES_WIDGET = /\$create\((?!Sys\.UI\._(?:Timer|UpdateProgress)\b)/;
/** What a library serves this way does nothing until the page's own script or markup calls on it. */
const FRAMEWORK_RESOURCE = /\b(?:Web|Script)Resource\.axd\?/i;
const RUNS = /^(?:|module|(?:text|application)\/(?:x-)?(?:java|ecma)script)$/;

export function isAuthorsScript(script: string): boolean {
  const code = withBlankStrings(script.replace(/^\s*\/\/.*$/gm, ""));
  if ([CHANGES_PAGE, SETS_VALUE, CREATES_WIDGET].some((pattern) => pattern.test(code))) return true;
  return [...code.matchAll(CALL)].some(([, name = ""]) => !FRAMEWORK_CALL.test(name));
}

/** The author's handlers in the element's markup. */
function handlersIn({ attribs }: Element): string[] {
  const written = Object.entries(attribs).flatMap(([name, value]) => (name.startsWith("on") ? value : []));
  return [...written, scriptInUrl(attribs.href) ?? ""].filter(isAuthorsScript);
}

export function hasOwnHandler(element: Element): boolean {
  return attachedHandlers(element).length > 0 || handlersIn(element).length > 0;
}

/** A name for each thing on the page that takes a browser: the author's scripts and handlers, and file inputs. */
export function partsForBrowser({ document, partialScripts = [] }: Screen): string[] {
  const parts = elementsUnder(document.root).flatMap((element): string[] => {
    const { name, attribs } = element;
    if (name === "input" && typeOf(element) === "file") return [`file ${attribs.name}`];
    if (name === "details") return [name];
    if (name !== "script") return handlersIn(element);
    if (attribs.src !== undefined) return FRAMEWORK_RESOURCE.test(attribs.src) ? [] : [attribs.src];
    return RUNS.test(typeOf(element)) ? [rawText(element)].filter(isAuthorsScript) : [];
  });
  const unread = actionsOutOfReach(document).flatMap(({ barrier, action }) =>
    barrier === "script" && handlersIn(action.node).length === 0 ? `click ${action.label}` : [],
  );
  // The same handler in another row differs only in its arguments.
  return [...parts, ...partialScripts.filter(isAuthorsScript), ...unread].map((part) =>
    withBlankStrings(part).replace(/[\d\s]+/g, ""),
  );
}
