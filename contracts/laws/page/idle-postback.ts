import { closest } from "../../page/dom/dom.js";
import { postsTo } from "../../page/wire/submission.js";
import { onPage } from "../../engine/cases/cases.js";
import { attempt } from "../../engine/visit/inconclusive.js";
import { editorOffering } from "../../engine/visit/intents.js";
import { law } from "../../engine/law.js";
import { endingOfEachPick } from "../../engine/generate/situations.js";
import { IDLE } from "../../engine/visit/steps.js";
import type { Frame, Visit } from "../../engine/visit/visit.js";
import type { Wording } from "../../hosts/dialect.js";
import { type Change, linesOf } from "../../page/changes/changes.js";
import { isFrameworkCommand } from "../../page/actions/intent.js";
import {
  type Circumstances,
  countWord,
  movesText,
  onlyLooks,
  type Passing,
  whatPassed,
  wordsPutIn,
} from "../../page/changes/notices.js";
import { isRowCommand, picksByLabel, textBeside } from "../../page/rows/rows.js";
import { causeOfIdleChange } from "./idle-causes.js";
import { withoutAnswer } from "./only-way.js";

export const idlePostback = law({
  says: "a postback that does nothing leaves the page as it was",
  needs: "a page to post back",
  weight: 2,
  rerun: "with view state",
  situations: endingOfEachPick,
  cases: onPage,

  async check(visit) {
    await visit.sendInput();
    const before = visit.last;
    const { view: after } = await visit.take(IDLE);
    const passed = await withoutNotices(visit, await withoutAnswer(visit, visit.changes(before.view, after)));
    if (passed.size === 0) return undefined;
    const [changes, kinds] = [[...passed.keys()], [...passed.values()]];
    return {
      changes,
      expected: before,
      cause: await causeOfIdleChange(visit, changes),
      doubt: kinds.includes("content") ? undefined : mayBeNotice(changes),
      isAdvice: kinds.every((kind) => kind === "unclear"),
    };
  },
});

async function withoutNotices(visit: Visit, changes: readonly Change[]): Promise<Map<Change, Passing>> {
  if (changes.length === 0) return new Map();
  const [acted, ending] = [visit.previous, visit.view];
  const actedOn = visit.frames.at(-3);
  // Only a request that did something can have left a notice.
  const didSomething = actedOn !== undefined && (acted.step?.do !== "idle" || actedOn.screen.unsent.length > 0);
  const circumstances = didSomething ? circumstancesOf(visit, actedOn, acted) : undefined;
  const anyPostback = changes.some(wordsPutIn) ? (await visit.run.play(visit.setup, [IDLE])).view : undefined;
  const showsOnAnyPostback = (change: Change): boolean =>
    anyPostback !== undefined &&
    wordsPutIn(change)?.every((word) => countWord(ending, word) <= countWord(anyPostback, word)) === true;

  const passed = new Map<Change, Passing>();
  for (const change of changes) {
    const hasMoved = movesText(change, changes);
    if (!hasMoved && showsOnAnyPostback(change)) continue;
    const kind = circumstances && !hasMoved ? whatPassed(change, circumstances) : "content";
    if (kind === "content" || (kind !== "notice" && !(await wrote(visit)))) passed.set(change, kind);
  }
  // A highlight may come and go with a notice, as on a box that failed validation.
  if (passed.size < changes.length || [...passed.values()].includes("unclear"))
    for (const change of changes.filter(onlyLooks)) passed.delete(change);
  return passed;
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
async function wrote({ run, setup, steps, frames, previous: acted }: Visit): Promise<boolean> {
  const { item, writes, intent } = acted;
  if (!item) return false;
  if (writes.length > 0 || (intent === "stores" && isFrameworkCommand(item))) return true;
  if (run.intents.wasSeenToWrite(item) || editorOffering(frames.slice(0, -2), item)) return true;
  const again = await attempt(() => run.play(setup, [...steps.slice(0, -1), { do: "new-tab" }]));
  return again !== undefined && run.changes(again.opening.view, again.view).length > 0;
}

function mayBeNotice(changes: readonly Change[]): Wording {
  const text = linesOf(changes).find(({ kind }) => kind === "text");
  const id = closest(text?.node ?? null, () => true)?.attribs.id;
  const selector = id ? `"#${id}"` : "and a selector";
  const said = `Only its words could tell this text from a passing notice. If it is one, give it role="status", or use`;
  const option = `${said} the option ignore.`;
  return { typescript: option, dotnet: option, page: `${said} --ignore ${selector}.` };
}
