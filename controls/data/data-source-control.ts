import { Control, type ControlEvents } from "../core/control.js";
import { describeControl } from "../core/control-node.js";
import type { builtInEvents } from "../core/events.js";
import { serialize } from "../core/serializer.js";
import { evaluateParameters, type Parameter } from "./parameters.js";
import type { FieldValues } from "./records.js";

export interface SelectArguments {
  /** Such as "Name DESC". */
  readonly sortExpression?: string;
  readonly dataMember?: string;
}

export interface DataSourceEvents extends ControlEvents {
  selected: { readonly records: readonly unknown[] };
  inserted: { readonly affectedRows: number };
  updated: { readonly affectedRows: number };
  deleted: { readonly affectedRows: number };
}

/** Gives records to the controls that name it in `dataSourceID`, and takes their writes. It renders nothing. */
export abstract class DataSourceControl extends Control {
  declare readonly eventTypes: DataSourceEvents;
  declare readonly [builtInEvents]: DataSourceEvents;
  /** When the value of one changes, the controls bound to this source bind again. */
  selectParameters: readonly Parameter[] = [];
  #revision = 0;

  get canInsert(): boolean {
    return false;
  }
  get canUpdate(): boolean {
    return false;
  }
  get canDelete(): boolean {
    return false;
  }
  /** Counts the changes made through this source in this request. */
  get revision(): number {
    return this.#revision;
  }
  /** Differs whenever `select` would ask for different records. */
  get query(): string {
    return this.selectParameters.length === 0 ? "" : serialize(evaluateParameters(this, this.selectParameters));
  }

  select(args: SelectArguments = {}): readonly unknown[] {
    const records = this.executeSelect(evaluateParameters(this, this.selectParameters), args);
    this.emit("selected", { records });
    return records;
  }

  /** Like `update` and `delete`, it returns the number of records affected. */
  insert(values: FieldValues): number {
    return this.#wrote("inserted", this.executeInsert(values));
  }

  update(keys: FieldValues, values: FieldValues, oldValues: FieldValues = {}): number {
    return this.#wrote("updated", this.executeUpdate(keys, values, oldValues));
  }

  delete(keys: FieldValues, oldValues: FieldValues = {}): number {
    return this.#wrote("deleted", this.executeDelete(keys, oldValues));
  }

  /** Makes the controls bound to this source bind again before they render. */
  notifyChanged(): void {
    this.#revision += 1;
  }

  protected abstract executeSelect(parameters: FieldValues, args: SelectArguments): readonly unknown[];
  protected executeInsert(_values: FieldValues): number {
    throw this.unsupported("insert");
  }
  protected executeUpdate(_keys: FieldValues, _values: FieldValues, _oldValues: FieldValues): number {
    throw this.unsupported("update");
  }
  protected executeDelete(_keys: FieldValues, _oldValues: FieldValues): number {
    throw this.unsupported("delete");
  }

  protected unsupported(operation: string): Error {
    return new Error(`${describeControl(this)} cannot ${operation}: it was given no way to.`);
  }

  #wrote(event: string, affectedRows: number): number {
    this.notifyChanged();
    this.emit(event, { affectedRows });
    return affectedRows;
  }
}
