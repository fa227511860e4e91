// Does a law's operations on live objects.
import type { Control } from "../../../controls/core/control.js";
import { HtmlWriter } from "../../../controls/core/html-writer.js";
import type { Page } from "../../../controls/core/page.js";
import type { DataBoundControl } from "../../../controls/data/data-bound-control.js";
import { DataSourceControl } from "../../../controls/data/data-source-control.js";
import { Parameter } from "../../../controls/data/parameters.js";
import type { Moment, Operation, Part, Result } from "../operations.js";
import { faultOf } from "./faults.js";
import { heldValuesOf } from "./held-values.js";
import type { Observer } from "./observer.js";
import { discoverParts, isStateManager, partAt } from "./parts.js";
import { copyOf, discoverProperties } from "./properties.js";
import { savedStateOf } from "./saved-state.js";
import { treeOf } from "./tree.js";

const MISSING: Result = { isMissing: true };

/** Has the page do each operation at its moment. The function that it returns does those of the end. */
export function schedule(
  operations: readonly Operation[],
  control: Control,
  page: Page,
  observer: Observer,
  seed: number,
): () => void {
  const scheduled = { operations, control, observer, seed };
  performAt("construction", scheduled);
  for (const moment of new Set(operations.map(({ at = "end" }) => at))) {
    if (moment !== "construction" && moment !== "end") page.on(moment, () => performAt(moment, scheduled));
  }
  return () => performAt("end", scheduled);
}

interface Scheduled {
  readonly operations: readonly Operation[];
  readonly control: Control;
  readonly observer: Observer;
  readonly seed: number;
}

function performAt(moment: Moment, { operations, control, observer, seed }: Scheduled): void {
  for (const operation of operations) {
    const { at = "end", only, on, as } = operation;
    if (at !== moment || (only !== undefined && (only === "postback") !== observer.isPostBack)) continue;
    const target = on === "parent" ? control.parent?.parent : control;
    if (as !== undefined)
      observer.results[as] = target ? resultOf(() => performOnPage(operation, target, observer, seed)) : MISSING;
    else if (target) performOnPage(operation, target, observer, seed);
  }
}

export function resultOf(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    return { threw: faultOf(error) };
  }
}

function performOnPage(operation: Operation, control: Control, observer: Observer, seed: number): Result {
  switch (operation.do) {
    case "tree":
      return { value: treeOf(control, observer.instances) };
    case "state":
      return { value: savedStateOf(control) };
    case "held-values":
      return { value: heldValuesOf(control) };
    case "render": {
      const writer = new HtmlWriter();
      control.renderControl(writer);
      return { value: writer.toString() };
    }
    case "records":
      return { value: ownRecords(control as DataBoundControl, observer) };
    case "filter": {
      const source = control.page.findControl((control as DataBoundControl).dataSourceID);
      if (!(source instanceof DataSourceControl)) return MISSING;
      source.selectParameters = [new Parameter({ name: operation.field, defaultValue: operation.value })];
      return {};
    }
    default:
      return perform(operation, control, seed);
  }
}

/** The operations that need no page, and work on any object. */
export function perform(operation: Operation, root: object, seed: number): Result {
  if (operation.do === "parts") {
    const paths = isStateManager(root) ? [[]] : discoverParts(root);
    return { value: paths.map((path): Part => ({ path, type: partAt(root, path)?.constructor.name ?? "" })) };
  }
  if (operation.do === "properties") {
    const part = partAt(root, operation.path);
    return part ? { value: discoverProperties(part, {}, seed) } : MISSING;
  }
  if (operation.do !== "get" && operation.do !== "set" && operation.do !== "call") {
    throw new RangeError(`The operation "${operation.do}" cannot be done here.`);
  }
  const holder = operation.path.slice(0, -1).reduce(memberOf, root);
  const last = operation.path.at(-1) as string | number;
  if (typeof holder !== "object" || holder === null || (typeof last === "string" && !(last in holder))) return MISSING;
  switch (operation.do) {
    case "get":
      return { value: picked(memberOf(holder, last), operation.fields) };
    case "set":
      return Reflect.set(holder, last, copyOf(operation.value)) ? {} : MISSING;
    case "call":
      return { value: Reflect.apply(memberOf(holder, last) as () => unknown, holder, operation.args ?? []) };
  }
}

function memberOf(holder: unknown, step: string | number): unknown {
  if (typeof holder !== "object" || holder === null) return undefined;
  return typeof step === "string" ? Reflect.get(holder, step) : [...(holder as Iterable<unknown>)][step];
}

function picked(value: unknown, fields: readonly string[] | undefined): unknown {
  if (!fields || typeof value !== "object" || value === null) return value;
  if (Symbol.iterator in value) return Array.from(value as Iterable<unknown>, (element) => picked(element, fields));
  return Object.fromEntries(fields.map((field) => [field, Reflect.get(value, field)]));
}

function ownRecords({ dataSource, dataSourceID }: DataBoundControl, { liveEvents }: Observer): unknown {
  const selected = liveEvents.find(
    ({ name, control }) => name === "selected" && (control.id === dataSourceID || control === dataSource),
  );
  if (selected) return (selected.args as { records: readonly unknown[] }).records;
  return Array.isArray(dataSource) ? dataSource : [];
}
