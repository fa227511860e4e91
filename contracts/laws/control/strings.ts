import {
  assume,
  attempt,
  ATTRIBUTE_PROBE,
  type Case,
  ControlHost,
  type ControlSubject,
  echoesProbe,
  IDLE,
  longest,
  mangledProbe,
  MARKUP_PROBE,
  onPage,
  type Property,
  property,
  type Sequence,
  set,
  shownText,
} from "../kit.js";
import { verdictOn } from "../page/text-stays-text.js";
import { type Mangled, rawContent } from "./excuses.js";

/** `name` is the property that is given the probes. */
type StringCase = Case & { readonly name: string };

const LOOKS_LIKE_A_KEYWORD = /^[a-z][a-zA-Z\d-]*$/;
const ASKS_FOR_MARKUP = /[Hh]tml|HTML|[Mm]arkup|^script|Script/;
const MAX_CASES_WITH_STEPS = 6;

export const stringsStayText = property<ControlHost, StringCase, Mangled>({
  says: "a string property is rendered as text: never markup, never encoded twice",
  about: "a string property that is rendered",
  follows: ["text-stays-text"],
  cases: eachTextProperty,
  restore: (saved) => ({ ...saved, name: saved.variant ?? "" }),
  search: { weight: "every case" },

  async check(subject, given) {
    assume(await takesAnyText(subject, given));
    const markup = await probe(subject, given, MARKUP_PROBE);
    const attribute = await probe(subject, given, ATTRIBUTE_PROBE);
    if (markup.mangled) return { ...markup.mangled, next: attribute.mangled };
    assume(attribute.mangled || markup.isShown || attribute.isShown);
    return attribute.mangled;
  },
  excuses: [rawContent],
});

async function eachTextProperty(sequences: readonly Sequence[], { host }: ControlSubject): Promise<StringCase[]> {
  const texts = (await host.properties()).filter(({ name, isText }) => isText && !ASKS_FOR_MARKUP.test(name));
  const casesOf = (properties: readonly Property[], { setup, steps }: Case): StringCase[] =>
    properties.map(({ name }) => ({ setup, steps, variant: name, name }));
  // A property may be shown only after an action, as the body of a collapsed section is.
  const own = texts.filter(({ isOwn }) => isOwn);
  const later = longest(onPage(sequences))
    .filter(({ steps }) => steps.some((step) => step.do === "click"))
    .flatMap((sequence) => casesOf(own, sequence));
  return [...casesOf(texts, { setup: await host.usualSetup(), steps: [] }), ...later.slice(0, MAX_CASES_WITH_STEPS)];
}

/** A default such as "left" or "h2" is likely one of a few that the property allows, unless the page shows it as text. */
async function takesAnyText(subject: ControlSubject, { setup, name }: StringCase): Promise<boolean> {
  const known = (await subject.host.properties()).find((one) => one.name === name);
  assume(known, `the control no longer has the property "${name}"`);
  const initial = String(known.initial ?? "");
  if (!LOOKS_LIKE_A_KEYWORD.test(initial)) return true;
  return shownText((await subject.open(setup)).last.screen.document.root).includes(initial);
}

/** Sets the property, and follows the steps and one more postback until the value is mangled. */
async function probe(
  subject: ControlSubject,
  { setup, steps, name }: StringCase,
  value: string,
): Promise<{ isShown: boolean; mangled?: Mangled | undefined }> {
  const visit = await attempt(() => subject.open(setup, [set(name, value, "load", "first")]));
  if (!visit) return { isShown: false };
  for (const step of [...steps, IDLE])
    if (mangledProbe(visit.last.screen.document) || !(await attempt(() => visit.take(step)))) break;
  const mangling = mangledProbe(visit.last.screen.document);
  const given = [`${subject.spell(name)} is ${JSON.stringify(value)}`];
  return {
    isShown: visit.frames.some(({ screen }) => echoesProbe(screen.document)),
    mangled: mangling && { visit, given, kind: mangling.kind, ...verdictOn(mangling) },
  };
}
