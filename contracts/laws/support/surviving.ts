import { isDeepStrictEqual } from "node:util";
import { crashViolation, type Violation } from "../../engine/violation.js";
import { orCrash } from "../../engine/visit/attempt.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { Crash } from "../../engine/visit/visit.js";
import type { Wording } from "../../hosts/dialect.js";
import type { Moment, Path } from "../../hosts/operations.js";
import type { Setup } from "../../hosts/setup.js";
import { show } from "../../page/show.js";
import type { ControlVisit } from "./cases.js";
import type { ControlRun } from "./old-shape.js";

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
  const name = run.spell(path.join("."));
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
    return { visit, given, detail: [`- ${name} is ${show(expected)}`, `+ ${name} ${outcome}`], cause };
  }
  return undefined;
}
