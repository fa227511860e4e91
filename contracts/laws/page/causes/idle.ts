// Why a postback that did nothing changed the page. In each of these, the visit ends with that postback.
import {
  attempt,
  type Change,
  countLines,
  type Difference,
  IDLE,
  type Line,
  linesOf,
  placesOf,
  type Step,
  Subject,
  type Wording,
} from "../../kit.js";

export async function runsOnEveryRequest(found: Difference, subject: Subject): Promise<Wording | undefined> {
  const goesOn = addedBy(found).length > 0 && (await lastStepChangesIt(subject, found, [...found.visit.steps, IDLE]));
  // An output cache, for one, can hide that a list would go on growing.
  if (!goesOn && !found.changes.some(repeatsItself)) return undefined;
  return "code that runs on every request adds to a value or a list that is kept. It may be meant for the first request only.";
}

export function firstRequestOnly({ visit, changes }: Difference): Wording | undefined {
  if (visit.steps.length > 1 || !changes.some(losesWords)) return undefined;
  return "it is set on the first request only, and not saved: it is set before its control joins the page, or view state is off.";
}

export async function panelNotRefreshed(found: Difference, subject: Subject): Promise<Wording | undefined> {
  const {
    steps,
    previous: { sent, step },
  } = found.visit;
  if (sent !== "partial" || (step?.do !== "click" && step?.do !== "enter")) return undefined;
  const changesInFull = await lastStepChangesIt(subject, found, steps.with(-2, { ...step, full: true }));
  return changesInFull === false ? "the step changed something that its partial reply did not refresh." : undefined;
}

export function renderedOneBehind(found: Difference): Wording | undefined {
  if (takenBack(found)?.length !== 0 || found.visit.previous.step?.do === "idle" || addedBy(found).length === 0)
    return undefined;
  const madeIn = (where: string): string =>
    `what is shown was made before the step's handler ran, as in ${where}, and not made again after it.`;
  return {
    typescript: madeIn("createChildControls or onLoad"),
    dotnet: madeIn("CreateChildControls or OnLoad"),
    page: madeIn("Page_Load or when a control built its children"),
  };
}

export function notBuiltAgain(found: Difference): Wording | undefined {
  if (!takenBack(found)?.length || addedBy(found).length > 0) return undefined;
  return "what the step put on the page is not built again on the next request: a control that its handler added, or rows that were bound with view state off.";
}

export function setBack(found: Difference): Wording | undefined {
  const { frames, previous } = found.visit;
  const wasThere = ({ text }: Line): boolean => frames.slice(0, -2).some(({ view }) => countLines(view, text) > 0);
  if (!takenBack(found)?.length || !addedBy(found).every(wasThere)) return undefined;
  return linesOf(found.changes).every(({ kind }) => kind === "field") && previous.step?.do !== "click"
    ? "code that runs on every request binds or sets the input again."
    : "the step's effect is in neither view state nor control state, or code that runs on every request sets it back.";
}

const addedBy = ({ changes }: Difference): Line[] => changes.flatMap(({ added }) => added);

/** The lines that the visitor's last step brought and the idle postback took away. Nothing, if no step did anything. */
function takenBack({ visit: { run, frames, steps, previous }, changes }: Difference): Line[] | undefined {
  // Typing alone changes a view, so the page that was acted on is the last that the server sent.
  const actedOn = frames.slice(0, -2).findLast(({ sent }) => sent !== "nothing");
  if (!actedOn || steps.every((step) => step.do === "idle")) return undefined;
  const brought = run.changes(actedOn.view, previous.view).flatMap(({ added }) => added.map(({ text }) => text));
  return changes.flatMap(({ removed }) => removed).filter(({ text }) => brought.includes(text));
}

/** Whether the last of these other steps changes the same place. Nothing, if they cannot be taken. */
async function lastStepChangesIt(
  subject: Subject,
  found: Difference,
  steps: readonly Step[],
): Promise<boolean | undefined> {
  const places = placesOf(found.changes);
  const other = await attempt(() => subject.play(found.visit.setup, steps));
  return other && [...placesOf(subject.changes(other.previous.view, other.view))].some((place) => places.has(place));
}

const wordsIn = (lines: readonly Line[]): string[] => lines.flatMap(({ text }) => text.match(/[\p{L}\p{N}]+/gu) ?? []);

/** Text that only grew, or changed its order, was not lost. */
function losesWords({ removed, added }: Change): boolean {
  const kept = new Set(wordsIn(added));
  return added.length === 0 || wordsIn(removed).some((word) => !kept.has(word));
}

/** One line, such as a list with its options, gained words, and all of them were in it already. */
function repeatsItself(change: Change): boolean {
  if (change.removed.length !== 1 || change.added.length !== 1 || losesWords(change)) return false;
  const [before, after] = [wordsIn(change.removed), wordsIn(change.added)];
  return after.length > before.length && new Set(after).size === new Set(before).size;
}
