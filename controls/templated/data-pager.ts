import { Button, LinkButton } from "../basic/buttons.js";
import { Label } from "../basic/label.js";
import { literalOf } from "../basic/literal.js";
import { CommandEventArgs } from "../core/command.js";
import { CompositeControl } from "../core/composite-control.js";
import type { Control } from "../core/control.js";
import { describeControl } from "../core/control-node.js";
import { wholeNumber } from "../core/errors.js";
import type { HtmlWriter } from "../core/html-writer.js";
import { applyOptions, type Options } from "../core/options.js";
import { findNearestControl, requireNearestControl } from "../data/lookup.js";
import { type DataPagerField, DataPagerFieldCollection, type PagerEntry } from "./pager-fields.js";

/** A control that a DataPager can page. It keeps the position, so that several pagers agree. */
export interface PageableItemContainer extends Control {
  readonly startRowIndex: number;
  /** -1 when it is not paged. */
  readonly maximumRows: number;
  readonly totalRowCount: number;
  setPageProperties(startRowIndex: number, maximumRows: number): void;
  ensureDataBound(): void;
}

const isPageable = (control: Control): control is PageableItemContainer => "setPageProperties" in control;

interface PagerButton extends PagerEntry, Pick<DataPagerField, "buttonType" | "buttonCssClass"> {
  readonly enabled: boolean;
}

/** Pages the ListView whose layout it stands in, or the one that `pagedControlID` names. */
export class DataPager extends CompositeControl {
  /** The buttons that the children were built for. */
  #built: readonly PagerButton[] | undefined;

  constructor(options?: Options<DataPager>) {
    super();
    applyOptions(this, options);
  }

  get fields(): DataPagerFieldCollection {
    return this.viewState.part("fields", () => new DataPagerFieldCollection());
  }
  get pagedControlID(): string {
    return this.viewState.get("pagedControlID", "");
  }
  set pagedControlID(value: string) {
    this.viewState.set("pagedControlID", value);
  }
  get pageSize(): number {
    return this.controlState.get("pageSize", 10);
  }
  set pageSize(value: number) {
    this.controlState.set("pageSize", wholeNumber("pageSize", value, 1));
    if (this.controlState.has("appliedSize")) this.#applyPageSize();
  }

  get startRowIndex(): number {
    return this.#paged?.startRowIndex ?? 0;
  }
  get totalRowCount(): number {
    return this.#paged?.totalRowCount ?? 0;
  }

  /**
   * The buttons keep no state and their ids say what they do, so they can be built again whenever the position has
   * changed.
   */
  override ensureChildControls(): void {
    if (this.childControlsCreated && !sameButtons(this.#built, this.#buttons)) {
      this.#built = this.#buttons;
      this.childControlsCreated = false;
    }
    super.ensureChildControls();
  }

  protected override createChildControls(): void {
    this.controls.clear();
    const buttons = this.#buttons;
    this.#built = buttons;
    for (const button of buttons) this.controls.add(createButton(button), literalOf("\u00a0"));
  }

  protected override onInit(): void {
    this.#startPaging();
  }

  protected override onDataBinding(): void {
    this.#startPaging();
    super.onDataBinding();
  }

  protected override onLoad(): void {
    this.#applyPageSize();
  }

  protected override onPreRender(): void {
    this.#applyPageSize();
    this.#paged?.ensureDataBound();
  }

  protected override onBubbleEvent(_source: Control, args: unknown): boolean {
    if (!(args instanceof CommandEventArgs) || !args.is("Page")) return false;
    const paged = this.#paged;
    paged?.setPageProperties(Number(args.commandArgument) * paged.maximumRows, paged.maximumRows);
    return true;
  }

  protected override render(writer: HtmlWriter): void {
    if (this.pagedControlID !== "") requireNearestControl(this, this.pagedControlID, "pageable control", isPageable);
    if (!this.#paged)
      throw new RangeError(
        `${describeControl(this)} has nothing to page. Put it in a ListView's layout, or set its pagedControlID.`,
      );
    this.ensureChildControls();
    super.render(writer);
  }

  /** It may be missing until late in the request, because the list can join the page after its pager. */
  get #paged(): PageableItemContainer | undefined {
    let found = this.pagedControlID === "" ? this.parent : findNearestControl(this, this.pagedControlID);
    if (this.pagedControlID === "") while (found && !isPageable(found)) found = found.parent;
    return found && isPageable(found) ? found : undefined;
  }

  get #buttons(): PagerButton[] {
    const paged = this.#paged;
    if (!paged || paged.maximumRows < 1) return [];
    const pageCount = Math.max(1, Math.ceil(paged.totalRowCount / paged.maximumRows));
    const current = Math.min(pageCount - 1, Math.floor(paged.startRowIndex / paged.maximumRows));
    const buttons: PagerButton[] = [];
    for (const [index, field] of [...this.fields].entries()) {
      if (!field.visible) continue;
      const { buttonType, buttonCssClass } = field;
      for (const { name, text, pageIndex, isCurrent } of field.entries(current, pageCount)) {
        const enabled = pageIndex !== current && pageIndex >= 0 && pageIndex < pageCount;
        buttons.push({ name: `${name}_${index}`, text, pageIndex, isCurrent, buttonType, buttonCssClass, enabled });
      }
    }
    return buttons;
  }

  /** A list that binds before the pager has loaded should be paged all the same. */
  #startPaging(): void {
    const paged = this.#paged;
    if (paged?.maximumRows === -1) paged.setPageProperties(paged.startRowIndex, this.pageSize);
  }

  /**
   * Gives the list each new size once, so that two pagers of different sizes do not undo each other on every request.
   */
  #applyPageSize(): void {
    const paged = this.#paged;
    if (!paged || (paged.maximumRows !== -1 && this.controlState.get("appliedSize") === this.pageSize)) return;
    this.controlState.set("appliedSize", this.pageSize);
    paged.setPageProperties(paged.startRowIndex, this.pageSize);
  }
}

function sameButtons(built: readonly PagerButton[] | undefined, wanted: readonly PagerButton[]): boolean {
  return built?.length === wanted.length && built.every((button, at) => sameButton(button, wanted[at] as PagerButton));
}

function sameButton(left: PagerButton, right: PagerButton): boolean {
  for (const key in left) if (!Object.is(left[key as keyof PagerButton], right[key as keyof PagerButton])) return false;
  return true;
}

function createButton({ name, text, pageIndex, isCurrent, enabled, buttonType, buttonCssClass }: PagerButton): Control {
  if (isCurrent) return new Label({ text, attributes: [["aria-current", "page"]] });
  const options = {
    id: name,
    text,
    enabled,
    cssClass: buttonCssClass,
    commandName: "Page",
    commandArgument: String(pageIndex),
  };
  return buttonType === "link" ? new LinkButton(options) : new Button(options);
}
