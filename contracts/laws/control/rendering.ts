import {
  assume,
  ControlHost,
  type ControlSubject,
  endingInRequest,
  Frame,
  lacks,
  type Moment,
  onPage,
  type Operation,
  playWatchingLast,
  property,
  type PropertyLaw,
  set,
  type Skip,
  type Wording,
} from "../kit.js";
import { childrenStyledInRender, renderedOnce } from "./excuses.js";
import { markupChange, RENDER_TWICE, stateChange } from "./inside.js";

export const renderRepeatable = property({
  says: "rendering twice gives the same, and changes nothing",
  about: "a page",
  cases: endingInRequest,
  search: { weight: 0.5 },

  async check(subject: ControlSubject, given) {
    const visit = await playWatchingLast(subject, given, RENDER_TWICE);
    return stateChange(visit) ?? markupChange(visit);
  },
  excuses: [childrenStyledInRender, renderedOnce],
});

export const invisibleRendersNothing = property({
  says: "an invisible control renders nothing",
  about: "a page",
  ...whenFalse("visible", ({ ownHtml }) => (ownHtml.trim() === "" ? [] : [`It rendered: ${ownHtml}`]), {
    typescript: "renderControl or visible is overridden, and skips the base class's check.",
    dotnet: "RenderControl or Visible is overridden, and skips the base class's check.",
  }),
});

export const disabledOffersNothing = property({
  says: "a disabled control offers no action",
  about: "a page",
  needs: [canBeDisabled],
  ...whenFalse(
    "enabled",
    stillOffered,
    "the control writes an action without asking isEnabled, or does not pass being disabled on to its children.",
  ),
});

function canBeDisabled({ host }: ControlSubject): Skip | undefined {
  return host.description.members.includes("enabled") ? undefined : lacks("the control cannot be disabled");
}

function stillOffered({ ownView: { actions, fields } }: Frame): string[] {
  const offered = [...actions, ...fields.filter(({ disabled, readOnly }) => !disabled && !readOnly)];
  return offered.map(({ role, label, name }) => `It still offers the ${role} "${label || name}".`);
}

/** The member is false on the control ("declared") or on its "parent". With no variant, it becomes so after the steps. */
function whenFalse(
  member: "visible" | "enabled",
  faultsIn: (frame: Frame) => string[],
  cause: Wording,
): Pick<PropertyLaw<ControlHost>, "search" | "cases" | "check"> {
  const setDuring = (at: Moment): Operation => ({ ...set(member, false, at), as: "set" });
  return {
    search: { weight: 0.5 },
    cases(sequences) {
      const usable = onPage(sequences);
      const declared = usable
        .slice(0, 1)
        .flatMap((first) => ["declared", "parent"].map((variant) => ({ ...first, variant })));
      return [...declared, ...usable];
    },

    async check(subject, { setup, steps, variant }) {
      const declaration: Operation =
        variant === "parent" ? { ...setDuring("preInit"), on: "parent" } : setDuring("construction");
      const visit = variant ? await subject.open(setup, [declaration]) : await subject.play(setup, steps);
      if (!variant) await visit.postBack([setDuring("load")]);
      // An extender, for one, cannot be hidden.
      assume(!visit.last.seen?.results.set?.threw);
      const detail = faultsIn(visit.last);
      const name = subject.spell(member);
      const where = variant === "parent" ? " on a panel around the control" : "";
      const given = [variant ? `${name} is false${where}` : `the page sets ${name} to false during the last step`];
      return detail.length === 0 ? undefined : { visit, given, detail, cause };
    },
  };
}
