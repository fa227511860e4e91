/// <reference lib="dom" />
import type { Handlers } from "./handlers.js";

export interface Visibility {
  /** Whether the element is itself hidden, whatever those around it are. */
  hides(element: Element): boolean;
  /** Whether a click on it is for script, or for the browser, to answer. */
  takesClicks(element: Element): boolean;
}

/** What a visitor can see and click at this moment. */
export function lookAtPage(handlers: Handlers): Visibility {
  const CONTROLS = "a[href], button, input, select, textarea, [onclick]";
  const ROLES = /^(?:button|tab|treeitem|menuitem\w*|switch)$/;
  const NEVER = /^(?:html|body|form|label|select|textarea|option|iframe)$/;

  const rulesIn = (holder: { readonly cssRules: CSSRuleList }): CSSStyleRule[] => {
    try {
      return [...holder.cssRules].flatMap((rule) => {
        if (rule instanceof CSSImportRule) return rule.styleSheet ? rulesIn(rule.styleSheet) : [];
        return rule instanceof CSSStyleRule ? [rule] : rule instanceof CSSMediaRule ? rulesIn(rule) : [];
      });
    } catch {
      // A style sheet from another origin cannot be read.
      return [];
    }
  };
  const matching = (selector: string): Element[] => {
    try {
      return [...document.querySelectorAll(selector)];
    } catch {
      return [];
    }
  };
  const reveals = ({ selectorText, style }: CSSStyleRule): boolean =>
    selectorText.includes(":hover") && (style.visibility === "visible" || !["", "none"].includes(style.display));
  const onHover = new Set(
    [...document.styleSheets]
      .flatMap(rulesIn)
      .filter(reveals)
      .flatMap(({ selectorText }) => selectorText.split(",").filter((part) => part.includes(":hover")))
      .flatMap((selector) => matching(selector.replace(/:hover/g, ":not(:root)"))),
  );
  const delegated = handlers.delegated();

  const isFolded = (element: Element, { overflowY, display }: CSSStyleDeclaration): boolean =>
    overflowY === "hidden" && display === "block" && element.clientHeight === 0 && !NEVER.test(element.localName);
  const isInClosedDetails = ({ parentElement: parent, localName }: Element): boolean =>
    parent instanceof HTMLDetailsElement && !parent.open && localName !== "summary";
  /** A styled check box or file input is worked through its label. */
  const hasShownLabel = (element: Element): boolean =>
    element instanceof HTMLInputElement &&
    /^(?:checkbox|radio|file)$/.test(element.type) &&
    [...(element.labels ?? [])].some((label) => label.getClientRects().length > 0);
  const startsPointer = (element: Element): boolean =>
    getComputedStyle(element).cursor === "pointer" &&
    getComputedStyle(element.parentElement ?? element).cursor !== "pointer";

  return {
    hides(element) {
      if (/^(?:option|optgroup|area|map)$/.test(element.localName)) return false;
      const style = getComputedStyle(element);
      const isUnseen = style.visibility !== "visible" && !onHover.has(element.parentElement as Element);
      const isHidden = style.display === "none" || isUnseen || isFolded(element, style) || isInClosedDetails(element);
      return isHidden && !onHover.has(element) && !hasShownLabel(element);
    },
    takesClicks(element) {
      const { localName } = element;
      if (element instanceof HTMLInputElement) return /^(?:button|image|submit|file)$/.test(element.type);
      if (NEVER.test(localName)) return false;
      if (localName === "button" || localName === "summary" || element.hasAttribute("onclick")) return true;
      const listens = handlers.attachedTo(element).some((type) => type === "click" || type.startsWith("mouse"));
      const href = localName === "a" || localName === "area" ? element.getAttribute("href") : null;
      if (href !== null) return listens || delegated.has(element) || /^\s*(?:#$|javascript:)/i.test(href);
      // A container that listens is most often listening for what it holds.
      if (element.querySelector(CONTROLS) || element.parentElement?.closest("a[href], button, label")) return false;
      return listens || delegated.has(element) || ROLES.test(element.role ?? "") || startsPointer(element);
    },
  };
}
