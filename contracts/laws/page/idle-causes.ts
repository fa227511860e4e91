// Why a postback that did nothing changed the page. Each cause has its own evidence, and without any none is given.
import type { Line } from "../../page/dom/view.js";
import { attempt } from "../../engine/visit/inconclusive.js";
import { IDLE, type Step } from "../../engine/visit/steps.js";
import type { Visit } from "../../engine/visit/visit.js";
import type { Wording } from "../../hosts/dialect.js";
import { type Change, linesOf, placesOf } from "../../page/changes/changes.js";

const ON_EVERY_REQUEST =
  "code that runs on every request adds to a value or a list that is kept. It may be meant for the first request only.";
const FIRST_REQUEST_ONLY =
  "it is set on the first request only, and not saved: it is set before its control joins the page, or view state is off.";
const NOT_REFRESHED = "the step changed something that its partial reply did not refresh.";
const NOT_ADDED_AGAIN =
  "what the step put on the page is not built again on the next request: a control that its handler added, or rows that were bound with view state off.";
const NOT_KEPT =
  "the step's effect is in neither view state nor control state, or code that runs on every request sets it back.";
const INPUT_SET_BACK = "code that runs on every request binds or sets the input again.";
const ONE_BEHIND: Wording = {
  typescript:
    "what is shown was made before the step's handler ran, as in createChildControls or onLoad, and not made again after it.",
  dotnet:
    "what is shown was made before the step's handler ran, as in CreateChildControls or OnLoad, and not made again after it.",
  page: "what is shown was made before the step's handler ran, as in Page_Load or when a control built its children, and not made again after it.",
};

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

/** The visit ends with the idle postback that made the changes. */
export async function causeOfIdleChange(visit: Visit, changes: readonly Change[]): Promise<Wording | undefined> {
  const { run, setup, steps, frames, previous } = visit;
  const places = placesOf(changes);
  const lastStepChangesIt = async (other: readonly Step[]): Promise<boolean | undefined> => {
    const trial = await attempt(() => run.play(setup, other));
    return trial && [...placesOf(run.changes(trial.previous.view, trial.view))].some((place) => places.has(place));
  };
  const [removed, added] = [changes.flatMap((change) => change.removed), changes.flatMap((change) => change.added)];
  if (added.length > 0 && (await lastStepChangesIt([...steps, IDLE]))) return ON_EVERY_REQUEST;
  // An output cache, for one, can hide that a list would go on growing.
  if (changes.some(repeatsItself)) return ON_EVERY_REQUEST;
  if (steps.every((step) => step.do === "idle"))
    return steps.length === 1 && changes.some(losesWords) ? FIRST_REQUEST_ONLY : undefined;

  const acted = previous.step;
  if (previous.sent === "partial" && (acted?.do === "click" || acted?.do === "enter")) {
    if ((await lastStepChangesIt(steps.with(-2, { ...acted, full: true }))) === false) return NOT_REFRESHED;
  }
  // Typing alone changes a view, so the page that was acted on is the last that the server sent.
  const actedOn = frames.slice(0, -2).findLast(({ sent }) => sent !== "nothing");
  if (!actedOn) return undefined;
  const brought = new Set(
    run.changes(actedOn.view, previous.view).flatMap((change) => change.added.map(({ text }) => text)),
  );
  const tookBack = removed.filter(({ text }) => brought.has(text));
  if (tookBack.length === 0) return acted?.do === "idle" || added.length === 0 ? undefined : ONE_BEHIND;
  if (added.length === 0) return NOT_ADDED_AGAIN;
  const wasThere = ({ text }: { text: string }): boolean =>
    frames.slice(0, -2).some(({ view }) => view.lines.some((line) => line.text === text));
  if (!added.every(wasThere)) return undefined;
  return linesOf(changes).every(({ kind }) => kind === "field") && acted?.do !== "click" ? INPUT_SET_BACK : NOT_KEPT;
}
