import { Literal, literalOf } from "../basic/literal.js";
import { Control } from "../core/control.js";
import { controlsUnder, describeControl } from "../core/control-node.js";
import { DeferredValue } from "../core/options.js";
import { cultureOf } from "../core/page.js";
import { formatValue } from "./format.js";
import { type FieldValues, readField } from "./records.js";

/** A string is text, and is encoded. So is the value of an `Eval`. */
export type TemplateContent = Control | DeferredValue | string | null | undefined | void | readonly TemplateContent[];

/**
 * Builds the controls of one item. It runs on every request, and on a postback there is no record to read,
 * so take values through `Eval` and `Bind`, whose results are kept in view state.
 */
export type Template<Container extends Control = Control> = (container: Container) => TemplateContent;

/** The control that stands for one record. `dataItem` is set only in the request that binds it. */
export interface DataItemContainer {
  readonly dataItem: unknown;
}

/** Adds what the template builds to `parent`. */
export function instantiate<Container extends Control>(
  template: Template<Container>,
  container: Container,
  parent: Control = container,
): void {
  addContent(parent, template(container));
}

function addContent(parent: Control, content: TemplateContent): void {
  if (content == null) return;
  if (content instanceof Control) parent.controls.add(content);
  else if (typeof content === "string") parent.controls.add(literalOf(content));
  else if (content instanceof DeferredValue) parent.controls.add(new Literal({ text: content }));
  else for (const part of content) addContent(parent, part);
}

type Reader = string | ((record: never) => unknown);

const twoWayBindings = new WeakMap<Control, [field: string, property: string][]>();

class Binding extends DeferredValue {
  readonly #reader: Reader;
  readonly #format: string;
  readonly #twoWay: boolean;

  constructor(reader: Reader, format: string, twoWay: boolean) {
    super();
    this.#reader = reader;
    this.#format = format;
    this.#twoWay = twoWay;
  }

  override attachTo(target: object, property: string): void {
    if (!(target instanceof Control))
      throw new TypeError(`Eval and Bind set properties of controls, but ${target.constructor.name} is not one.`);
    target.on("dataBinding", () => this.#assign(target, property));
    if (this.#twoWay)
      twoWayBindings.set(target, [...(twoWayBindings.get(target) ?? []), [this.#reader as string, property]]);
  }

  #assign(control: Control, property: string): void {
    const record = dataItemAbove(control);
    // An insert row has no record, and its inputs keep what they were declared with.
    if (record === undefined) return;
    const value = typeof this.#reader === "string" ? readField(record, this.#reader) : this.#reader(record as never);
    const properties = control as unknown as FieldValues;
    const type = typeof properties[property];
    if (type === "string") properties[property] = formatValue(value, this.#format, cultureOf(control));
    else properties[property] = type === "boolean" ? Boolean(value) : value;
  }
}

function dataItemAbove(control: Control): unknown {
  for (let above = control.parent; above; above = above.parent) if ("dataItem" in above) return above.dataItem;
  throw new Error(
    `${describeControl(control)} uses Eval or Bind, but it is not inside the item of a data-bound control.`,
  );
}

/**
 * One-way binding: `new Label({ text: Eval("UnitPrice", "{0:C}") })`. It takes a field, a path, or a function of the
 * record.
 */
export function Eval<Row = FieldValues>(field: string | ((record: Row) => unknown), format = ""): DeferredValue {
  return new Binding(field, format, false);
}

/** Two-way binding: like `Eval`, and an update or insert reads the property back under the field's name. */
export function Bind(field: string, format = ""): DeferredValue {
  return new Binding(field, format, true);
}

/** The current values of the `Bind` properties in a container, leaving out those of items nested in it. */
export function extractBoundValues(container: Control): FieldValues {
  const values: FieldValues = {};
  for (const control of controlsUnder(container)) {
    const bindings = twoWayBindings.get(control);
    if (!bindings || isInNestedItem(control, container)) continue;
    for (const [field, property] of bindings) values[field] = (control as unknown as FieldValues)[property];
  }
  return values;
}

function isInNestedItem(control: Control, container: Control): boolean {
  if (control === container) return false;
  for (let above = control.parent; above && above !== container; above = above.parent)
    if ("dataItem" in above) return true;
  return false;
}
