/** Guards a setter that takes field names. A lone string would otherwise be read as one name per character. */
export function fieldList(property: string, names: readonly string[]): readonly string[] {
  if (!Array.isArray(names) || !names.every((name) => typeof name === "string" && name !== "")) {
    throw new TypeError(`${property} must be an array of field names, such as ["ProductID"].`);
  }
  return [...names];
}
