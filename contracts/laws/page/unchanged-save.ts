import { acrossSetups, type Case, interleave, onPage } from "../../engine/cases/cases.js";
import { ending } from "../../engine/generate/situations.js";
import { attempt } from "../../engine/visit/attempt.js";
import { openEditor } from "../../engine/visit/editing.js";
import { freshView } from "../../engine/visit/form-visit.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { IDLE } from "../../engine/visit/steps.js";
import { Subject } from "../../engine/visit/subject.js";
import type { Visit } from "../../engine/visit/visit.js";
import type { Wording } from "../../hosts/dialect.js";
import { startsNewRecord } from "../../page/actions/intent.js";
import { type Change, countLines } from "../../page/changes/changes.js";
import { looksLikeTime } from "../../page/changes/noise.js";
import { readsAsNotice } from "../../page/changes/notices.js";
import type { Line, View } from "../../page/dom/view.js";
import { isStillOpen } from "../../page/forms/editors.js";
import { TEXT_WORDS } from "../../page/words.js";
import { assumeOnPage, law, type Verdict } from "../support/old-shape.js";
import { keptByUnchangedForm, STANDING, standingForms } from "./unchanged-form.js";

export const NO_WRITES = "writes are not allowed";

const WRITES_WHAT_WAS_SHOWN =
  "the save writes back what the editor showed rather than what is stored, such as formatted or encoded text, or a null's stand-in.";
const WRITES_WHAT_WAS_NOT_SENT =
  "the save also writes a field that the editor has no input for, and so has no value for.";
const STAMP = "Only its words could tell the new text from a stamp, such as who saved last. If it is one, use";
const MAY_BE_STAMP: Wording = {
  typescript: `${STAMP} the option ignore.`,
  dotnet: `${STAMP} the option ignore.`,
  page: `${STAMP} --ignore.`,
};

export const unchangedSave = law({
  says: "edit, then save with nothing changed, changes nothing",
  needs: "a record to edit and save",
  obstacle: ({ host }) => (host.allowsWrites ? undefined : NO_WRITES),
  situations: ending,
  cases: async (sequences, run) =>
    interleave([
      [acrossSetups(onPage(sequences).filter(({ intent }) => intent === "edits")), 3],
      [await standingForms(sequences, run), 1],
    ]),

  async checkCase(run, given) {
    if (given.variant === STANDING) return keptByUnchangedForm(run, given);
    assumeOnPage(given.steps);
    const visit = await run.play(given.setup, given.steps);
    const verdict = await keptByEditor(run, visit, given);
    return verdict && { visit, ...verdict };
  },
});

async function keptByEditor(run: Subject, visit: Visit, { setup, steps }: Case): Promise<Verdict> {
  const [reading, { item: opener, intent }] = [visit.previous, visit.last];
  assume(intent === "edits" && opener && !startsNewRecord(opener) && reading.screen.unsent.length === 0);
  const editor = await openEditor(run, visit);
  assume(editor?.save);
  // What goes with Edit and Cancel, or with any postback, is not the save's doing.
  const navigation = steps.slice(0, -1);
  const unsaved = await run.play(setup, editor.cancel ? [...steps, editor.cancel, IDLE] : [...navigation, IDLE]);
  await visit.take(editor.save);
  assume(!isStillOpen(editor, visit.view), "the save was refused");

  const wasSteady = ({ kind, text }: Line): boolean =>
    kind !== "look" && !looksLikeTime(text) && countLines(unsaved.view, text) > countLines(visit.view, text);
  const losses = (): Change[] =>
    visit.run.changes(reading.view, visit.view).filter((change) => change.removed.some(wasSteady) && !isStamp(change));
  // A page that does not refresh after a save shows the damage a request later.
  if (losses().length === 0) await visit.postBack();
  const found = losses();
  const wasEdited = ({ removed }: Change): boolean =>
    removed.some(
      (line) => editor.replaced.includes(line) || editor.fields.some(({ initial }) => initial === line.text),
    );
  const edited = found.filter(wasEdited);
  if (edited.length > 0) return { changes: edited, cause: WRITES_WHAT_WAS_SHOWN };
  if (found.length === 0) return undefined;

  // Elsewhere on the page, new text may be the save's own notice. That is not what a fresh tab shows.
  const fresh = await attempt(() => freshView(visit, navigation));
  const changes = found.filter((change) => !bringsWords(change) || (fresh && showsToo(fresh, change)));
  if (changes.length === 0) return undefined;
  return changes.every(bringsWords)
    ? { changes, cause: "the save changes a field that was not edited.", doubt: MAY_BE_STAMP }
    : { changes, cause: editor.replaced.length > 0 ? WRITES_WHAT_WAS_NOT_SENT : undefined };
}

const bringsWords = ({ added }: Change): boolean =>
  added.some(({ kind, text }) => kind === "text" && /\p{L}/u.test(text));
const showsToo = (view: View, { added }: Change): boolean => added.every(({ text }) => countLines(view, text) > 0);

/** A revision number that goes up by one, or text that says that there was a save. */
function isStamp({ removed, added }: Change): boolean {
  const [before, after] = [removed, added].map((lines) => lines.map(({ text }) => text).join("\n")) as [string, string];
  const countsUp = /\p{L}/u.test(before) && before.replace(/\d+/, (digits) => String(Number(digits) + 1)) === after;
  return countsUp || added.some((line) => TEXT_WORDS.stamp.test(line.text) || readsAsNotice(line));
}
