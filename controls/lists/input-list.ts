import { choiceKey } from "../core/offers.js";
import type { PostBackDataHandler, PostData } from "../core/post-data.js";
import { type Choice, findChosen, groupByValue } from "./choices.js";
import { ListControl } from "./list-control.js";

/** A list in which the visitor chooses. */
export abstract class InputList extends ListControl implements PostBackDataHandler {
  /** With view state off, what the last response showed as selected. Without it, a change could not be told. */
  #shown: readonly Choice[] | undefined;

  loadPostData(key: string, form: PostData): boolean {
    // A list that has its items must read the choice against them, even if a parameter has changed since.
    if (!this.isBound) this.ensureDataBound();
    const before = this.#shown ?? this.selection.choices;
    const posted = this.readChoices(key, form, before);
    // With nothing to unselect, silence is no choice, and a value that waits for its item goes on waiting.
    const hadNone = before.length === 0 && this.selection.choices.length === 0;
    if (posted.length === 0 && (hadNone || !this.canBeEmptied)) return false;
    // Browsers post nothing for a disabled item.
    const locked = before.filter((choice) => choice.disabled);
    const after = this.allowsMultiple ? [...locked, ...posted] : [...posted, ...locked].slice(0, 1);
    // Outside a refreshed panel, the browser may still show a choice that the list no longer has.
    const known = this.#shown !== undefined || this.items.length === 0 || findChosen(this.items, after).size > 0;
    if (!known && after.length > 0 && !this.allowsMultiple) return false;
    this.selection.want(after);
    return !sameChoices(before, this.#shown || this.items.length === 0 ? after : this.selection.choices);
  }

  raisePostDataChangedEvent(): void {
    this.onSelectedIndexChanged();
  }

  protected onSelectedIndexChanged(): void {
    this.emit("selectedIndexChanged");
  }

  /** Whether the browser posts nothing when the visitor has unselected everything. */
  protected get canBeEmptied(): boolean {
    return false;
  }

  /** Of items with equal values, one that was selected is taken to be so still. */
  protected readChoices(key: string, form: PostData, before: readonly Choice[]): Choice[] {
    const selected = groupByValue(before.filter((choice) => !choice.disabled));
    return form.getAll(key).map((value) => selected.get(choiceKey(value))?.pop() ?? { value, index: -1 });
  }

  /** While rendering: accepts the enabled items, and nothing else. */
  protected offerChoices(): void {
    if (!this.isEnabled) return;
    const offers = [...this.items].map((item, index) => (item.enabled ? this.offerFor(item.value, index) : undefined));
    this.page.registerForEventValidation(
      this,
      offers.filter((offer) => offer !== undefined),
    );
  }

  protected offerFor(value: string, _index: number): string {
    return value;
  }

  protected override onPreRender(): void {
    super.onPreRender();
    if (this.canBeEmptied && this.isEnabled) this.page.registerRequiresPostBack(this);
  }

  protected override saveControlState(): unknown {
    const base = super.saveControlState();
    // A hidden list does not bind, and must not forget its selection for that.
    const shown = this.isViewStateEnabled
      ? undefined
      : this.items.length > 0
        ? this.selection.choices
        : this.#hiddenChoices;
    return base === undefined && shown === undefined ? undefined : { base, shown };
  }

  protected override loadControlState(state: unknown): void {
    const { base, shown } = state as { base: unknown; shown?: Choice[] };
    if (base !== undefined) super.loadControlState(base);
    this.#shown = shown;
    if (shown) this.selection.want(shown);
  }

  get #hiddenChoices(): readonly Choice[] | undefined {
    const { waiting } = this.selection;
    return this.#shown && typeof waiting !== "number" ? (waiting ?? []) : undefined;
  }
}

function sameChoices(left: readonly Choice[], right: readonly Choice[]): boolean {
  const keyOf = ({ value, index }: Choice): string => `${index} ${choiceKey(value)}`;
  const keys = new Set(left.map(keyOf));
  return left.length === right.length && right.every((choice) => keys.has(keyOf(choice)));
}
