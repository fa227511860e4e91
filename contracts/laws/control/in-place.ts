import type { Case } from "../../engine/cases/cases.js";
import type { Violation } from "../../engine/violation.js";
import { attempt } from "../../engine/visit/attempt.js";
import { Frame } from "../../engine/visit/frame.js";
import { assume } from "../../engine/visit/inconclusive.js";
import type { HeldValue, Operation } from "../../hosts/operations.js";
import { type ControlVisit, oneOfEachAction } from "../kit.js";
import { controlLaw } from "../support/controls.js";
import { assumeOnPage, type ControlRun } from "../support/old-shape.js";

const LOADED = { do: "held-values", at: "load", as: "held when loaded" } as const satisfies Operation;
const SAVED = { do: "held-values", at: "saveStateComplete", as: "held when saved" } as const satisfies Operation;

export const changedInPlaceSurvives = controlLaw({
  says: "a list or object from view state that is changed in place keeps the change on the next postback",
  needs: "a list or object in view state",
  // Where the loss shows on the page, it has been reported.
  follows: ["idle-postback"],
  weight: 0.25,
  cases: async (sequences, run) => [...(await collectionsToAddTo(run)), ...oneOfEachAction(sequences)],

  async checkCase(run, { setup, steps, variant: collection }) {
    assumeOnPage(steps);
    const visit = await run.play(setup, steps, [LOADED, ...addingTo(collection), SAVED]);
    const unheld = collection === undefined ? undefined : await addedToNothing(run, visit, collection);
    if (unheld) return unheld;
    const changing = (await visit.sendInput()).last;
    assume(held(changing, SAVED).length > 0);
    const unsaved = held(changing, SAVED).filter((value) => wasChangedUnnoticed(value, changing));
    if (unsaved.length === 0) return undefined;

    // Nothing is lost if the control saves the value itself, or makes the same change in every request.
    const next = await visit.postBack();
    const isBack = (value: HeldValue): boolean =>
      [LOADED, SAVED].some((moment) => counterpart(value, next, moment)?.text === value.text);
    const lost = unsaved.find((value) => !isBack(value) && counterpart(value, next, SAVED)?.isSaved !== true);
    if (!lost) return undefined;
    const name = `The entry "${lost.key}"${lost.owner && ` of "${lost.owner}"`}`;
    return {
      visit,
      ...(collection !== undefined && { given: givenFor(run, collection) }),
      detail: [
        `${name} after the change (-) and a postback later (+):`,
        `- ${lost.text}`,
        `+ ${counterpart(lost, next, SAVED)?.text ?? lost.atFirst ?? "nothing"}`,
      ],
      cause: "view state saves only what is set after tracking begins. Set the entry again after changing its value.",
    };
  },
});

const ADDED = "7";

const held = (frame: Frame, { as }: { as: string }): HeldValue[] => frame.value<HeldValue[]>(as);

function counterpart({ owner, key }: HeldValue, frame: Frame, moment: { as: string }): HeldValue | undefined {
  return held(frame, moment).find((other) => other.owner === owner && other.key === key);
}

function wasChangedUnnoticed(value: HeldValue, frame: Frame): boolean {
  const before = value.atFirst ?? counterpart(value, frame, LOADED)?.text;
  return !value.isSaved && before !== undefined && before !== value.text;
}

/** What a page's author does with a public collection. The text will do for a number too. */
function addingTo(member: string | undefined): Operation[] {
  if (member === undefined) return [];
  return [
    { do: "call", path: [member, "add"], args: [ADDED], at: "load", only: "first", as: "added" },
    { do: "get", path: [member], fields: [], at: "load", only: "first", as: "after adding" },
  ];
}

const givenFor = ({ host }: ControlRun, member: string): string[] => [
  `"${ADDED}" is added to ${host.dialect.name(member)} in the first request`,
];

/** A getter that gives a copy is correct. One that gives the list itself once it is set has lost its default. */
async function addedToNothing(run: ControlRun, visit: ControlVisit, member: string): Promise<Violation | undefined> {
  const { setup, opening } = visit;
  const { threw, isMissing } = opening.result("added");
  assume(!threw && !isMissing);
  const isEmpty = (frame: Frame): boolean => isEmptyList(frame.value("after adding"));
  if (!isEmpty(opening)) return undefined;
  const emptying: Operation = { do: "set", path: [member], value: [], at: "load", as: "set" };
  if (isEmpty((await run.open(setup, [emptying, ...addingTo(member)])).opening)) return undefined;
  return {
    visit,
    given: givenFor(run, member),
    detail: `${run.spell(member)} is still empty. The same change is kept once the property has been set.`,
    cause: "the getter makes a new list while view state has none, and does not store it.",
  };
}

const isEmptyList = (value: unknown): boolean => Array.isArray(value) && value.length === 0;

/** The public lists that are empty, or named as an entry which the control had before tracking began. */
async function collectionsToAddTo(run: ControlRun): Promise<Case[]> {
  const setup = await run.host.usualSetup();
  const opening = await attempt(async () => held((await run.open(setup, [LOADED])).last, LOADED));
  const keys = (opening ?? []).flatMap(({ key, owner, isSaved }) => (owner || isSaved ? [] : key.toLowerCase()));
  const members = run.host.description.members.filter((member) => member !== "controls");
  const read = await run.host.tryAlone(members.map((as) => ({ do: "get", path: [as], fields: [], as })));
  const lists = members.filter((member) => keys.includes(member.toLowerCase()) || isEmptyList(read[member]?.value));
  return lists.map((variant) => ({ setup, steps: [], variant }));
}
