// Finds an open editor's save and cancel, for the laws about editing.
import { deletes, isWrite } from "../../page/actions/intent.js";
import type { Action } from "../../page/dom/model.js";
import { closingOf, type Editor, editorOpened } from "../../page/forms/editors.js";
import { sampleText } from "../../page/forms/typing.js";
import { isTextBox } from "../../page/rows/record-page.js";
import { ACTION_WORDS } from "../../page/words.js";
import { attempt } from "./attempt.js";
import { type Step, stepFor } from "./steps.js";
import { Subject } from "./subject.js";
import type { Visit } from "./visit.js";

export interface OpenEditor extends Editor {
  readonly save: Step | undefined;
  readonly cancel: Step | undefined;
}

/** With more actions than this, trying each would write too blindly. */
const MAX_TRIED = 3;

/**
 * The editor that the visit's last step opened. Where nothing names its actions, each is tried in a visit of its own.
 */
export async function openEditor(subject: Subject, visit: Visit): Promise<OpenEditor | undefined> {
  const { previous, last } = visit;
  const editor = last.item && editorOpened(previous.view, last.item, last.view);
  if (!editor) return undefined;
  const actions = editor.actions.filter((action) => !deletes(action));
  let cancel = actions.find((action) => subject.intents.of(action) === "cancels");
  let save =
    actions.find((action) => subject.intents.of(action) === "stores") ??
    actions.find((action) => ACTION_WORDS.accepts.test(action.label));
  const unnamed = actions.filter((action) => action !== save && action !== cancel);
  if (subject.host.allowsWrites && unnamed.length <= MAX_TRIED) {
    for (const action of unnamed) {
      if (save && (cancel || isWrite(subject.intents.of(action)))) continue;
      const closing = await attempt(() => tryOut(subject, visit, editor, action));
      if (closing === "saved") save ??= action;
      if (closing === "cancelled") cancel ??= action;
    }
  }
  const [saveStep, cancelStep] = [save, cancel].map((item) => item && stepFor(last, { item }));
  return { ...editor, save: saveStep, cancel: cancelStep };
}

async function tryOut(
  subject: Subject,
  visit: Visit,
  editor: Editor,
  action: Action,
): Promise<ReturnType<typeof closingOf> | undefined> {
  const { setup, steps, last } = visit;
  const box = editor.fields.find(isTextBox);
  if (!box) return undefined;
  const [original, click] = [String(box.initial), stepFor(last, { item: action })];
  const type = (value: string): Step => stepFor(last, { item: box, value });
  const typed = sampleText(box, original);
  const closing = closingOf(editor, typed, (await subject.play(setup, [...steps, type(typed), click])).view);
  // A server's data is not put back between visits, and `visit` still shows the record as it was.
  if (closing === "saved" && !subject.host.has.freshData)
    await attempt(() => subject.play(setup, [...steps, type(original), click]));
  return closing;
}
