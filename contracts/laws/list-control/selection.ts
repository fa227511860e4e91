import { isDeepStrictEqual } from "node:util";
import {
  assume,
  type Case,
  ControlHost,
  type ControlSubject,
  example,
  Frame,
  get,
  IDLE,
  isConvention,
  onPage,
  type Operation,
  property,
  set,
  type Setup,
  show,
  Subject,
  type Violation,
  type Wording,
} from "../kit.js";
import { inputKept } from "../page/input-kept.js";
import { rerun } from "../support/rerun.js";
import { selectionKnownFromViewState } from "./excuses.js";
import { chosenOnPage, ENTRY_FIELDS, itemsIn, LIST, type ListEntry, selectedIn, valuesIn } from "./list.js";

const SELECTION: readonly Operation[] = [...LIST, get("selectedValue"), get("selectedItem", ENTRY_FIELDS)];
const SETTERS = ["selectedIndex", "selectedValue"] as const;

/** `setter` is the property through which code selects the last item, before the steps. */
type SelectionCase = Case & { readonly setter?: (typeof SETTERS)[number] | undefined };

export const selectionAgrees = property<ControlHost, SelectionCase>({
  says: "selectedIndex, selectedValue, selectedItem and the page agree",
  about: "a page",

  cases(sequences) {
    const usable = onPage(sequences);
    // What code has selected must also give way to the visitor's choice.
    const afterCode = [...usable.slice(0, 1), ...usable.filter(({ steps }) => steps[0]?.do === "enter").slice(0, 2)];
    return [...SETTERS.flatMap((setter) => afterCode.map((one) => ({ ...one, variant: setter, setter }))), ...usable];
  },
  restore: (saved) => ({ ...saved, setter: SETTERS.find((setter) => setter === saved.variant) }),

  async check(subject, { setup, steps, setter }) {
    const byCode = setter && (await selectingLast(subject, setup, setter));
    const visit = await subject.playOnPage({ setup, steps }, [...(byCode ? [byCode.operation] : []), ...SELECTION]);
    const index = visit.opening.value("selectedIndex");
    await visit.sendInput();
    const detail =
      byCode && index !== byCode.index
        ? `${subject.spell("selectedIndex")} is ${index}, not ${byCode.index}.`
        : disagreement(subject, visit.last);
    if (detail === undefined) return undefined;
    const given = setter ? [`${setter} is set to the last item's`] : [];
    return { visit, given, detail, cause: "the selection is kept in two places, and only one of them is updated." };
  },
});

/** Selects the last item through the property, and says which index that should give. */
async function selectingLast(
  subject: Subject,
  setup: Setup,
  setter: string,
): Promise<{ operation: Operation; index: number } | undefined> {
  const values = valuesIn((await subject.open(setup, LIST)).last);
  const last = values.at(-1);
  if (last === undefined) return undefined;
  const index = setter === "selectedIndex" ? values.length - 1 : values.indexOf(last);
  return { index, operation: set(setter, setter === "selectedIndex" ? index : last, "preRenderComplete", "first") };
}

function disagreement(subject: Subject, frame: Frame): string | undefined {
  const [index, value] = [frame.value<number>("selectedIndex"), frame.value("selectedValue")];
  const item = frame.value<ListEntry | null | undefined>("selectedItem") ?? undefined;
  const [atIndex, selected] = [itemsIn(frame)[index], selectedIn(frame)];
  if (!isDeepStrictEqual(item, atIndex) || value !== (atIndex?.value ?? "") || (selected[0] ?? -1) !== index) {
    const readings = Object.entries({ selectedIndex: index, selectedValue: value, selectedItem: item?.text });
    const told = readings.map(([name, reading]) => `${subject.spell(name)} is ${show(reading)}`);
    return `${told.join(", ")}, and the items selected are ${show(selected)}.`;
  }
  const { chosen = selected } = chosenOnPage(frame) ?? {};
  if (isDeepStrictEqual(chosen, selected)) return undefined;
  return `The control has ${show(selected)} selected, and the page shows ${show(chosen)}.`;
}

