import type { Case } from "../../engine/cases/cases.js";
import { crashViolation, type Violation } from "../../engine/violation.js";
import { attempt } from "../../engine/visit/attempt.js";
import { Frame } from "../../engine/visit/frame.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { IDLE, type Step } from "../../engine/visit/steps.js";
import { Crash } from "../../engine/visit/visit.js";
import { HOSTING_PREFIXES } from "../../hosts/control-host.js";
import type { Dialect } from "../../hosts/host.js";
import { visitorsEvents } from "../../hosts/observation.js";
import type { Setup } from "../../hosts/setup.js";
import { type Change, changesBetween, placesOf, withoutPlaces } from "../../page/changes/changes.js";
import { placeOf } from "../../page/dom/dom.js";
import type { View } from "../../page/dom/view.js";
import { assumeOnPage, type ControlRun } from "./old-shape.js";

/** A control that loses its state or its clicks in the plain setting does so differently in each other one. */
export const PLAIN_BEHAVIOUR: readonly string[] = [
  "partial-equals-full",
  "idle-postback",
  "first-click",
  "input-kept",
  "users-isolated",
  "action-reaches-control",
  "idempotent-child-creation",
  "children-built-once",
  "children-on-first-access",
];

/** A die can show the same face twice, so one repeat does not prove a place steady. */
const REPEATS = 4;

/**
 * Requires the control to show the same after each step, and after one more postback, as it does in the plain setup.
 */
export async function sameAsPlain(
  run: ControlRun,
  { setup, steps }: Case,
  plainSetup: Setup,
  cause: string,
): Promise<Violation | undefined> {
  assumeOnPage(steps);
  const all = [...steps, IDLE];
  const plain = await attempt(() => run.play(plainSetup, all));
  assume(plain);
  try {
    const visit = await run.open(setup);
    for (const [at, expected] of plain.frames.entries()) {
      if (at > 0) await visit.take(all[at - 1] ?? IDLE);
      let changes = run.changes(expected.ownView, withPlainNames(visit.last.ownView));
      // A place is known by its id, which depends on the hosting, so each side is repeated in its own setup.
      changes = await withoutUnsteady(run, changes, plainSetup, all.slice(0, at), expected);
      changes = await withoutUnsteady(run, changes, setup, all.slice(0, at), visit.last);
      if (changes.length > 0)
        return { visit, changes, expected, detail: "In the plain setting (-) and in this one (+):", cause };
      const [usual, raised] = [expected, visit.last].map((frame) => ownEvents(frame, run.host.dialect));
      if (usual !== raised) {
        return {
          visit,
          expected,
          detail: [`- raised ${usual}`, `+ raised ${raised}`],
          cause,
        };
      }
    }
    return undefined;
  } catch (error) {
    if (!(error instanceof Crash)) throw error;
    assume(!needsItsPage(error), "the control needs its page for this");
    return crashViolation(error, cause);
  }
}

async function withoutUnsteady(
  run: ControlRun,
  changes: Change[],
  setup: Setup,
  steps: readonly Step[],
  seen: Frame,
): Promise<Change[]> {
  let rest = changes;
  for (let repeat = 0; repeat < REPEATS && rest.length > 0; repeat++) {
    const unsteady = placesOf(changesBetween(seen.ownView, (await run.play(setup, steps)).last.ownView));
    // What stands opposite an unsteady line goes with it, as it may have come out the same by chance.
    rest = rest.filter((change) => !isUnsteady(change, unsteady));
    rest = withoutPlaces(rest, unsteady);
  }
  return rest;
}

function isUnsteady({ removed, added }: Change, places: ReadonlySet<string>): boolean {
  return (
    removed.length === added.length &&
    [removed, added].some((lines) => lines.every(({ node }) => places.has(placeOf(node))))
  );
}

/** Children that are built from the session or the request cannot be asked for before there is one. */
function needsItsPage({ visit: { setup }, fault }: Crash): boolean {
  return fault.kind === "needs-page" && setup.order?.includes("children-before-joining") === true;
}

/** A control may show its own client id, as in a link to a part of itself. */
function withPlainNames(view: View): View {
  if (view.signature.search(HOSTING_PREFIXES) < 0) return view;
  const lines = view.lines.map((line) => ({ ...line, text: line.text.replace(HOSTING_PREFIXES, "") }));
  return { ...view, lines, signature: view.signature.replace(HOSTING_PREFIXES, "") };
}

function ownEvents({ seen }: Frame, dialect: Dialect): string {
  const own = visitorsEvents(seen).filter(({ isSubject }) => isSubject);
  return own.map(({ name }) => dialect.name(name)).join(", ") || "nothing";
}
