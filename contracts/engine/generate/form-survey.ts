// Finds the pages with inputs among those that exploring reached. A subject that has none costs no request.
import { isWrite } from "../../page/actions/intent.js";
import { newValues } from "../../page/forms/new-values.js";
import type { Form } from "../../page/forms/page-forms.js";
import { nameInAnyRow } from "../../page/identity/families.js";
import { type Case, onPage, type Sequence } from "../cases/cases.js";
import { attempt } from "../visit/attempt.js";
import { openFields } from "../visit/filling.js";
import { formsIn, hasOnlyLooked } from "../visit/form-visit.js";
import { type Step, stepFor } from "../visit/steps.js";
import { Subject } from "../visit/subject.js";
import type { Visit } from "../visit/visit.js";

const MAX_PAGES = { cheap: 4, costly: 8 };
const MAX_FORMS_ON_A_PAGE = 4;

/** A button called "Add" or "Update" may only open a form. With no input before it, it has nothing to save. */
const mayOpenForm = (steps: readonly Step[]): boolean => steps.every((step) => step.do === "click");

const surveyed = (): Map<string, Visit | undefined> => new Map();

/**
 * For each set of inputs, the shortest visit that ends where they appear. All laws share these visits, so none may take
 * a further step in one.
 */
export async function visitsToInputs(sequences: readonly Sequence[], subject: Subject): Promise<Visit[]> {
  const known = subject.once(surveyed);
  const limit = subject.budget.isDeep ? Infinity : subject.byCost(MAX_PAGES);
  const bringing = onPage(sequences).filter(
    ({ brings, writes, steps }) => brings && (writes === 0 || mayOpenForm(steps)),
  );
  const visits = new Set<Visit>();
  for (const { setup, steps, brings = "" } of bringing.toSorted((a, b) => a.steps.length - b.steps.length)) {
    if (!known.has(brings) && known.size < limit) known.set(brings, await attempt(() => subject.play(setup, steps)));
    const visit = known.get(brings);
    if (visit && hasOnlyLooked(visit)) visits.add(visit);
  }
  return [...visits];
}

/** The cases that `casesFor` gives for each form. Each ends with a click on the form's save. */
export async function formCases<Fields extends Pick<Case, "variant">>(
  sequences: readonly Sequence[],
  subject: Subject,
  casesFor: (form: Form) => readonly Fields[],
): Promise<(Case & Fields)[]> {
  return (await visitsToInputs(sequences, subject)).flatMap((visit) =>
    formsIn(visit)
      .slice(0, MAX_FORMS_ON_A_PAGE)
      .flatMap((form) => {
        const steps = [...visit.steps, stepFor(visit.last, { item: form.save })];
        return casesFor(form).map((fields) => ({ setup: visit.setup, steps, ...fields }));
      }),
  );
}

/** A change of each input on the visit's last page that posts back by itself and does not write. */
export function postingInputs({ run, last }: Visit): Step[] {
  const fields = openFields(run, last).filter((field) => field.postBack && !isWrite(run.intents.of(field)));
  // The boxes of one list are alike, and so are those of all rows.
  const kinds = fields.map(({ name }) => nameInAnyRow(name));
  const unlike = fields.filter(({ name }, at) => kinds.indexOf(nameInAnyRow(name)) === at);
  return newValues(last.screen, unlike, last.view.signature).map(([item, value]) => stepFor(last, { item, value }));
}
