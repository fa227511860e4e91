import { isDeepStrictEqual } from "node:util";
import { onPage } from "../../engine/cases/cases.js";
import { Frame } from "../../engine/visit/frame.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { get, set } from "../../engine/visit/operations.js";
import { IDLE } from "../../engine/visit/steps.js";
import type { Dialect } from "../../hosts/host.js";
import type { Operation } from "../../hosts/operations.js";
import type { Setup } from "../../hosts/setup.js";
import { show } from "../../page/show.js";
import { isConvention } from "../kit.js";
import { inputKept } from "../page/input-kept.js";
import { controlLaw, fixedCases } from "../support/controls.js";
import { assumeOnPage, type ControlRun, oldDefinitionOf } from "../support/old-shape.js";
import { chosenOnPage, ENTRY_FIELDS, itemsIn, LIST, type ListEntry, selectedIn } from "./list.js";

const SELECTION: readonly Operation[] = [...LIST, get("selectedValue"), get("selectedItem", ENTRY_FIELDS)];

export const selectionAgrees = controlLaw({
  says: "selectedIndex, selectedValue, selectedItem and the page agree",
  needs: "a page",

  cases(sequences) {
    const usable = onPage(sequences);
    // What code has selected must also give way to the visitor's choice.
    const afterCode = [...usable.slice(0, 1), ...usable.filter(({ steps }) => steps[0]?.do === "enter").slice(0, 2)];
    return [
      ...["selectedIndex", "selectedValue"].flatMap((variant) => afterCode.map((one) => ({ ...one, variant }))),
      ...usable,
    ];
  },

  async checkCase(run, { setup, steps, variant }) {
    assumeOnPage(steps);
    const { dialect } = run.host;
    const byCode = variant === undefined ? undefined : await selectingLast(run, setup, variant);
    const visit = await run.open(setup, [...(byCode ? [byCode.operation] : []), ...SELECTION]);
    const index = visit.last.value("selectedIndex");
    await (await visit.play(steps)).sendInput();
    const isIgnored = byCode && index !== byCode.index;
    const detail = isIgnored
      ? `${dialect.name("selectedIndex")} is ${index}, not ${byCode.index}.`
      : disagreement(visit.last, dialect);
    const given = variant ? [`${variant} is set to the last item's`] : [];
    return detail === undefined
      ? undefined
      : { visit, given, detail, cause: "the selection is kept in two places, and only one of them is updated." };
  },
});

/** Selects the last item through the property, and says which index that should give. */
async function selectingLast(
  run: ControlRun,
  setup: Setup,
  property: string,
): Promise<{ operation: Operation; index: number } | undefined> {
  const values = itemsIn((await run.open(setup, LIST)).last).map(({ value }) => value);
  const last = values.at(-1);
  if (last === undefined) return undefined;
  const index = property === "selectedIndex" ? values.length - 1 : values.indexOf(last);
  return { index, operation: set(property, property === "selectedIndex" ? index : last, "preRenderComplete", "first") };
}

function disagreement(frame: Frame, dialect: Dialect): string | undefined {
  const [index, value] = [frame.value<number>("selectedIndex"), frame.value("selectedValue")];
  const item = frame.value<ListEntry | null | undefined>("selectedItem") ?? undefined;
  const [atIndex, selected] = [itemsIn(frame)[index], selectedIn(frame)];
  if (!isDeepStrictEqual(item, atIndex) || value !== (atIndex?.value ?? "") || (selected[0] ?? -1) !== index) {
    const readings = Object.entries({ selectedIndex: index, selectedValue: value, selectedItem: item?.text });
    const told = readings.map(([name, reading]) => `${dialect.name(name)} is ${show(reading)}`);
    return `${told.join(", ")}, and the items selected are ${show(selected)}.`;
  }
  const { chosen = selected } = chosenOnPage(frame) ?? {};
  return String(chosen) === String(selected)
    ? undefined
    : `The control has ${show(selected)} selected, and the page shows ${show(chosen)}.`;
}

