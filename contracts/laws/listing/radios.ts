import { assume } from "../../engine/visit/inconclusive.js";
import { stepFor } from "../../engine/visit/steps.js";
import type { Field } from "../../page/dom/model.js";
import { valueOf } from "../../page/dom/screen.js";
import type { ListingPage } from "../../page/rows/listing-page.js";
import { listingLaw } from "./listing-law.js";

export const radiosExclude = listingLaw({
  says: "radio buttons of one group in sibling rows exclude each other",
  needs: "rows that each have one radio button",
  cases: ({ start }) => (radiosOf(start.page).length > 1 || hasSharedGroup(start.page) ? [{}] : []),

  async check(visit) {
    if (hasSharedGroup(visit.last.page)) return undefined;
    const names = radiosOf(visit.last.page)
      .slice(-2)
      .map(({ name }) => name);
    assume(names.length === 2);
    const radios = (): Field[] => visit.view.fields.filter(({ name }) => names.includes(name));
    for (const name of names) {
      const radio = radios().find((one) => one.name === name);
      assume(radio);
      // A handler of the page's own may clear the others.
      assume(
        radio.postBack || !(radio.node.attribs.onclick ?? radio.node.attribs.onchange),
        "the radio buttons run script",
      );
      await visit.take(stepFor(visit.last, { item: radio, value: [0] }));
    }
    const chosen = radios().filter((radio) => String(valueOf(visit.last.screen, radio)) === "0");
    if (chosen.length < 2) return undefined;
    return {
      detail: `Both are chosen at once, as ${names.join(" and ")}.`,
      cause: "each row is a naming container, which gives its button a name of its own. Render one name for them all.",
      isAdvice: true,
    };
  },
});

const isRadio = ({ role, disabled }: Field): boolean => role === "radio group" && !disabled;
const groupNameOf = ({ name }: Field): string => name.slice(name.lastIndexOf("$") + 1);

/** The buttons that are alone in their group, under the same group name. A row's own "yes" and "no" are not. */
function radiosOf({ rows }: ListingPage): Field[] {
  const lone = rows.flatMap(({ fields }) => fields.filter((field) => isRadio(field) && field.choices.length === 1));
  return lone.filter((radio) => groupNameOf(radio) === groupNameOf(lone[0] as Field));
}

/** One name with a button for each row, which the browser itself keeps exclusive. */
function hasSharedGroup({ rows }: ListingPage): boolean {
  const groups = rows.flatMap(({ fields }) => fields.filter(isRadio));
  return rows.length > 1 && groups.length === 1 && groups[0]?.choices.length === rows.length;
}
