import {
  assume,
  attempt,
  type Case,
  ControlHost,
  type ControlSubject,
  Frame,
  get,
  type HeldValue,
  oneOfEachAction,
  type Operation,
  property,
  set,
  Subject,
  type Symptom,
  Visit,
} from "../kit.js";

/** `list` is a public collection that the page adds to, as a page's author does. */
type InPlaceCase = Case & { readonly list?: string | undefined };

const LOADED = { do: "held-values", at: "load", as: "held when loaded" } as const satisfies Operation;
const SAVED = { do: "held-values", at: "saveStateComplete", as: "held when saved" } as const satisfies Operation;
/** It will do for a list of numbers too. */
const ADDED = "7";

export const changedInPlaceSurvives = property<ControlHost, InPlaceCase>({
  says: "a list or object from view state that is changed in place keeps the change on the next postback",
  about: "a list or object in view state",
  // Where the loss shows on the page, it has been reported.
  follows: ["idle-postback"],
  cases: async (sequences, subject) => [...(await listsToAddTo(subject)), ...oneOfEachAction(sequences)],
  restore: (saved) => ({ ...saved, list: saved.variant }),
  search: { weight: 0.25 },

  async check(subject, { setup, steps, list }) {
    const visit = await subject.playOnPage({ setup, steps }, [LOADED, ...(list ? addingTo(list) : []), SAVED]);
    const loss = (list && (await addedToNothing(subject, visit, list))) || (await lostOnPostback(visit));
    const given = list ? [`"${ADDED}" is added to ${subject.spell(list)} in the first request`] : [];
    return loss && { visit, given, ...loss };
  },
});

async function lostOnPostback(visit: Visit): Promise<Symptom | undefined> {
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
  return {
    detail: [
      `The entry "${lost.key}"${lost.owner && ` of "${lost.owner}"`} after the change (-) and a postback later (+):`,
      `- ${lost.text}`,
      `+ ${counterpart(lost, next, SAVED)?.text ?? lost.atFirst ?? "nothing"}`,
    ],
    cause: "view state saves only what is set after tracking begins. Set the entry again after changing its value.",
  };
}

const held = (frame: Frame, { as }: { as: string }): HeldValue[] => frame.value<HeldValue[]>(as);

function counterpart({ owner, key }: HeldValue, frame: Frame, moment: { as: string }): HeldValue | undefined {
  return held(frame, moment).find((other) => other.owner === owner && other.key === key);
}

function wasChangedUnnoticed(value: HeldValue, frame: Frame): boolean {
  const before = value.atFirst ?? counterpart(value, frame, LOADED)?.text;
  return !value.isSaved && before !== undefined && before !== value.text;
}

const addingTo = (list: string): Operation[] => [
  { do: "call", path: [list, "add"], args: [ADDED], at: "load", only: "first", as: "added" },
  { do: "get", path: [list], fields: [], at: "load", only: "first", as: "after adding" },
];

/** A getter that gives a copy is correct. One that gives the list itself once it is set has lost its default. */
async function addedToNothing(subject: Subject, { setup, opening }: Visit, list: string): Promise<Symptom | undefined> {
  const { threw, isMissing } = opening.result("added");
  assume(!threw && !isMissing);
  if (!isEmptyList(opening.value("after adding"))) return undefined;
  const onceSet = await subject.open(setup, [{ ...set(list, [], "load"), as: "set" }, ...addingTo(list)]);
  if (isEmptyList(onceSet.opening.value("after adding"))) return undefined;
  return {
    detail: `${subject.spell(list)} is still empty. The same change is kept once the property has been set.`,
    cause: "the getter makes a new list while view state has none, and does not store it.",
  };
}

const isEmptyList = (value: unknown): boolean => Array.isArray(value) && value.length === 0;

/** The public lists that are empty, or named as an entry which the control had before tracking began. */
async function listsToAddTo(subject: ControlSubject): Promise<InPlaceCase[]> {
  const setup = await subject.host.usualSetup();
  const opening = await attempt(async () => held((await subject.open(setup, [LOADED])).last, LOADED));
  const keys = (opening ?? []).flatMap(({ key, owner, isSaved }) => (owner || isSaved ? [] : key.toLowerCase()));
  const members = subject.host.description.members.filter((member) => member !== "controls");
  const read = await subject.host.tryAlone(members.map((member) => get(member, [])));
  const lists = members.filter((member) => keys.includes(member.toLowerCase()) || isEmptyList(read[member]?.value));
  return lists.map((list) => ({ setup, steps: [], variant: list, list }));
}
