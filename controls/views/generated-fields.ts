import { dataTypeOf } from "../data/conversion.js";
import { fieldNames, type FieldValues } from "../data/records.js";
import { BoundField, WHOLE_RECORD } from "../fields/bound-field.js";
import { CheckBoxField } from "../fields/check-box-field.js";
import type { DataControlField } from "../fields/data-control-field.js";

/** A field's name, or a boolean field's name in an array. */
export type GeneratedField = string | readonly [name: string];

/** The fields that can be shown as they are. Nested objects and lists are left out, as in ASP.NET. */
export function describeFields(records: readonly unknown[]): GeneratedField[] {
  const first = records.find((record) => record != null);
  if (dataTypeOf(first) !== "auto") return [WHOLE_RECORD];
  const fields: GeneratedField[] = [];
  for (const name of fieldNames(first)) {
    const sample = (records as readonly (FieldValues | undefined)[]).find((record) => record?.[name] != null)?.[name];
    if (typeof sample === "boolean") fields.push([name]);
    else if (sample === undefined || dataTypeOf(sample) !== "auto") fields.push(name);
  }
  return fields;
}

export function generateField(generated: GeneratedField, keyNames: readonly string[]): DataControlField {
  if (generated === WHOLE_RECORD)
    return new BoundField({ dataField: WHOLE_RECORD, headerText: "Item", readOnly: true });
  const name = typeof generated === "string" ? generated : generated[0];
  const field = typeof generated === "string" ? new BoundField() : new CheckBoxField();
  field.dataField = field.headerText = name;
  field.sortExpression = /\s/.test(name) ? `[${name}]` : name;
  field.readOnly = keyNames.some((keyName) => keyName.toLowerCase() === name.toLowerCase());
  return field;
}
