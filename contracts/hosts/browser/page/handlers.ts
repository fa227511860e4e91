/// <reference lib="dom" />

export interface Handlers {
  /** The events that script has attached a handler to on this very element. Those in its markup are left out. */
  attachedTo(element: Element): string[];
  /** The elements whose clicks a jQuery handler further up has asked for. */
  delegated(): Set<Element>;
}

/** A page cannot be asked for its listeners, so they are noted as they are added. */
export function watchHandlers(): Handlers {
  const EVENTS = ["click", "mousedown", "mouseup", "change", "input", "keydown", "keypress", "keyup", "focus", "blur"];
  const listeners = new WeakMap<object, Map<string, Set<unknown>>>();
  const clickTakers = new Set<object>();
  const listenersOf = (target: object, type: string): Set<unknown> => {
    const byType = listeners.get(target) ?? new Map<string, Set<unknown>>();
    if (!byType.has(type)) listeners.set(target, byType.set(type, new Set()));
    return byType.get(type) as Set<unknown>;
  };
  const { prototype } = EventTarget;
  // oxlint-disable-next-line typescript/unbound-method -- Each is called on the target that it was called on.
  const { addEventListener: add, removeEventListener: remove } = prototype;
  prototype.addEventListener = function (this: EventTarget | undefined, type, listener, options) {
    if (EVENTS.includes(type)) listenersOf(this ?? window, type).add(listener);
    if (type === "click") clickTakers.add(this ?? window);
    add.call(this ?? window, type, listener, options);
  };
  prototype.removeEventListener = function (this: EventTarget | undefined, type, listener, options) {
    if (EVENTS.includes(type)) listenersOf(this ?? window, type).delete(listener);
    remove.call(this ?? window, type, listener, options);
  };

  type Events = { click?: { selector?: string }[]; live?: { selector?: string; origType?: string }[] };
  type JQuery = ((selector: string, context: object) => { get(): Element[] }) &
    Partial<Record<"_data" | "data", (owner: object, key: "events") => Events | undefined>>;
  const delegatedBy = (jQuery: JQuery, taker: object): Element[] => {
    try {
      const { click = [], live = [] } = (jQuery._data ?? jQuery.data)?.(taker, "events") ?? {};
      const asked = [...click, ...live.filter(({ origType }) => origType === "click")];
      return asked.flatMap(({ selector }) => (selector ? jQuery(selector, taker).get() : []));
    } catch {
      // The oldest releases keep their handlers in another shape.
      return [];
    }
  };
  const isAuthors = (handler: unknown): boolean => Boolean(handler) && !/\bValidat(?:or|ed)[A-Z]/.test(String(handler));

  return {
    attachedTo: (element) =>
      EVENTS.filter(
        (type) =>
          [...(listeners.get(element)?.get(type) ?? [])].some(isAuthors) ||
          (!element.hasAttribute(`on${type}`) && isAuthors(Reflect.get(element, `on${type}`))),
      ),
    delegated() {
      const jQuery = Reflect.get(window, "jQuery") as JQuery | undefined;
      return new Set(jQuery ? [...clickTakers].flatMap((taker) => delegatedBy(jQuery, taker)) : []);
    },
  };
}
