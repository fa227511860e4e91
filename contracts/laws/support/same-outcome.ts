import {
  assume,
  attempt,
  type Case,
  type Change,
  changesBetween,
  type ControlSubject,
  Crash,
  crashViolation,
  type Frame,
  HOSTING_PREFIXES,
  IDLE,
  orCrash,
  placeOf,
  placesOf,
  type Setup,
  staysOnPage,
  type View,
  type Violation,
  type Visit,
  withoutPlaces,
} from "../kit.js";
import { contrast, ownEvents } from "./examples.js";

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

/** A random value can come out the same twice, so one repeat does not prove that a place is steady. */
const REPEATS = 4;

/** Requires the control to do the same at each step, and on one more postback, as it does in the plain setup. */
export async function sameAsPlain(
  subject: ControlSubject,
  { setup, steps }: Case,
  plainSetup: Setup,
): Promise<Violation | undefined> {
  assume(steps.every(staysOnPage));
  const plain = await attempt(() => subject.play(plainSetup, [...steps, IDLE]));
  assume(plain);
  const found = await orCrash(firstDifference(subject, setup, plain));
  if (!(found instanceof Crash)) return found;
  // Children that are built from the session or the request cannot be asked for before there is one.
  const needsItsPage =
    found.fault.kind === "needs-page" && found.visit.setup.order?.includes("children-before-joining");
  assume(!needsItsPage, "the control needs its page for this");
  return crashViolation(found);
}

async function firstDifference(subject: ControlSubject, setup: Setup, plain: Visit): Promise<Violation | undefined> {
  const visit = await subject.open(setup);
  for (const expected of plain.frames) {
    const found = expected.step ? await visit.take(expected.step) : visit.last;
    let changes = subject.changes(expected.ownView, withPlainNames(found.ownView));
    // A place is known by its id, which depends on the hosting, so each side is repeated in its own setup.
    changes = await withoutUnsteady(subject, changes, { setup: plain.setup, steps: visit.steps }, expected);
    changes = await withoutUnsteady(subject, changes, visit, found);
    if (changes.length > 0)
      return { visit, expected, changes, detail: "In the plain setting (-) and in this one (+):" };
    const [usual, raised] = [eventNames(subject, expected), eventNames(subject, found)];
    if (usual !== raised) return { visit, expected, detail: contrast(`raised ${usual}`, `raised ${raised}`) };
  }
  return undefined;
}

/** Leaves out the places that come out otherwise when the case that led to `seen` is played again. */
async function withoutUnsteady(
  subject: ControlSubject,
  changes: Change[],
  { setup, steps }: Case,
  seen: Frame,
): Promise<Change[]> {
  let rest = changes;
  for (let repeat = 0; repeat < REPEATS && rest.length > 0; repeat++) {
    const unsteady = placesOf(changesBetween(seen.ownView, (await subject.play(setup, steps)).last.ownView));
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

/** A control may show its own client id, as in a link to a part of itself. */
function withPlainNames(view: View): View {
  if (view.signature.search(HOSTING_PREFIXES) < 0) return view;
  const lines = view.lines.map((line) => ({ ...line, text: line.text.replace(HOSTING_PREFIXES, "") }));
  return { ...view, lines, signature: view.signature.replace(HOSTING_PREFIXES, "") };
}

function eventNames(subject: ControlSubject, frame: Frame): string {
  const own = ownEvents(frame);
  return own.map(({ name }) => subject.spell(name)).join(", ") || "nothing";
}
