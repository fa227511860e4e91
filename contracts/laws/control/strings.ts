import { longest, onPage } from "../../engine/cases/cases.js";
import type { Violation } from "../../engine/violation.js";
import { attempt } from "../../engine/visit/attempt.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { set } from "../../engine/visit/operations.js";
import { IDLE, type Step } from "../../engine/visit/steps.js";
import type { Property } from "../../hosts/description.js";
import { shownText } from "../../page/dom/dom.js";
import {
  ATTRIBUTE_PROBE,
  echoesProbe,
  mangledProbe,
  type Mangling,
  MARKUP_PROBE,
} from "../../page/forms/text-probes.js";
import { type ControlVisit, isConvention } from "../kit.js";
import { verdictOn } from "../page/text-stays-text.js";
import { controlLaw, propertyCases, propertyNamed } from "../support/controls.js";

/**
 * A name such as "left" or "h2" is likely one of a few that the property's type allows, unless the page shows it as
 * text.
 */
const LOOKS_LIKE_A_KEYWORD = /^[a-z][a-zA-Z\d-]*$/;
const ASKS_FOR_MARKUP = /[Hh]tml|HTML|[Mm]arkup|^script|Script/;
const MAX_CASES_WITH_STEPS = 6;

const isPlainText = ({ name, isText }: Property): boolean => isText && !ASKS_FOR_MARKUP.test(name);

export const stringsStayText = controlLaw({
  says: "a string property is rendered as text: never markup, never encoded twice",
  needs: "a string property that is rendered",
  follows: ["text-stays-text"],
  weight: 0,

  async cases(sequences, run) {
    const onOpening = await propertyCases(isPlainText)(sequences, run);
    // A property may be shown only after an action, as the body of a collapsed section is.
    const own = (await run.host.properties()).filter((property) => property.isOwn && isPlainText(property));
    const later = longest(onPage(sequences))
      .filter(({ steps }) => steps.some((step) => step.do === "click"))
      .flatMap(({ setup, steps }) => own.map(({ name }) => ({ setup, steps, variant: name })));
    return [...onOpening, ...later.slice(0, MAX_CASES_WITH_STEPS)];
  },

  async checkCase(run, { setup, steps, variant }) {
    const { name, initial } = await propertyNamed(run, variant);
    if (LOOKS_LIKE_A_KEYWORD.test(String(initial ?? ""))) {
      assume(shownText((await run.open(setup)).last.screen.document.root).includes(String(initial)));
    }
    let echoed = false;
    let advice: Violation | undefined;
    for (const value of [MARKUP_PROBE, ATTRIBUTE_PROBE]) {
      const visit = await attempt(() => run.open(setup, [set(name, value, "load", "first")]));
      if (!visit) continue;
      const mangling = await firstMangling(visit, [...steps, IDLE]);
      echoed ||= visit.frames.some(({ screen }) => echoesProbe(screen.document));
      if (!mangling) continue;
      const given = [`${run.spell(name)} is ${JSON.stringify(value)}`];
      const violation = { visit, given, ...verdictOn(mangling) };
      if (mangling.kind !== "element" || !isConvention(run, "raw-content")) return violation;
      advice = { ...violation, isAdvice: true };
    }
    assume(echoed || advice);
    return advice;
  },
});

async function firstMangling(visit: ControlVisit, steps: readonly Step[]): Promise<Mangling | undefined> {
  for (const step of steps)
    if (mangledProbe(visit.last.screen.document) || !(await attempt(() => visit.take(step)))) break;
  return mangledProbe(visit.last.screen.document);
}
