// Whether a property keeps the value that it is given.
import { isDeepStrictEqual } from "node:util";
import {
  assume,
  attempt,
  type ControlSubject,
  type ControlVisit,
  Crash,
  crashViolation,
  type Moment,
  orCrash,
  type Path,
  type Property,
  type Setup,
  show,
  type Violation,
  type Wording,
  type Workbench,
} from "../kit.js";
import { contrast } from "./examples.js";

const NOT_PLAIN_DATA: Wording = {
  typescript: "view state holds plain data only. Save the parts of the value, and build it again from them.",
  dotnet: "ViewState holds only what can be serialized. Mark the class [Serializable], or save its parts.",
};

/** Sets a property on the first request, after tracking has begun, and reads it back after each of two postbacks. */
export async function lossOnPostback(
  subject: ControlSubject,
  setup: Setup,
  path: Path,
  value: unknown,
): Promise<Violation | undefined> {
  const name = subject.spell(path.join("."));
  const given = [`${name} was set to ${show(value)} on the first request, after tracking began`];
  const setDuring = (at: Moment): Promise<ControlVisit | Crash> =>
    orCrash(
      subject.open(setup, [
        { do: "set", path, value, at, only: "first", as: "set" },
        { do: "get", path, as: "value" },
      ]),
    );

  let visit = await setDuring("load");
  // An object that binding makes does not exist until then.
  if (!(visit instanceof Crash) && visit.last.result("set").isMissing) visit = await setDuring("preRenderComplete");
  if (visit instanceof Crash && visit.fault.kind === "unsavable-state")
    return { ...crashViolation(visit, NOT_PLAIN_DATA), given };
  assume(!(visit instanceof Crash) && !visit.last.result("set").threw, "the control refused the value");
  assume(!visit.last.result("set").isMissing);

  const expected = visit.last.value("value");
  for (let postbacks = 0; postbacks < 2; postbacks++) {
    const { value: found, threw } = (await visit.postBack()).result("value");
    if (!threw && isDeepStrictEqual(found, expected)) continue;
    const outcome = threw ? `throws ${threw.message}` : `is ${show(found)}`;
    return { visit, given, detail: contrast(`${name} is ${show(expected)}`, `${name} ${outcome}`) };
  }
  return undefined;
}

/**
 * The same for a property of the control itself. Nothing, if the control refuses the value. The default is set on a page
 * that declares something else.
 */
export function trySetting(
  subject: ControlSubject,
  setup: Setup,
  { name, initial, values }: Property,
  value: unknown,
): Promise<{ lost: Violation | undefined } | undefined> {
  const declaring = Object.is(value, initial) ? { ...setup, properties: { [name]: values[0] } } : setup;
  return attempt(async () => ({ lost: await lossOnPostback(subject, declaring, [name], value) }));
}

/** A setter may ignore text that is not of its kind, so these are of many kinds. */
const TEXTS = [
  "name",
  "{0}",
  "https://example.org/a.png",
  "#336699",
  "12",
  "12px",
  "2020-01-02",
  "a@example.org",
  "en-US",
];

/**
 * Whether a property whose getter reads its own key of view state has a setter that takes no value at all. One that
 * consults other state, or refuses aloud, has its reasons.
 */
export async function isNeverStored(bench: Workbench, holder: Path, property: Property): Promise<boolean> {
  const { name, initial, values, isText } = property;
  const path = [...holder, name];
  const isOwnKey = (key: string): boolean => key.toLowerCase() === name.toLowerCase();
  const others = isText ? TEXTS : typeof initial === "number" ? [initial - 1, 2 * initial, 10, 100] : [];
  for (const value of [...values, ...others, initial]) {
    const { before, set, after } = await bench.tryAlone([
      { do: "get", path, as: "before" },
      { do: "set", path, value, as: "set" },
      { do: "get", path, as: "after" },
    ]);
    const isSilent = set?.wrote !== undefined && Object.keys(set.wrote).length === 0 && set.read?.every(isOwnKey);
    if (!isSilent || !after?.read?.some(isOwnKey) || !isDeepStrictEqual(before?.value, after.value)) return false;
  }
  return values.length > 0;
}
