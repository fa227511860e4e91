// Checks the keys and types of what a caller hands over, so that a slip is never mistaken for a broken law.
import { diffChars } from "diff";
import { describeValue } from "./factory.js";
import { UsageError } from "./outcomes.js";

export interface Shape {
  /** Follows "must be". */
  readonly wanted: string;
  fits(value: unknown): boolean;
}

export type Shapes = Readonly<Record<string, Shape>>;

const ofType = (type: string, wanted: string): Shape => ({ wanted, fits: (value) => typeof value === type });

export const TEXT: Shape = ofType("string", "a string");
export const NUMBER: Shape = ofType("number", "a number");
export const SWITCH: Shape = ofType("boolean", "true or false");
export const FUNCTION: Shape = ofType("function", "a function");
export const OBJECT: Shape = {
  wanted: "an object",
  fits: (value) => typeof value === "object" && value !== null && !Array.isArray(value),
};
/** For a value that is checked where it is used, since the message must not show it. */
export const ANYTHING: Shape = { wanted: "anything", fits: () => true };

export function listOf(wanted: string, { fits }: Pick<Shape, "fits">): Shape {
  return { wanted: `a list of ${wanted}`, fits: (value) => Array.isArray(value) && value.every(fits) };
}

export function tableOfValues(wanted: string, { fits }: Pick<Shape, "fits">): Shape {
  const isTable = (value: unknown): value is object => OBJECT.fits(value) && !(Symbol.iterator in (value as object));
  return { wanted: `an object of ${wanted}`, fits: (value) => isTable(value) && Object.values(value).every(fits) };
}

/** What is wrong with the first key that is unknown or has the wrong type. `noun` is what a key is called. */
export function misfitIn(given: object, shapes: Shapes, noun: string): string | undefined {
  for (const [key, value] of Object.entries(given)) {
    const shape = Object.hasOwn(shapes, key) ? shapes[key] : undefined;
    if (!shape) return unknownName(`There is no ${noun}`, key, Object.keys(shapes));
    if (value != null && !shape.fits(value))
      return `The ${noun} "${key}" must be ${shape.wanted}, but it is ${describeValue(value)}.`;
  }
  return undefined;
}

export function unknownName(complaint: string, name: string, known: readonly string[]): string {
  const meant = nearestName(name, known);
  const hint = meant === undefined ? "" : ` Did you mean "${meant}"?`;
  return `${complaint} "${name}".${hint} The known ones are: ${[...new Set(known)].join(", ") || "none"}.`;
}

/** The known name that the fewest slips of the hand would turn into this one, if they are few enough. */
export function nearestName(name: string, known: readonly string[]): string | undefined {
  const simplified = (text: string): string => text.toLowerCase().replace(/[-_]|s$/g, "");
  const slipsFrom = (other: string): number => {
    const changes = diffChars(simplified(other), simplified(name));
    return changes.reduce((sum, { added, removed, count }) => sum + (added || removed ? count : 0), 0);
  };
  const [nearest] = known.toSorted((a, b) => slipsFrom(a) - slipsFrom(b));
  return nearest !== undefined && slipsFrom(nearest) <= Math.max(2, name.length / 3) ? nearest : undefined;
}

/** Gives the options that have a value, with those that the kit itself passes under a symbol. */
export function checkedOptions<Options extends object>(options: Options, shapes: Shapes): Options {
  if (!OBJECT.fits(options))
    throw new UsageError(`The options must be an object, but they are ${describeValue(options)}.`);
  const misfit = misfitIn(options, shapes, "option");
  if (misfit !== undefined) throw new UsageError(misfit);
  const entries = Reflect.ownKeys(options).map((key) => [key, options[key as keyof Options]]);
  return Object.fromEntries(entries.filter(([, value]) => value != null)) as Options;
}