const MARK_TWO = [0, 1].map((at): Operation => ({
  do: "set",
  path: ["items", at, "selected"],
  value: true,
  at: "preRenderComplete",
  only: "first",
}));

export const selectionAsDeclared = controlLaw({
  says: "a list selects one item or several, as allowsMultiple declares",
  needs: "a list with two items",
  weight: 0,
  cases: fixedCases(),

  async checkCase(run, { setup }) {
    const watches = [...LIST, get("allowsMultiple")];
    const plain = await run.open(setup, watches);
    const allowsMultiple = plain.last.value<boolean>("allowsMultiple");
    // Where two marks in a list for one choice are an error, what the page offers is all there is to judge.
    const marksTwo = allowsMultiple || !isConvention(run, "conflicts-throw");
    const visit = marksTwo ? await run.play(setup, [IDLE], [...MARK_TWO, ...watches]) : plain;
    const [shown, count] = [chosenOnPage(visit.last), selectedIn(visit.last).length];
    assume(itemsIn(visit.last).length > 1 && shown);
    if (shown.multiple === allowsMultiple && count >= 2 === allowsMultiple) return undefined;
    const declared = `The list declares ${allowsMultiple ? "several choices" : "one choice"}`;
    return {
      visit,
      given: marksTwo ? ["the first two items are selected by code"] : [],
      detail: `${declared}, but the page offers ${shown.multiple ? "several choices" : "one choice"} and ${count} of the items are selected.`,
      cause: "rendering or loadPostData does not follow allowsMultiple.",
    };
  },
});

export const changeEventExact = controlLaw({
  says: "selectedIndexChanged is raised exactly when the visitor changed the selection",
  needs: "a choice",
  rerun: "always",
  cases: (sequences) => onPage(sequences).filter(({ steps }) => steps.length > 0),
  watches: LIST,

  async check(visit) {
    const { rendering, last } = await visit.sendInput();
    assume(rendering);
    const [before, after] = [selectedIn(rendering), selectedIn(last)];
    const raised = last.seen?.events.filter(
      ({ isSubject, name }) => isSubject && name === "selectedIndexChanged",
    ).length;
    const isClick = last.step?.do === "click";
    // A click may also move, remove or unselect items, which is the control's doing and no choice of the visitor's.
    assume(isClick ? choseByClick(rendering, last) : rendering.ownView.fields.length > 0);
    if (raised === Number(String(before) !== String(after))) return undefined;
    const detail = `The selection went from ${show(before)} to ${show(after)}, and the event was raised ${raised} times.`;
    if (visit.setup.hosting === "view-state-off" && isConvention(visit.run, "changes-from-view-state")) {
      const cause = "the earlier selection is known only from view state. Keep it in control state.";
      return { detail, cause, isAdvice: true };
    }
    return {
      detail,
      cause: isClick
        ? "the click sets the selection without calling onSelectedIndexChanged."
        : "loadPostData does not return whether the selection changed.",
    };
  },
});

function choseByClick(before: Frame, after: Frame): boolean {
  const valuesIn = (frame: Frame): string => show(itemsIn(frame).map(({ value }) => value));
  return valuesIn(before) === valuesIn(after) && selectedIn(after).some((index) => !selectedIn(before).includes(index));
}

export const choiceKeptWithoutViewState = controlLaw({
  says: "a choice is kept with view state off",
  needs: "a choice",
  weight: 0.5,
  cases: (sequences) =>
    onPage(sequences)
      .filter(({ steps }) => steps.at(-1)?.do === "enter")
      .map(({ setup, steps }) => ({ setup: { ...setup, hosting: "view-state-off" }, steps })),

  async checkCase(run, given) {
    assume(!(run.standingOf("input-kept") === "broken"));
    const lost = await oldDefinitionOf(inputKept).checkCase(run, given);
    return (
      lost && {
        ...lost,
        cause: "the posted choice is read before there are items. Call ensureDataBound first in loadPostData.",
      }
    );
  },
});
