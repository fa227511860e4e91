import { onPage } from "../../engine/cases/cases.js";
import { Frame } from "../../engine/visit/frame.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { set } from "../../engine/visit/operations.js";
import type { Wording } from "../../hosts/dialect.js";
import type { Operation, SavedState } from "../../hosts/operations.js";
import { changedLines } from "../../page/changes/changes.js";
import { readDocument } from "../../page/dom/read-document.js";
import { type View, viewOf } from "../../page/dom/view.js";
import { isConvention } from "../kit.js";
import { controlLaw, type ControlLaw } from "../support/controls.js";

const RENDER_TWICE: readonly Operation[] = [
  { at: "saveStateComplete", do: "state", as: "before" },
  { at: "saveStateComplete", do: "render", as: "first" },
  { at: "saveStateComplete", do: "render", as: "second" },
  { at: "saveStateComplete", do: "state", as: "after" },
];

export const renderRepeatable = controlLaw({
  says: "rendering twice gives the same, and changes nothing",
  needs: "a page",
  weight: 0.5,
  cases: (sequences) => onPage(sequences).filter(({ sent }) => sent !== "nothing"),

  async checkCase(run, { setup, steps }) {
    const last = steps.at(-1);
    const visit = await run.play(setup, steps.slice(0, -1), last ? [] : RENDER_TWICE);
    if (last) await visit.take(last, RENDER_TWICE);
    const isRenderedOnce = isConvention(run, "rendered-once");
    const found = {
      visit,
      cause: "render() changes the control. State has been saved by then, so do that work in onPreRender.",
      isAdvice: isRenderedOnce,
    };

    const [before, after] = [visit.last.value<SavedState>("before"), visit.last.value<SavedState>("after")];
    const state = changedLines(before.lines, after.lines);
    // There, children are styled while rendering on purpose, to keep their styles out of view state.
    const isOnlyInChildren = isRenderedOnce && before.own === after.own;
    if (state.length > 0 && !isOnlyInChildren) return { ...found, detail: ["Rendering changed the state:", ...state] };
    const first = visit.last.value<string>("first");
    const { threw, value: second } = visit.last.result("second");
    if (threw) return { ...found, detail: ["The second rendering threw:", threw.message, ...threw.frames] };
    if (first === second) return undefined;
    const viewOfHtml = (html: unknown): View =>
      viewOf({ ...visit.opening.screen, document: readDocument(`<form>${String(html)}</form>`) });
    const changes = run.changes(viewOfHtml(first), viewOfHtml(second));
    return changes.length === 0
      ? undefined
      : { ...found, changes, detail: "The first rendering (-) and the second (+):" };
  },
});

/** Declares the property false, on the control or on a parent, or sets it so on a postback after the steps. */
function switchedOff(
  property: "visible" | "enabled",
  complaint: (frame: Frame) => string[],
  cause: Wording,
): Pick<ControlLaw, "weight" | "cases" | "checkCase"> {
  const declarations: Readonly<Record<string, Operation>> = {
    declared: set(property, false, "construction"),
    parent: { ...set(property, false, "preInit"), on: "parent" },
  };
  return {
    weight: 0.5,
    cases: (sequences) => [
      ...onPage(sequences)
        .slice(0, 1)
        .flatMap((first) => Object.keys(declarations).map((variant) => ({ ...first, variant }))),
      ...onPage(sequences),
    ],

    async checkCase(run, { setup, steps, variant }) {
      const declaration = declarations[variant ?? ""];
      const visit = declaration ? await run.open(setup, [{ ...declaration, as: "set" }]) : await run.play(setup, steps);
      if (!declaration) await visit.postBack([{ ...set(property, false, "load"), as: "set" }]);
      // An extender, for one, cannot be hidden.
      assume(!visit.last.seen?.results.set?.threw);
      const detail = complaint(visit.last);
      const name = run.spell(property);
      const from = variant === "parent" ? " on a panel around the control" : "";
      const given = [variant ? `${name} is false${from}` : `the page sets ${name} to false during the last step`];
      return detail.length === 0 ? undefined : { visit, detail, cause, given };
    },
  };
}

export const invisibleRendersNothing = controlLaw({
  says: "an invisible control renders nothing",
  needs: "a page",
  ...switchedOff("visible", (frame) => (frame.ownHtml.trim() === "" ? [] : [`It rendered: ${frame.ownHtml}`]), {
    typescript: "renderControl or visible is overridden, and skips the base class's check.",
    dotnet: "RenderControl or Visible is overridden, and skips the base class's check.",
  }),
});

export const disabledOffersNothing = controlLaw({
  says: "a disabled control offers no action",
  needs: "a page",
  lacks: ({ host }) => (host.description.members.includes("enabled") ? undefined : "the control cannot be disabled"),
  ...switchedOff(
    "enabled",
    (frame) => {
      const { actions, fields } = frame.ownView;
      const offered = [...actions, ...fields.filter(({ disabled, readOnly }) => !disabled && !readOnly)];
      return offered.map(({ role, label, name }) => `It still offers the ${role} "${label || name}".`);
    },
    "the control writes an action without asking isEnabled, or does not pass being disabled on to its children.",
  ),
});
