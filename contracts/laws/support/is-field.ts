/** A field is known by its shape, so that a check of a site does not load the TypeScript runtime. */
export const isField = (subject: unknown): boolean =>
  typeof subject === "object" && subject !== null && "extractValuesFromCell" in subject;
