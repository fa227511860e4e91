/** A value as text in a culture: "" for null, otherwise through a .NET composite format such as "{0:C}" if one is given. */
export function formatValue(value: unknown, format: string, culture: string): string {
  if (value == null) return "";
  const text = value instanceof Date ? value.toLocaleString(culture) : String(value);
  return format === "" ? text : format.replaceAll("{0}", () => text);
}
