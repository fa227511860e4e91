// What may rightly come or go with an idle postback. In each of these, the visit ends with that postback.
import { postsTo } from "../../../page/wire/submission.js";
import {
  attempt,
  type Change,
  type Circumstances,
  closest,
  countLines,
  countWord,
  type Difference,
  editorOffering,
  Frame,
  IDLE,
  isFrameworkCommand,
  isRowCommand,
  keeping,
  linesOf,
  movesText,
  NEW_TAB,
  onlyLooks,
  type Passing,
  picksByLabel,
  Subject,
  textBeside,
  Visit,
  waysToPost,
  whatPassed,
  type Wording,
  wordsPutIn,
} from "../../kit.js";
import { withIgnoreOption } from "../../support/pages.js";

/**
 * A page with one way to post may take any postback for that one, and answer it. So what the idle postback put in is
 * left out, if it is new to the page and any first postback shows it. What was lost or repeated still counts.
 */
export async function answerToOnlyButton(found: Difference, subject: Subject): Promise<Difference | undefined> {
  const { setup, opening, previous } = found.visit;
  const isNew = ({ removed, added }: Change): boolean =>
    removed.length === 0 && added.every(({ kind, text }) => kind === "look" || countLines(previous.view, text) === 0);
  if (subject.host.has.builtPage || !found.changes.some(isNew) || waysToPost(opening.view).length !== 1) return found;
  const { view: answer } = await subject.play(setup, [IDLE]);
  return keeping(found, (change) => !(isNew(change) && change.added.every(({ text }) => countLines(answer, text) > 0)));
}

/** Words such as "Welcome back" that the very first postback brings too. */
export async function shownAfterAnyPostback(found: Difference, subject: Subject): Promise<Difference | undefined> {
  const { visit, changes } = found;
  if (!changes.some(wordsPutIn)) return found;
  const { view: afterAny } = await subject.play(visit.setup, [IDLE]);
  const isShownAnyway = (change: Change): boolean =>
    !movesText(change, changes) &&
    wordsPutIn(change)?.every((word) => countWord(visit.view, word) <= countWord(afterAny, word)) === true;
  return changes.some(isShownAnyway) ? keeping(found, (change) => !isShownAnyway(change) && !onlyLooks(change)) : found;
}

/** A message such as "Saved" is meant to go with the next postback. Text that only may be one gives advice. */
export async function passingNotice(found: Difference, subject: Subject): Promise<Difference | undefined> {
  const { visit, changes } = found;
  const [actedOn, acted] = [visit.frames.at(-3), visit.previous];
  // Only a request that did something can have left a notice.
  if (!actedOn || (acted.step?.do === "idle" && actedOn.screen.unsent.length === 0)) return found;
  const circumstances = circumstancesOf(visit, actedOn, acted);

  const lasting = new Map<Change, Passing>();
  let hasWritten: boolean | undefined;
  for (const change of changes) {
    const kind = movesText(change, changes) ? "content" : whatPassed(change, circumstances);
    if (kind === "content" || (kind !== "notice" && !(hasWritten ??= await wrote(subject, visit))))
      lasting.set(change, kind);
  }
  // A highlight may come and go with a notice, as on a box that failed validation.
  if (lasting.size < changes.length || [...lasting.values()].includes("unclear"))
    for (const change of changes.filter(onlyLooks)) lasting.delete(change);

  const [rest, kinds] = [keeping(found, (change) => lasting.has(change)), [...lasting.values()]];
  if (!rest || kinds.includes("content")) return rest;
  return { ...rest, doubt: mayBeNotice(rest.changes), isAdvice: kinds.every((kind) => kind === "unclear") };
}

function circumstancesOf(visit: Visit, { screen, view }: Frame, { item, step }: Frame): Circumstances {
  const entered = new Map(screen.entered);
  if (item?.kind === "field" && step?.do === "enter") entered.set(item, step.value);
  const options = [...entered].flatMap(([{ choices }, value]) =>
    typeof value === "object" ? value.flatMap((index) => choices[index]?.label || []) : [],
  );
  const row = item && isRowCommand(item, view) ? textBeside(item.node, view).map(({ text }) => text) : [];
  const history = visit.frames.slice(0, -1);
  return {
    history: history.map((frame) => frame.view),
    arrivals: history.filter((frame, at) => hasArrived(frame, history[at - 1])).map((frame) => frame.view),
    after: visit.view,
    chosen: [...options, ...row, ...(item && picksByLabel(item, view) ? [item.label] : [])],
    given: [item?.label ?? "", ...[...entered.values()].filter((value) => typeof value === "string")],
  };
}

function hasArrived({ screen: { url } }: Frame, before: Frame | undefined): boolean {
  return !before || (url !== before.screen.url && url !== postsTo(before.screen));
}

/** Whether the step before the idle one was seen to write. What it said then is a notice, even with a number in it. */
async function wrote(subject: Subject, { setup, steps, frames, previous: acted }: Visit): Promise<boolean> {
  const { item, writes, intent } = acted;
  if (!item) return false;
  if (writes.length > 0 || (intent === "stores" && isFrameworkCommand(item))) return true;
  if (subject.intents.wasSeenToWrite(item) || editorOffering(frames.slice(0, -2), item)) return true;
  const again = await attempt(() => subject.play(setup, [...steps.slice(0, -1), NEW_TAB]));
  return again !== undefined && subject.changes(again.opening.view, again.view).length > 0;
}

function mayBeNotice(changes: readonly Change[]): Wording {
  const text = linesOf(changes).find(({ kind }) => kind === "text");
  const id = closest(text?.node ?? null, () => true)?.attribs.id;
  const said = `Only its words could tell this text from a passing notice. If it is one, give it role="status", or use`;
  return withIgnoreOption(said, id ? ` "#${id}"` : " and a selector");
}
