import { closest } from "../dom/dom.js";
import type { PageDocument } from "../dom/read-document.js";

/** A sentence for each id and each field name that the page has more than once. */
export function repeatsIn(document: PageDocument): string[] {
  const ids = [...new Set(document.repeatedIds)].map((id) => `More than one element has the id "${id}".`);
  return [...ids, ...repeatedNames(document).map((name) => `More than one field has the name "${name}".`)];
}

/** Boxes and buttons may share a name as long as their values tell them apart, and "[]" asks for a list. */
function repeatedNames({ fields, items }: PageDocument): string[] {
  const posted: [name: string, value: string | undefined][] = fields.flatMap(
    ({ name, role, node, choices }): [string, string | undefined][] => {
      if (role !== "radio group") return [[name, role === "check box" ? node.attribs.value : undefined]];
      // Equal values within one list are the data's doing; in two lists, they are two controls sharing a group.
      const lists = new Map(
        choices.map((choice) => [closest(choice.node.parent, ({ attribs }) => attribs.id !== undefined), choice.value]),
      );
      return [...lists.values()].map((value) => [name, value]);
    },
  );
  for (const item of items)
    if (item.kind === "action" && !item.postBack && item.name.includes("$"))
      posted.push([item.name, item.node.attribs.value ?? ""]);
  const seen = new Map<string, Set<string | undefined>>();
  const repeated = new Set<string>();
  for (const [name, value] of posted) {
    const values = seen.get(name) ?? new Set();
    if (values.has(value) && name !== "" && !name.endsWith("[]")) repeated.add(name);
    seen.set(name, values.add(value));
  }
  return [...repeated];
}
