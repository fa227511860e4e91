export const assign: unique symbol = Symbol("assign");

/** A read-only property, such as a style or a collection, that constructor options can fill all the same. */
export interface Assignable<Value> {
  [assign](value: Value): void;
}

/** An option whose value comes later, as that of `Eval` and `Bind` does. */
export abstract class DeferredValue {
  abstract attachTo(target: object, property: string): void;
}

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
type IsWritable<T, K extends keyof T> = Same<Pick<T, K>, { -readonly [P in K]: T[P] }>;

type OptionName<T, K extends keyof T> = K extends symbol
  ? never
  : T[K] extends (...args: never[]) => unknown
    ? never
    : T[K] extends { [assign]: unknown }
      ? K
      : IsWritable<T, K> extends true
        ? K
        : never;

type OptionValue<V> = [V] extends [{ [assign](value: infer Given): void }]
  ? [Given] extends [Iterable<unknown>]
    ? Given
    : Options<V>
  : V | DeferredValue;

/** The properties of `T` that its constructor takes. */
export type Options<T> = { [K in keyof T as OptionName<T, K>]?: OptionValue<T[K]> };

function isAssignable(value: unknown): value is Assignable<unknown> {
  return typeof value === "object" && value !== null && assign in value;
}

/**
 * Sets each option on the target. Call it last in a constructor, when the class's own fields exist. An option takes
 * several times as long as an assignment, so a control that builds a child for each row or item assigns its properties.
 */
export function applyOptions(target: object, options: object | undefined): void {
  // Most calls come from a base class's constructor, with nothing. This much is small enough to be inlined there.
  if (options !== undefined) setOptions(target, options);
}

function setOptions(target: object, options: object): void {
  const properties = target as Record<string, unknown>;
  for (const name in options) {
    const value = (options as Record<string, unknown>)[name];
    if (value === undefined) continue;
    if (!(name in target)) throw new TypeError(`${target.constructor.name} has no property "${name}".`);
    if (value instanceof DeferredValue) value.attachTo(target, name);
    else if (!Reflect.set(target, name, value)) fill(target, name, properties[name], value);
  }
}

function fill(target: object, name: string, current: unknown, value: unknown): void {
  if (!isAssignable(current)) throw new TypeError(`${target.constructor.name}.${name} is read-only.`);
  current[assign](value);
}
