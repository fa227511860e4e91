import { discoverProperties, example, lacks, type LocalSubject, show, type Skip, subjectIn } from "../local.js";
import { contrast } from "../support/examples.js";
import { takesProperties } from "./constructors.js";

type Class = new (options?: object) => object;
type Setting = { readonly name: string; readonly value: unknown };

export const optionsApply = example({
  says: "a constructor that takes options sets the properties that they name",
  about: "a constructor that takes options",
  needs: [optionsThatAreProperties, settableProperty],

  check(subject) {
    const [Built, settable] = [classOf(subject), settableIn(subject)];
    const foundWith = ({ name, value }: Setting): unknown => readBack(() => new Built({ [name]: value }), name);
    // A constructor may overrule some of its options on purpose.
    if (settable.some((setting) => foundWith(setting) === setting.value)) return undefined;
    const { name, value } = settable[0] as Setting;
    return {
      given: [`it is built with { ${name}: ${show(value)} }`],
      detail: contrast(`${name} is ${show(value)}`, `${name} is ${show(foundWith({ name, value }))}`),
      cause: "the constructor drops its options. End it with applyOptions(this, options).",
    };
  },
});

function optionsThatAreProperties(subject: LocalSubject): Skip | undefined {
  return takesProperties(classOf(subject)) ? undefined : lacks("its constructor does not take properties as options");
}

function settableProperty(subject: LocalSubject): Skip | undefined {
  return settableIn(subject).length > 0 ? undefined : lacks("it has no property that can be set");
}

const classOf = ({ host }: LocalSubject): Class => subjectIn(host.create()).constructor as Class;

/** For each property that takes one, a value other than its default. */
function settableIn(subject: LocalSubject): Setting[] {
  const Built = classOf(subject);
  return discoverProperties(subjectIn(subject.host.create()), {}, subject.seed).flatMap(({ name, values: [value] }) => {
    const isDefault = readBack(() => new Built(), name) === value;
    const isTaken = readBack(() => Object.assign(new Built(), { [name]: value }), name) === value;
    return value !== undefined && isTaken && !isDefault ? [{ name, value }] : [];
  });
}

/** Nothing, if the value is refused. */
function readBack(build: () => object, name: string): unknown {
  try {
    return Reflect.get(build(), name);
  } catch {
    return undefined;
  }
}
