// A control may rightly clamp, tidy or ignore a value, so this law looks only for losses that no such rule explains.
import {
  type ControlSubject,
  eachOwnProperty,
  example,
  get,
  type Operation,
  type Property,
  show,
  type Symptom,
} from "../kit.js";
import { isNeverStored } from "../support/stored-values.js";

type Loss = Symptom | undefined;

export const propertiesReadBack = example({
  says: "a property reads back as it was set, and setting it leaves the others alone",
  about: "a property of the control's own",
  cases: eachOwnProperty,

  async check(subject, { setup, property }) {
    for (const find of [misspeltKey, storesNothing, falsyLost, sharedKey]) {
      const loss = await find(subject, property);
      if (loss) return { visit: await subject.open(setup), ...loss };
    }
    return undefined;
  },
});

/**
 * What a new instance gives for the property once the values are set in turn, and the keys of view state that its
 * accessors used.
 */
interface ReadBack {
  readonly found: unknown;
  readonly wrote: ReadonlyMap<string, unknown>;
  readonly read: readonly string[];
}

/** Nothing, if the control refuses a value. */
async function setInTurn(subject: ControlSubject, name: string, ...values: unknown[]): Promise<ReadBack | undefined> {
  const sets = values.map((value, at): Operation => ({ do: "set", path: [name], value, as: `set ${at}` }));
  const { [name]: got, ...written } = await subject.host.tryAlone([...sets, get(name)]);
  if ([got, ...Object.values(written)].some((result) => result?.threw)) return undefined;
  const wrote = new Map(Object.values(written).flatMap((result) => Object.entries(result?.wrote ?? {})));
  return { found: got?.value, wrote, read: got?.read ?? [] };
}

async function misspeltKey(subject: ControlSubject, { name, values: [value] }: Property): Promise<Loss> {
  const tried = await setInTurn(subject, name, value);
  if (!tried || tried.found === value || tried.wrote.size !== 1 || tried.read.length !== 1) return undefined;
  const [[written, stored] = []] = tried.wrote;
  if (written === tried.read[0] || stored !== value) return undefined;
  return {
    detail: `${subject.spell(name)} was set to ${show(value)}, and reads ${show(tried.found)}.`,
    cause: `the setter writes the key ${show(written)}, and the getter reads ${show(tried.read[0])}.`,
  };
}

async function storesNothing(subject: ControlSubject, property: Property): Promise<Loss> {
  if (!(await isNeverStored(subject.host, [], property))) return undefined;
  return {
    detail: `${subject.spell(property.name)} was set to ${show(property.values[0])}, and still reads ${show(property.initial)}.`,
    cause: "the getter reads view state, and the setter writes nothing there, whatever it is given.",
  };
}

/** No range leaves out 0 and takes both its neighbours, and no rule against blank text takes a space. */
async function falsyLost(subject: ControlSubject, { name, initial, isText, values: [value] }: Property): Promise<Loss> {
  const [falsy, neighbours] = isText
    ? ["", [" ", value]]
    : typeof initial === "number"
      ? [0, [-1, 1]]
      : [false, [true]];
  if (!isText && typeof initial !== typeof falsy) return undefined;
  for (const other of neighbours) if ((await setInTurn(subject, name, other))?.found !== other) return undefined;
  const previous = neighbours.at(-1);
  const tried = await setInTurn(subject, name, previous, falsy);
  if (!tried || tried.found === falsy) return undefined;
  // Empty text may stand for a default, and a switch may depend on other properties.
  const readsOwnKey = tried.read.length === 1 && tried.wrote.has(tried.read[0] as string);
  if (isText ? tried.found !== previous : falsy === false && !readsOwnKey) return undefined;
  const taken = `an accessor takes ${show(falsy)} for no value`;
  return {
    detail: `${subject.spell(name)} was set to ${show(previous)} and then to ${show(falsy)}, and reads ${show(tried.found)}.`,
    cause: {
      typescript: `${taken}, as || and if (value) do. Use ??, or the fallback of viewState.get.`,
      dotnet: `${taken}. Test the entry of ViewState for null instead.`,
    },
  };
}

/** The one key under which each property's setter stores its value as it is. */
async function keysOfProperties(subject: ControlSubject): Promise<Map<Property, string>> {
  const keys = new Map<Property, string>();
  for (const property of await subject.host.properties()) {
    const [value] = property.values;
    const [only, ...more] = (await setInTurn(subject, property.name, value))?.wrote ?? [];
    if (only && more.length === 0 && only[1] === value) keys.set(property, only[0]);
  }
  return keys;
}

async function sharedKey(subject: ControlSubject, property: Property): Promise<Loss> {
  const keys = await subject.once(keysOfProperties);
  const key = keys.get(property);
  const isAlias = (other: Property): boolean =>
    other.sets.includes(property.name) || property.sets.includes(other.name);
  const other = [...keys.keys()].find((one) => one !== property && keys.get(one) === key && !isAlias(one));
  return (
    other && {
      detail: `Setting ${subject.spell(property.name)} overwrites ${subject.spell(other.name)}.`,
      cause: `both setters write the key ${show(key)}.`,
    }
  );
}
