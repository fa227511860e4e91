import type { AnyNode } from "domhandler";
import {
  assume,
  ATTRIBUTE_PROBE,
  BREAKOUT_PROBE,
  type Case,
  closest,
  echoesProbe,
  Effects,
  type EnterStep,
  fitted,
  IDLE,
  mangledPlaces,
  mangledProbe,
  type Mangling,
  MARKUP_PROBE,
  nameOf,
  onPage,
  property,
  type Sequence,
  type Step,
  takesAnyText,
  type Violation,
  Visit,
  type Wording,
} from "../kit.js";
import { fieldFor } from "./entering.js";

const isTyping = (step: Step): step is EnterStep =>
  step.do === "enter" &&
  typeof step.value === "string" &&
  step.value !== "" &&
  (step.on.role === "text box" || step.on.role === "text area");

/** Every probe has these two letters in it. */
const typesProbe = (step: Step): step is EnterStep => isTyping(step) && String(step.value).includes("zq");

export const textStaysText = property({
  says: "text that comes back reads as it was entered: never markup, never encoded twice",
  about: "a page that shows text again after it was typed or bound",
  cases(sequences) {
    const usable = onPage(sequences);
    const bound = usable.filter(({ setup }) =>
      setup.data?.records.some((record) => Object.values(record).includes(MARKUP_PROBE)),
    );
    // Text is most often mishandled by the click that takes it, so those sequences come first.
    const typed = usable
      .filter(({ steps }) => steps.some(isTyping))
      .sort((a, b) => Number(endsInClick(b)) - Number(endsInClick(a)));
    return [...bound.slice(0, 4), ...typed.flatMap(withProbes), ...bound.slice(4)];
  },
  search: { weight: 1.5, situations: whatFollowsProbe, browser: "where script leads" },

  async check(subject, { setup, steps }) {
    const visit = await subject.open(setup);
    let echoed = false;
    // Text that is encoded on its way in shows it only when it has been round again.
    for (const step of [undefined, ...steps, IDLE, IDLE]) {
      assume(!step || fitsField(visit, step));
      if (step) await visit.take(step);
      const mangling = mangledProbe(visit.last.screen.document);
      if (mangling) return { visit, ...verdictOn(mangling), blames: blamedIn(visit) };
      echoed ||= echoesProbe(visit.last.screen.document);
    }
    assume(echoed);
    return undefined;
  },
});

/** Where the text shows. A Literal has no id to tell it from the next one, so then the box that was typed in counts too. */
function blamedIn({ frames, last }: Visit): AnyNode[] {
  const places = mangledPlaces(last.screen.document);
  const holders = places.map((node) => closest(node, ({ attribs }) => attribs.id !== undefined)?.name ?? "body");
  const typed = frames.findLast(({ step }) => step && typesProbe(step))?.item;
  return typed && holders.some((name) => /^(?:body|form|div)$/.test(name)) ? [...places, typed.node] : places;
}

const NOT_ENCODED: Wording = {
  typescript: "the text is written without encoding, as raw() does.",
  dotnet: "the text is written without encoding, as Write, WriteAttribute and a Label's or Literal's Text do.",
  page: "the text is written without encoding, as <%= %>, <%# %> and a Label's or Literal's Text do.",
};
const ENCODED_TWICE = "the code encodes text that the control which shows it encodes as well.";

export function verdictOn({ kind, detail }: Mangling): Pick<Violation, "detail" | "cause"> {
  return { detail, cause: kind === "twice" ? ENCODED_TWICE : NOT_ENCODED };
}

const endsInClick = ({ steps }: Sequence): boolean => steps.at(-1)?.do === "click" && isTyping(steps.at(-2) ?? IDLE);

function withProbes({ setup, steps }: Sequence): Case[] {
  const last = steps.findLastIndex(isTyping);
  const step = steps[last] as EnterStep;
  const markup = step.on.role === "text area" ? BREAKOUT_PROBE : MARKUP_PROBE;
  return [markup, ATTRIBUTE_PROBE].map((value) => ({ setup, steps: steps.with(last, { ...step, value }) }));
}

/** A probe, and each step that may show it. */
function whatFollowsProbe(steps: readonly Step[], effects: Effects): string[] {
  const at = steps.findLastIndex(isTyping);
  const probe = nameOf(steps.slice(at, at + 1), effects);
  return [probe, ...steps.slice(at + 1).map((step) => `${probe} > ${nameOf([step], effects)}`)];
}

/** A browser would not let a probe into a short box, or into one for a number. */
function fitsField(visit: Visit, step: Step): boolean {
  if (!typesProbe(step)) return true;
  const field = fieldFor(visit, step);
  return !field || (takesAnyText(field) && fitted(field, String(step.value)) === step.value);
}
