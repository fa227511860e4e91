// What a list makes of a postback, where it has no view state to go by or the form is not the one that it rendered.
import { InputList, type ListControl } from "../../../controls/index.js";
import { submissionFor } from "../../page/wire/submission.js";
import { LIST, selectedIn } from "../list-control/list.js";
import {
  assume,
  type Case,
  describeStep,
  hiddenFields,
  type Hosting,
  IDLE,
  ignoreServerError,
  instanceIn,
  listen,
  type LocalSubject,
  onPage,
  openScripted,
  property,
  resolveTarget,
  type Script,
  type Sequence,
  set,
  show,
  staysOnPage,
  visitorsEvents,
  withHidden,
  withInput,
} from "../local.js";
import { contrast } from "../support/examples.js";
import { noBaseBindsEarlier } from "./excuses.js";

/** The first click, and the first choice, that the opening page offers. */
function firstSteps(sequences: readonly Sequence[], hosting?: Hosting): Case[] {
  const single = onPage(sequences).filter(({ setup, steps }) => steps.length === 1 && !setup.properties);
  return ["click", "enter"]
    .flatMap((kind) => single.find(({ steps }) => steps[0]?.do === kind) ?? [])
    .map(({ setup, steps }) => ({ setup: { ...setup, hosting }, steps }));
}

export const listenerFindsItems = property({
  says: "with view state off, a listener of the list's event finds its items",
  about: "a choice or a click",
  follows: ["choice-kept-without-view-state"],
  search: { weight: "every case" },
  cases: (sequences) => firstSteps(sequences, "view-state-off"),

  async check(subject: LocalSubject, { setup, steps }) {
    assume(setup.data && steps.every(staysOnPage));
    const heard: { event: string; count: number }[] = [];
    const visit = await openScripted(subject, setup, (list) => {
      for (const event of ["click", "selectedIndexChanged"])
        listen(list, event, () => heard.push({ event, count: (list as ListControl).items.length }));
    });
    await (await visit.play(steps)).sendInput();
    assume(heard.length > 0 && instanceIn<ListControl>(visit.last).items.length > 0);
    const early = heard.find(({ count }) => count === 0);
    const cause = "the event is raised before the list has bound. Call ensureDataBound first.";
    return early && { visit, detail: `The list had no items when it raised ${early.event}.`, cause };
  },
  excuses: [noBaseBindsEarlier],
});

export const choiceKeptWhileHidden = property({
  says: "with view state off, a choice is kept while the list is hidden",
  about: "a choice",
  follows: ["choice-kept-without-view-state"],
  search: { weight: "every case" },
  cases: (sequences) => firstSteps(sequences, "view-state-off").filter(({ steps }) => steps[0]?.do === "enter"),

  async check(subject: LocalSubject, { setup, steps }) {
    const visit = await subject.playOnPage({ setup, steps: [...steps, IDLE] }, LIST);
    // Any other list has its choice from the form alone.
    assume(steps.length > 0 && instanceIn(visit.last) instanceof InputList);
    const chosen = show(selectedIn(visit.last));
    for (let hidden = 0; hidden < 2; hidden++) await visit.postBack([set("visible", false, "load")]);
    const found = show(selectedIn(await visit.postBack()));
    if (found === chosen) return undefined;
    return {
      visit,
      given: ["the page hides the list in the two postbacks before the last"],
      detail: contrast(`the items ${chosen} are selected`, `the items ${found} are selected`),
      cause: "an override of saveControlState or loadControlState drops the base class's state.",
    };
  },
});

const disableItems: Script = (list, page) =>
  page.on("preRenderComplete", () => {
    for (const item of (list as ListControl).items) item.enabled = false;
  });

export const onlyOffersAccepted = property({
  says: "a form that names a disabled item is refused, or changes nothing",
  about: "a choice or a click",
  requires: "validates-events",
  search: { weight: "every case" },
  cases: (sequences) => firstSteps(sequences),

  async check(subject: LocalSubject, { setup, steps: [step] }) {
    assume(step?.do === "click" || step?.do === "enter");
    const { screen, view } = (await subject.open(setup)).last;
    const item = resolveTarget(view, step.on);
    assume(item);
    const visit = await openScripted(subject, setup, disableItems);
    // The form as it is sent where the item is enabled, with the state of the page on which it is not.
    const state = Object.fromEntries(hiddenFields(visit.last.screen));
    const filled = item.kind === "field" && step.do === "enter" ? withInput(screen, item, step.value) : screen;
    const cause = item.kind === "action" ? { postBack: item.postBack, action: item } : {};
    await visit.tab.transport.send(submissionFor(withHidden(filled, state), cause, false)).catch(ignoreServerError);
    const raised = visitorsEvents(visit.site.seen).find(({ isSubject }) => isSubject);
    if (!raised) return undefined;
    return {
      visit,
      given: ["all the items are disabled"],
      detail: `It raised ${raised.name} for a form that was made to ${describeStep(step, item)}.`,
      cause: "rendering does not name what it offers. Call page.registerForEventValidation with those values.",
    };
  },
});
