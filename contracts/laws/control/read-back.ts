// A control may rightly clamp, tidy or ignore a value, so this law looks only for losses that no such rule explains.
import type { Violation } from "../../engine/violation.js";
import { get } from "../../engine/visit/operations.js";
import type { ControlHost } from "../../hosts/control-host.js";
import type { Property } from "../../hosts/description.js";
import type { Operation } from "../../hosts/operations.js";
import { show } from "../../page/show.js";
import { controlLaw, propertyCases, propertyNamed } from "../support/controls.js";
import { isNeverStored } from "../support/never-stored.js";
import type { ControlRun } from "../support/old-shape.js";

type Loss = Pick<Violation, "detail" | "cause"> | undefined;

export const propertiesReadBack = controlLaw({
  says: "a property reads back as it was set, and setting it leaves the others alone",
  needs: "a property of the control's own",
  weight: 0,
  cases: propertyCases(({ isOwn, values }) => isOwn && values.length > 0),

  async checkCase(run, { setup, variant }) {
    const property = await propertyNamed(run, variant);
    const loss =
      (await misspeltKey(run.host, property)) ??
      (await storesNothing(run, property)) ??
      (await falsyLost(run.host, property)) ??
      (await sharedKey(run, property));
    return loss && { visit: await run.open(setup), ...loss };
  },
});

/**
 * What a new instance gives for the property once the values are set in turn, and the keys of view state that its
 * accessors used.
 */
interface Trial {
  readonly found: unknown;
  readonly wrote: ReadonlyMap<string, unknown>;
  readonly read: readonly string[];
}

/** Nothing, if the control refuses a value. */
async function trial(host: ControlHost, name: string, ...values: unknown[]): Promise<Trial | undefined> {
  const sets = values.map((value, at): Operation => ({ do: "set", path: [name], value, as: `set ${at}` }));
  const { [name]: got, ...written } = await host.tryAlone([...sets, get(name)]);
  if ([got, ...Object.values(written)].some((result) => result?.threw)) return undefined;
  const wrote = new Map(Object.values(written).flatMap((result) => Object.entries(result?.wrote ?? {})));
  return { found: got?.value, wrote, read: got?.read ?? [] };
}

async function misspeltKey(host: ControlHost, { name, values: [value] }: Property): Promise<Loss> {
  const tried = await trial(host, name, value);
  if (!tried || tried.found === value || tried.wrote.size !== 1 || tried.read.length !== 1) return undefined;
  const [[written, stored] = []] = tried.wrote;
  if (written === tried.read[0] || stored !== value) return undefined;
  return {
    detail: `${host.dialect.name(name)} was set to ${show(value)}, and reads ${show(tried.found)}.`,
    cause: `the setter writes the key ${show(written)}, and the getter reads ${show(tried.read[0])}.`,
  };
}

async function storesNothing({ host }: ControlRun, property: Property): Promise<Loss> {
  if (!(await isNeverStored(host, [], property))) return undefined;
  return {
    detail: `${host.dialect.name(property.name)} was set to ${show(property.values[0])}, and still reads ${show(property.initial)}.`,
    cause: "the getter reads view state, and the setter writes nothing there, whatever it is given.",
  };
}

/** No range leaves out 0 and takes both its neighbours, and no rule against blank text takes a space. */
async function falsyLost(host: ControlHost, { name, initial, isText, values: [value] }: Property): Promise<Loss> {
  const [falsy, neighbours] = isText
    ? ["", [" ", value]]
    : typeof initial === "number"
      ? [0, [-1, 1]]
      : [false, [true]];
  if (!isText && typeof initial !== typeof falsy) return undefined;
  for (const other of neighbours) if ((await trial(host, name, other))?.found !== other) return undefined;
  const previous = neighbours.at(-1);
  const tried = await trial(host, name, previous, falsy);
  if (!tried || tried.found === falsy) return undefined;
  // Empty text may stand for a default, and a switch may depend on other properties.
  const readsOwnKey = tried.read.length === 1 && tried.wrote.has(tried.read[0] as string);
  if (isText ? tried.found !== previous : falsy === false && !readsOwnKey) return undefined;
  const taken = `an accessor takes ${show(falsy)} for no value`;
  return {
    detail: `${host.dialect.name(name)} was set to ${show(previous)} and then to ${show(falsy)}, and reads ${show(tried.found)}.`,
    cause: {
      typescript: `${taken}, as || and if (value) do. Use ??, or the fallback of viewState.get.`,
      dotnet: `${taken}. Test the entry of ViewState for null instead.`,
    },
  };
}

/** The one key under which each property's setter stores its value as it is. */
async function keysOfProperties({ host }: ControlRun): Promise<Map<Property, string>> {
  const keys = new Map<Property, string>();
  for (const property of await host.properties()) {
    const [value] = property.values;
    const [only, ...more] = (await trial(host, property.name, value))?.wrote ?? [];
    if (only && more.length === 0 && only[1] === value) keys.set(property, only[0]);
  }
  return keys;
}

async function sharedKey(run: ControlRun, property: Property): Promise<Loss> {
  const keys = await run.once(keysOfProperties);
  const key = keys.get(property);
  const isAlias = (other: Property): boolean =>
    other.sets.includes(property.name) || property.sets.includes(other.name);
  const other = [...keys.keys()].find((one) => one !== property && keys.get(one) === key && !isAlias(one));
  const { dialect } = run.host;
  return (
    other && {
      detail: `Setting ${dialect.name(property.name)} overwrites ${dialect.name(other.name)}.`,
      cause: `both setters write the key ${show(key)}.`,
    }
  );
}
