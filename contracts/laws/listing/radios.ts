import { assume, type Field, property, RowPage, RowVisit, valueOf } from "../kit.js";
import { EVERY_CASE, listingCases, onRows } from "./cases.js";

export const radiosExclude = property({
  says: "radio buttons of one group in sibling rows exclude each other",
  about: "rows that each have one radio button",
  crashes: "new",
  search: EVERY_CASE,
  ...listingCases({
    fromHtml: ({ start }) => (radiosOf(start.page).length > 1 || hasSharedGroup(start.page) ? [{}] : []),
  }),

  check: onRows(async (visit) => {
    if (hasSharedGroup(visit.last.page)) return undefined;
    const names = radiosOf(visit.last.page)
      .slice(-2)
      .map(({ name }) => name);
    assume(names.length === 2);
    for (const name of names) await choose(visit, name);
    const isChosen = (radio: Field): boolean => String(valueOf(visit.last.screen, radio)) === "0";
    if (visit.view.fields.filter((field) => names.includes(field.name) && isChosen(field)).length < 2) return undefined;
    return {
      detail: `Both are chosen at once, as ${names.join(" and ")}.`,
      cause: "each row is a naming container, which gives its button a name of its own. Render one name for them all.",
      isAdvice: true,
    };
  }),
});

async function choose(visit: RowVisit, name: string): Promise<void> {
  const radio = visit.view.fields.find((field) => field.name === name);
  assume(radio);
  // A handler of the page's own may clear the others.
  const { onclick, onchange } = radio.node.attribs;
  assume(radio.postBack || !(onclick ?? onchange), "the radio buttons run script");
  await visit.use(radio, [0]);
}

const isRadio = ({ role, disabled }: Field): boolean => role === "radio group" && !disabled;
const groupNameOf = ({ name }: Field): string => name.slice(name.lastIndexOf("$") + 1);

/** The buttons that are alone in their group, under the same group name. A row's own "yes" and "no" are not. */
function radiosOf({ rows }: RowPage): Field[] {
  const lone = rows.flatMap(({ fields }) => fields.filter((field) => isRadio(field) && field.choices.length === 1));
  return lone.filter((radio) => groupNameOf(radio) === groupNameOf(lone[0] as Field));
}

/** One name with a button for each row, which the browser itself keeps exclusive. */
function hasSharedGroup({ rows }: RowPage): boolean {
  const groups = rows.flatMap(({ fields }) => fields.filter(isRadio));
  return rows.length > 1 && groups.length === 1 && groups[0]?.choices.length === rows.length;
}