const MARK_TWO = [0, 1].map((at): Operation => ({
  do: "set",
  path: ["items", at, "selected"],
  value: true,
  at: "preRenderComplete",
  only: "first",
}));

export const selectionAsDeclared = example({
  says: "a list selects one item or several, as allowsMultiple declares",
  about: "a list with two items",

  async check(subject, { setup }) {
    const watches = [...LIST, get("allowsMultiple")];
    const plain = await subject.open(setup, watches);
    const allowsMultiple = plain.last.value<boolean>("allowsMultiple");
    // Where two marks in a list for one choice are an error, what the page offers is all there is to judge.
    const marksTwo = allowsMultiple || !isConvention(subject, "conflicts-throw");
    const visit = marksTwo ? await subject.play(setup, [IDLE], [...MARK_TWO, ...watches]) : plain;
    const [shown, count] = [chosenOnPage(visit.last), selectedIn(visit.last).length];
    assume(itemsIn(visit.last).length > 1 && shown);
    if (shown.multiple === allowsMultiple && count >= 2 === allowsMultiple) return undefined;
    const choices = (several: boolean): string => (several ? "several choices" : "one choice");
    return {
      visit,
      given: marksTwo ? ["the first two items are selected by code"] : [],
      detail: `The list declares ${choices(allowsMultiple)}, but the page offers ${choices(shown.multiple)} and ${count} of the items are selected.`,
      cause: "rendering or loadPostData does not follow allowsMultiple.",
    };
  },
});

export const changeEventExact = property({
  says: "selectedIndexChanged is raised exactly when the visitor changed the selection",
  about: "a choice",
  cases: (sequences) => onPage(sequences).filter(({ steps }) => steps.length > 0),

  async check(subject: ControlSubject, given): Promise<Violation | undefined> {
    const visit = await subject.playOnPage(given, LIST);
    const { rendering, last } = await visit.sendInput();
    assume(rendering && couldChoose(rendering, last));
    const [before, after] = [selectedIn(rendering), selectedIn(last)];
    const raised = last.seen?.events.filter(
      ({ isSubject, name }) => isSubject && name === "selectedIndexChanged",
    ).length;
    if (raised === (isDeepStrictEqual(before, after) ? 0 : 1)) return undefined;
    const detail = `The selection went from ${show(before)} to ${show(after)}, and the event was raised ${raised} times.`;
    return { visit, detail };
  },
  excuses: [selectionKnownFromViewState],
  causes: [clickRaisesNothing, changeNotReported],
});

/** A click may also move, remove or unselect items, which is the control's doing and no choice of the visitor's. */
function couldChoose(before: Frame, after: Frame): boolean {
  if (after.step?.do !== "click") return before.ownView.fields.length > 0;
  const selectsAnother = selectedIn(after).some((index) => !selectedIn(before).includes(index));
  return selectsAnother && isDeepStrictEqual(valuesIn(before), valuesIn(after));
}

function clickRaisesNothing({ visit }: Violation): Wording | undefined {
  const isClick = visit.last.step?.do === "click";
  return isClick ? "the click sets the selection without calling onSelectedIndexChanged." : undefined;
}

function changeNotReported(): Wording {
  return "loadPostData does not return whether the selection changed.";
}

export const choiceKeptWithoutViewState = property({
  says: "a choice is kept with view state off",
  about: "a choice",
  cases: (sequences): Case[] =>
    onPage(sequences)
      .filter(({ steps }) => steps.at(-1)?.do === "enter")
      .map(({ setup, steps }) => ({ setup: { ...setup, hosting: "view-state-off" }, steps })),
  search: { weight: 0.5 },

  async check(subject, given) {
    // A choice that is lost with view state on is no case for this law, even if that loss is waived.
    assume(subject.standingOf("input-kept") !== "broken");
    const lost = await rerun(inputKept, subject, given);
    const cause = "the posted choice is read before there are items. Call ensureDataBound first in loadPostData.";
    return lost && { ...lost, cause };
  },
});
