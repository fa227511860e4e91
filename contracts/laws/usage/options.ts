import { example } from "../../engine/law.js";
import { lacks } from "../../engine/verdict.js";
import { Subject } from "../../engine/visit/subject.js";
import { LocalHost } from "../../hosts/local/local-host.js";
import { discoverProperties } from "../../hosts/local/properties.js";
import { show } from "../../page/show.js";
import { subjectIn } from "./mistakes.js";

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

export const optionsApply = example<LocalHost>({
  says: "a constructor that takes options sets the properties that they name",
  about: "a constructor that takes options",
  needs: [
    (subject) =>
      takesProperties(classOf(subject)) ? undefined : lacks("its constructor does not take properties as options"),
    (subject) => (settableIn(subject).length > 0 ? undefined : lacks("it has no property that can be set")),
  ],
  check(subject) {
    const [Built, settable] = [classOf(subject), settableIn(subject)];
    const foundWith = ({ name, value }: Setting): unknown => readBack(() => new Built({ [name]: value }), name);
    // A constructor may overrule some of its options on purpose.
    if (settable.some((setting) => foundWith(setting) === setting.value)) return undefined;
    const { name, value } = settable[0] as Setting;
    return {
      given: [`it is built with { ${name}: ${show(value)} }`],
      detail: [`- ${name} is ${show(value)}`, `+ ${name} is ${show(foundWith({ name, value }))}`],
      cause: "the constructor drops its options. End it with applyOptions(this, options).",
    };
  },
});

type Setting = { readonly name: string; readonly value: unknown };

const classOf = ({ host }: Subject<LocalHost>): Class => subjectIn(host.create()).constructor as Class;

/** For each property that takes one, a value other than its default. */
function settableIn(subject: Subject<LocalHost>): Setting[] {
  const Built = classOf(subject);
  return discoverProperties(subjectIn(subject.host.create()), {}, subject.seed).flatMap(({ name, values: [value] }) => {
    const isDefault = readBack(() => new Built(), name) === value;
    const isTaken = readBack(() => Object.assign(new Built(), { [name]: value }), name) === value;
    return value !== undefined && isTaken && !isDefault ? [{ name, value }] : [];
  });
}
