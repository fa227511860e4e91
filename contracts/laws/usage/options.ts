import type { Law } from "../../define/contract.js";
import { LawBroken } from "../../define/outcomes.js";
import { discoverProperties } from "../../hosts/local/properties.js";
import { show } from "../../page/show.js";

type Class = new (options?: object) => object;

const CONSTRUCTOR = /(?<![.\w])constructor\s*\(([^)]*)\)/;
const OPTIONS_ALONE = /^\s*(\w*[oO]ptions)\s*(?:=\s*\{\s*\}\s*)?$/;

/**
 * Whether the constructor takes options and does nothing with them but hand them on. One that reads or keeps them may
 * take any shape, which only its type would tell.
 */
function takesProperties(type: unknown): boolean {
  if (typeof type !== "function") return false;
  const source = String(type);
  const [declaration, parameters = ""] = CONSTRUCTOR.exec(source) ?? [];
  if (declaration === undefined) return takesProperties(Object.getPrototypeOf(type));
  const [, name] = OPTIONS_ALONE.exec(parameters) ?? [];
  if (name === undefined) return false;
  const toBase = new RegExp(`super\\(${name}\\)`);
  const applied = new RegExp(`applyOptions\\)?\\(this,\\s*${name}\\)`);
  const otherUses = source.replace(declaration, "").replace(toBase, "").replace(applied, "");
  if (new RegExp(`\\b${name}\\b`).test(otherUses)) return false;
  return !toBase.test(source) || takesOrDrops(Object.getPrototypeOf(type));
}

/** A base class whose constructor has no parameter drops whatever it is handed. */
function takesOrDrops(base: unknown): boolean {
  return takesProperties(base) || CONSTRUCTOR.exec(String(base))?.[1] === "";
}

/** Nothing, if the value is refused. */
function readBack(build: () => object, name: string): unknown {
  try {
    return Reflect.get(build(), name);
  } catch {
    return undefined;
  }
}

export const optionsApply: Law<object> = {
  says: "a constructor that takes options sets the properties that they name",

  check(subject, { seed, notExercised }) {
    const Subject = subject.constructor as Class;
    if (!takesProperties(Subject)) notExercised("its constructor does not take properties as options");
    const settable = discoverProperties(subject, {}, seed).flatMap(({ name, values: [value] }) => {
      const isDefault = readBack(() => new Subject(), name) === value;
      const isTaken = readBack(() => Object.assign(new Subject(), { [name]: value }), name) === value;
      return value !== undefined && isTaken && !isDefault ? [{ name, value }] : [];
    });
    const [first] = settable;
    if (!first) return notExercised("it has no property that can be set");
    // A constructor may overrule some of its options on purpose.
    if (settable.some(({ name, value }) => readBack(() => new Subject({ [name]: value }), name) === value)) return;
    const { name, value } = first;
    throw new LawBroken({
      setting: [`it is built with { ${name}: ${show(value)} }`],
      steps: [],
      difference: [
        `- ${name} is ${show(value)}`,
        `+ ${name} is ${show(readBack(() => new Subject({ [name]: value }), name))}`,
      ],
      cause: "the constructor drops its options. End it with applyOptions(this, options).",
    });
  },
};
