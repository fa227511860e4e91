import type { Control } from "../core/control.js";
import { applyOptions, type Options } from "../core/options.js";
import { requireNearestControl } from "./lookup.js";
import { type FieldValues, readField } from "./records.js";

/** A named value for a data source's command. */
export class Parameter {
  name = "";
  /** Stands in for a null, missing or empty value. */
  defaultValue: unknown = null;

  constructor(options?: Options<Parameter>) {
    applyOptions(this, options);
  }

  valueFor(source: Control): unknown {
    const value = this.evaluate(source);
    return value == null || value === "" ? this.defaultValue : value;
  }

  protected evaluate(_source: Control): unknown {
    return undefined;
  }
}

/** Reads a property of another control, such as a list's `selectedValue`. */
export class ControlParameter extends Parameter {
  controlID = "";
  /** A name or path. Default: the first that the control has of `selectedValue`, `checked` and `text`. */
  propertyName = "";

  constructor(options?: Options<ControlParameter>) {
    super();
    applyOptions(this, options);
  }

  protected override evaluate(source: Control): unknown {
    const control = requireNearestControl(
      source,
      this.controlID,
      "control",
      (found): found is Control => found !== source,
    );
    // The control may stand later on the page, and not have bound yet.
    (control as { ensureDataBound?(): void }).ensureDataBound?.();
    const property = this.propertyName || ["selectedValue", "checked", "text"].find((name) => name in control);
    if (property === undefined)
      throw new RangeError(`The parameter "${this.name}" needs a propertyName for the control "${this.controlID}".`);
    return readField(control, property);
  }
}

export function evaluateParameters(source: Control, parameters: readonly Parameter[]): FieldValues {
  return Object.fromEntries(parameters.map((parameter) => [parameter.name, parameter.valueFor(source)]));
}
