// Tells the script that ASP.NET writes, which the client stands in for, from the script that only a browser can run.
import type { AnyNode } from "acorn";
import type { Element } from "domhandler";
import { actionsOutOfReach } from "../actions/out-of-reach.js";
import { elementsUnder, rawText } from "../dom/dom.js";
import { attachedHandlers } from "../dom/live-marks.js";
import { typeOf } from "../dom/read-actions.js";
import type { Screen } from "../dom/screen.js";
import { withoutNumbers } from "../identity/families.js";
import { componentsIn } from "./components.js";
import { nameOf } from "./expressions.js";
import { handlersOf } from "./handlers.js";
import { runsAsScript } from "./page-scripts.js";
import { parseScript, type Script } from "./parse.js";

/** All that the framework's own script calls or declares. Anything else is taken for the author's. */
const FRAMEWORK_FUNCTION = new RegExp(
  "^(?:Array|Object|Error|setTimeout|\\$get|\\$create|document\\.getElementById|" +
    "(?:\\w+\\.)?(?:onsubmit|submit|__doPostBack|WebForm_\\w+|Validat\\w+|Page_\\w+|GridView\\w*|DetailsView\\w*)|" +
    "(?:Sys|Array|Type)\\.[\\w.]+|\\.?(?:_updateControls|concat|createPropertyString|getHiddenField|setStateField))$",
);
const FRAMEWORK_COMPONENTS = new Set(["Sys.UI._Timer", "Sys.UI._UpdateProgress"]);
/** What an author can do with no call but the framework's. */
const CHANGES_PAGE = /\.(?:style|innerHTML|innerText|textContent|className|checked|disabled)$|(?:^|\.)location$/;
const SETS_VALUE_OR_HANDLER = /(?<!__EVENT(?:TARGET|ARGUMENT))\.value$|\.on\w+$/;
/** Syntax that the framework never writes. */
const AUTHORS_SYNTAX = /^(?:While|DoWhile|Switch|Try|With|TaggedTemplate|Import)/;
/** What a library serves this way does nothing until the page's own script or markup calls on it. */
const FRAMEWORK_RESOURCE = /\b(?:Web|Script)Resource\.axd\?/i;

/** The names of what a script does that the framework's own scripts do not. The framework's always parse. */
function authorsPartsOf(script: Script): string[] {
  if (!script.isComplete) return ["unreadable"];
  const components = componentsIn(script).map(({ type }) => type);
  return [
    ...script.nodes.flatMap((node) => authorsPartIn(node) ?? []),
    ...script.assignments.map(({ name }) => name).filter((name) => SETS_VALUE_OR_HANDLER.test(name)),
    ...components.filter((type) => !FRAMEWORK_COMPONENTS.has(type)),
  ];
}

function authorsPartIn(node: AnyNode): string | undefined {
  const unlessFramework = (name: string): string | undefined => (FRAMEWORK_FUNCTION.test(name) ? undefined : name);
  switch (node.type) {
    case "CallExpression":
    case "NewExpression":
      // A function that is called where it is written has no name, and counts by what is in it.
      return node.callee.type === "FunctionExpression" ? undefined : unlessFramework(nameOf(node.callee));
    case "FunctionDeclaration":
      return unlessFramework(nameOf(node.id));
    case "Identifier":
    case "MemberExpression":
      return CHANGES_PAGE.test(nameOf(node)) ? nameOf(node) : undefined;
    default:
      return AUTHORS_SYNTAX.test(node.type) ? node.type : undefined;
  }
}

/** A name for each of the scripts that is the author's. It leaves out arguments, in which the rows of a list differ. */
function authorsAmong(scripts: readonly Script[]): string[] {
  return scripts.map(authorsPartsOf).flatMap((parts) => (parts.length > 0 ? parts.join() : []));
}

const authorsHandlersOf = (element: Element): string[] => authorsAmong(handlersOf(element));

export function hasOwnHandler(element: Element): boolean {
  return attachedHandlers(element).length > 0 || authorsHandlersOf(element).length > 0;
}

/** A name for each thing on the page that takes a browser: the author's scripts and handlers, and file inputs. */
export function partsForBrowser({ document, partialScripts = [] }: Screen): string[] {
  const parts = elementsUnder(document.root).flatMap((element): string[] => {
    const { name, attribs } = element;
    if (name === "input" && typeOf(element) === "file") return [`file ${attribs.name}`];
    if (name === "details") return [name];
    if (name !== "script") return authorsHandlersOf(element);
    if (attribs.src !== undefined) return FRAMEWORK_RESOURCE.test(attribs.src) ? [] : [attribs.src];
    return runsAsScript(element) ? authorsAmong([parseScript(rawText(element))]) : [];
  });
  const unread = actionsOutOfReach(document).flatMap(({ barrier, action }) =>
    barrier === "script" && authorsHandlersOf(action.node).length === 0 ? `click ${action.label}` : [],
  );
  return [...parts, ...authorsAmong(partialScripts.map(parseScript)), ...unread].map(withoutNumbers);
}
