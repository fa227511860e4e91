// An idle postback stands for the page's own. If each of those ends in a redirect, no visitor sees what it shows.
import { assume } from "../../engine/visit/inconclusive.js";
import { law } from "../../engine/law.js";
import { type BuiltInLaw, SEQUENCE, type SequenceLaw } from "../../engine/sequence-law.js";

const ALWAYS_REDIRECTS = "every postback that the page offers ended in a redirect";
const NOT_YET = `But ${ALWAYS_REDIRECTS}, so visitors will not see this until one does not.`;

/** One piece of advice is enough. */
const advised = (): { by?: BuiltInLaw } => ({});

/** The law, made to give only advice on such a page. */
export function adviceIfUnseen(given: BuiltInLaw): BuiltInLaw {
  const { check: _, ...inner } = given[SEQUENCE] as SequenceLaw & { check?: unknown };
  return law({
    ...inner,
    async checkCase(run, one) {
      const violation = await inner.checkCase(run, one);
      if (!violation?.visit.steps.some((step) => step.do === "idle") || !run.coverage.alwaysRedirects) return violation;
      assume((run.once(advised).by ??= given) === given, ALWAYS_REDIRECTS);
      return { ...violation, doubt: NOT_YET, isAdvice: true };
    },
  });
}
