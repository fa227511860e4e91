import fc, { type Arbitrary } from "fast-check";
import { Control } from "../../../controls/core/control.js";
import { WebControl } from "../../../controls/core/web-control.js";
import { UsageError } from "../../define/outcomes.js";
import type { Property } from "../description.js";

/** Accessors that say where a control stands, rather than what it holds. */
const STRUCTURAL = new Set(["id", "childControlsCreated"]);
/** The id of another control cannot be made up. */
const NAMES_A_CONTROL = /(?:Source|Control)ID$/;
/** A property with no value yet shows its type only by its name. */
const NAMES_TEXT = /(?:^text|Text|[Tt]itle|[Cc]aption|[Mm]essage|[Hh]eading|[Dd]escription)$/;
const SAMPLE_TEXT = "Sample é";
/** Forty days, which is always in another month. */
const SAMPLE_INTERVAL = 40 * 24 * 60 * 60 * 1000;
const GIVEN_SAMPLES = 4;

export type Accessors = ReadonlyMap<string, PropertyDescriptor & { owner: object }>;

const NO_ACCESSORS: Accessors = new Map();
/** Reading a class's descriptors is slow, and some laws ask for them on every request. */
const accessorsByPrototype = new WeakMap<object, Accessors>();

/** Each accessor of an object by name, with the prototype that declares it. */
export function accessorsOf(target: object): Accessors {
  const inherited = inheritedAccessors(Object.getPrototypeOf(target) as object | null);
  const found = new Map<string, PropertyDescriptor & { owner: object }>();
  for (const name of Object.getOwnPropertyNames(target)) {
    const descriptor = Object.getOwnPropertyDescriptor(target, name);
    if (descriptor?.get) found.set(name, { ...descriptor, owner: target });
  }
  if (found.size === 0) return inherited;
  for (const [name, accessor] of inherited) if (!found.has(name)) found.set(name, accessor);
  return found;
}

function inheritedAccessors(prototype: object | null): Accessors {
  if (prototype === null || prototype === Object.prototype) return NO_ACCESSORS;
  let accessors = accessorsByPrototype.get(prototype);
  if (!accessors) accessorsByPrototype.set(prototype, (accessors = accessorsOf(prototype)));
  return accessors;
}

export function tryRead(target: object, name: string): unknown {
  try {
    return Reflect.get(target, name);
  } catch {
    return undefined;
  }
}

/**
 * Finds the writable string, number, boolean and date accessors, and adds those that the suite gives arbitraries for.
 */
export function discoverProperties(
  target: object,
  given: Readonly<Record<string, Arbitrary<unknown> | false>>,
  seed: number,
): Property[] {
  const unknown = Object.keys(given).find((name) => !(name in target));
  if (unknown !== undefined)
    throw new UsageError(`The option "properties" names "${unknown}", which ${target.constructor.name} does not have.`);
  const generated = Object.entries(given).flatMap(([name, arbitrary]): Property[] => {
    if (arbitrary === false) return [];
    const initial = tryRead(target, name);
    const values = [...new Set(fc.sample(arbitrary, { seed, numRuns: 3 * GIVEN_SAMPLES }))]
      .filter((value) => value !== initial)
      .slice(0, GIVEN_SAMPLES);
    return [{ name, initial, values, isOwn: true, isMode: true, isText: false, sets: [] }];
  });
  const found = [...accessorsOf(target)].flatMap(([name, { set, owner }]): Property[] => {
    if (!set || Object.hasOwn(given, name) || STRUCTURAL.has(name) || NAMES_A_CONTROL.test(name)) return [];
    const initial = tryRead(target, name);
    const isOwn = owner !== Control.prototype && owner !== WebControl.prototype;
    const common = { name, initial, isOwn, isMode: false, isText: false, sets: membersIn(set) };
    if (typeof initial === "boolean")
      return [{ ...common, values: [!initial], isMode: isOwn && name !== "visible" && name !== "enabled" }];
    if (typeof initial === "number")
      return [{ ...common, values: [...new Set([initial + 1, initial + 2, 0])].filter((value) => value !== initial) }];
    if (initial instanceof Date) return [{ ...common, values: [new Date((initial.getTime() || 0) + SAMPLE_INTERVAL)] }];
    if (initial == null && NAMES_TEXT.test(name)) return [{ ...common, values: [SAMPLE_TEXT], isText: true }];
    if (typeof initial !== "string") return [];
    const names = allowedNames(target, name, initial);
    return [
      names
        ? { ...common, values: names, isMode: isOwn }
        : { ...common, values: [SAMPLE_TEXT, ""].filter((value) => value !== initial), isText: true },
    ];
  });
  return [...found, ...generated];
}

/** The control may change what it is given, and the same value is given again on each request. */
export function copyOf(value: unknown): unknown {
  return Array.isArray(value) ? [...(value as unknown[])] : value instanceof Date ? new Date(value) : value;
}

/** A setter that refuses free text often quotes what it would take. */
function allowedNames(target: object, name: string, initial: string): string[] | undefined {
  try {
    Reflect.set(target, name, SAMPLE_TEXT);
    Reflect.set(target, name, initial);
    return undefined;
  } catch (error) {
    const quoted = [...String(error).matchAll(/"([^"]+)"/g)].map((match) => match[1] ?? "");
    return quoted.includes(initial) ? quoted.filter((value) => value !== SAMPLE_TEXT && value !== initial) : [];
  }
}

/** An alias sets the other property by name. */
function membersIn(setter: (value: unknown) => void): string[] {
  return Array.from(String(setter).matchAll(/\.(\w+)/g), (match) => match[1] ?? "");
}
