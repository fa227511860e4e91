// What a visitor does with a form: fills it in, sends it, and comes back to see what became of it.
import { isWrite, startsNewRecord } from "../../page/actions/intent.js";
import type { Field, FieldValue } from "../../page/dom/model.js";
import { sameFieldValue, valueOf } from "../../page/dom/screen.js";
import type { View } from "../../page/dom/view.js";
import { type Editor, editorOpened } from "../../page/forms/editors.js";
import { type Entry, newValues } from "../../page/forms/new-values.js";
import { type Form, formsOn, inputsBrought } from "../../page/forms/page-forms.js";
import { returnedIn } from "../../page/forms/returned-values.js";
import { textBeside } from "../../page/rows/rows.js";
import type { Case } from "../cases/cases.js";
import { isDelete } from "../generate/moves.js";
import { attempt } from "./attempt.js";
import { fillFor } from "./filling.js";
import { Frame } from "./frame.js";
import { assume, Inconclusive } from "./inconclusive.js";
import { type ClickStep, NEW_TAB, resolveTarget, type Step, stepFor } from "./steps.js";
import { Subject } from "./subject.js";
import type { Visit } from "./visit.js";

/** The forms on the visit's last page that may be sent. After a step, only those that it brought. */
export function formsIn({ run, frames, last }: Visit): Form[] {
  const brought = inputsBrought(frames.at(-2)?.view, last.view);
  return formsOn(last, (action) => run.intents.of(action)).filter(
    ({ save, fields }) => run.permits(save) && fields.some((field) => brought.includes(field)),
  );
}

/** Whether no step wrote. One that brought inputs opened a form, whatever it is called. */
export function hasOnlyLooked({ frames }: Visit): boolean {
  return frames.every(
    ({ intent, view, writes }, at) =>
      writes.length === 0 && (!isWrite(intent) || inputsBrought(frames[at - 1]?.view, view).length > 0),
  );
}

/** What the same visitor gets by these steps in a new tab, which is what the server has stored. */
export async function freshView(visit: Visit, steps: readonly Step[]): Promise<View> {
  const view = await visit.aside(() => attempt(async () => (await visit.play([NEW_TAB, ...steps])).view));
  assume(view, "the page could not be opened again");
  return view;
}

/** A visit that has come to a form. */
export class FormVisit {
  readonly visit: Visit;
  readonly form: Form;
  /** The page with the form, before anything was entered. */
  readonly opened: Frame;
  /** Set if the form took the place of a record's text. */
  readonly editor: Editor | undefined;
  /** The steps to the page that shows the records, and that page. It is the form's own, unless a click opened that. */
  readonly navigation: readonly Step[];
  readonly reading: Frame;
  readonly #click: ClickStep;

  /** The case's last step is the click that sends the form. It is not taken. */
  static async of(subject: Subject, { setup, steps }: Case): Promise<FormVisit> {
    const click = steps.at(-1);
    assume(click?.do === "click");
    const visit = await subject.playOnPage({ setup, steps: steps.slice(0, -1) });
    const form = formsIn(visit).find(({ save }) => save === resolveTarget(visit.view, click.on));
    assume(form && hasOnlyLooked(visit));
    return new FormVisit(visit, form, click);
  }

  private constructor(visit: Visit, form: Form, click: ClickStep) {
    const { previous, last, steps } = visit;
    const opener = last.item?.kind === "action" ? last.item : undefined;
    this.visit = visit;
    this.form = form;
    this.opened = last;
    this.editor = opener && !startsNewRecord(opener) ? editorOpened(previous.view, opener, last.view) : undefined;
    this.navigation = opener ? steps.slice(0, -1) : steps;
    this.reading = opener ? previous : last;
    this.#click = click;
  }

  /**
   * Enters a new value in each of the fields, and gives those. It then enters whatever else the validators ask for,
   * except in the fields named in `keep`.
   */
  async fill(fields: readonly Field[] = this.form.fields, keep: readonly string[] = []): Promise<Entry[]> {
    const { visit, opened, reading } = this;
    const plain = fields.filter((field) => !field.postBack && visit.run.permits(field));
    // A field that the user has given a value for gets that value, since the server would turn down any other.
    const free = plain.filter((field) => visit.run.values.for(field) === undefined);
    const given = plain.filter((field) => !free.includes(field));
    await this.enter(given.map((field) => [field, visit.run.values.for(field) as FieldValue]));
    const entries = newValues(opened.screen, free, reading.view.signature + opened.view.signature).filter(
      ([item, value]) => !isDelete({ item, value }),
    );
    await this.enter(entries);
    await fillFor(visit, this.#click.on, { keep });
    return entries.filter(([{ name }, value]) => {
      const field = visit.view.fields.find((one) => one.name === name);
      return field && sameFieldValue(valueOf(visit.last.screen, field), value);
    });
  }

  async enter(entries: readonly Entry[]): Promise<void> {
    const { visit } = this;
    for (const [{ name }, value] of entries) {
      const item = visit.view.fields.find((field) => field.name === name);
      assume(item);
      if (!sameFieldValue(valueOf(visit.last.screen, item), value))
        await visit.take(stepFor(visit.last, { item, value }));
    }
  }

  /** Gives the reply, which may be another page. */
  async send(options: Pick<ClickStep, "skipsValidation"> = {}): Promise<Frame> {
    const { visit } = this;
    const { length } = visit.frames;
    await visit.take({ ...this.#click, ...options }).catch((error: unknown) => {
      const wasAnswered = error instanceof Inconclusive && visit.frames.length > length;
      if (!wasAnswered) throw error;
    });
    return visit.last;
  }

  /** Opens the form again in a new tab. */
  async openAfresh(entries: readonly Entry[]): Promise<View> {
    await this.visit.play([NEW_TAB, ...this.navigation]);
    return this.openAgain(entries);
  }

  /** Repeats the click that opened the form, if one did. A row that was renamed may have moved, and is followed. */
  async openAgain(entries: readonly Entry[]): Promise<View> {
    const { visit, opened } = this;
    if (opened.step?.do !== "click") return visit.view;
    const { role, label } = opened.step.on;
    const words = entries.flatMap(([, value]) => (typeof value === "string" && /^\p{L}+$/u.test(value) ? value : []));
    const peers = visit.view.actions.filter((action) => action.role === role && action.label === label);
    const moved = peers.find(({ node }) =>
      textBeside(node, visit.view).some(({ text }) => words.some((word) => text.includes(word))),
    );
    return (await visit.take(moved ? stepFor(visit.last, { item: moved }) : opened.step)).view;
  }

  /** Saves a record's old values again, since a server's data is not put back between visits. */
  async putBack(entries: readonly Entry[]): Promise<void> {
    const { visit } = this;
    if (visit.run.startsAfresh) return;
    const saveOldValues = async (): Promise<void> => {
      const returned = returnedIn((await this.openAfresh(entries)).fields, entries);
      // Without what was typed, it may be another record.
      assume(returned.some(({ fate, entered }) => fate === "kept" && typeof entered === "string"));
      await this.enter(returned.map(({ field, again }) => [again, field.initial]));
      await this.send();
    };
    await visit.aside(() => attempt(saveOldValues));
  }
}
