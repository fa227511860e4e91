import { isDeepStrictEqual } from "node:util";
import { assume, Crash, orCrash } from "../../engine/visit/inconclusive.js";
import { type ControlRun, type ControlVisit, resultIn, valueIn } from "../../engine/visit/observing.js";
import { IDLE } from "../../engine/visit/steps.js";
import { crashViolation, type Violation } from "../../engine/judge/violation.js";
import type { Wording } from "../../hosts/dialect.js";
import type { Moment, Path } from "../../hosts/operations.js";
import type { Setup } from "../../hosts/setup.js";
import { show } from "../../page/show.js";

export const NOT_PLAIN_DATA: Wording = {
  typescript: "view state holds plain data only. Save the parts of the value, and build it again from them.",
  dotnet: "ViewState holds only what can be serialized. Mark the class [Serializable], or save its parts.",
};

/** Sets a property on the first request, after tracking has begun, and reads it back after each of two postbacks. */
export async function survives(
  run: ControlRun,
  setup: Setup,
  path: Path,
  value: unknown,
  cause: Wording,
): Promise<Violation | undefined> {
  const name = run.host.dialect.name(path.join("."));
  const given = [`${name} was set to ${show(value)} on the first request, after tracking began`];
  const setDuring = (at: Moment): Promise<ControlVisit | Crash> =>
    orCrash(
      run.open(setup, [
        { do: "set", path, value, at, only: "first", as: "set" },
        { do: "get", path, as: "value" },
      ]),
    );

  let visit = await setDuring("load");
  // An object that binding makes does not exist until then.
  if (!(visit instanceof Crash) && resultIn(visit.last, "set").isMissing) visit = await setDuring("preRenderComplete");
  if (visit instanceof Crash && visit.fault.kind === "unsavable-state")
    return { ...crashViolation(visit, NOT_PLAIN_DATA), given };
  assume(!(visit instanceof Crash) && !resultIn(visit.last, "set").threw, "the control refused the value");
  assume(!resultIn(visit.last, "set").isMissing);

  const expected = valueIn(visit.last, "value");
  for (let postbacks = 0; postbacks < 2; postbacks++) {
    const { value: found, threw } = resultIn(await visit.take(IDLE), "value");
    if (!threw && isDeepStrictEqual(found, expected)) continue;
    const outcome = threw ? `throws ${threw.message}` : `is ${show(found)}`;
    return { visit, given, detail: [`- ${name} is ${show(expected)}`, `+ ${name} ${outcome}`], cause };
  }
  return undefined;
}
