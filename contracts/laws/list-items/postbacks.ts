// What a list makes of a postback, where it has no view state to go by or the form is not the one that it rendered.
import type { Control } from "../../../controls/core/control.js";
import type { Page } from "../../../controls/core/page.js";
import { BulletedList } from "../../../controls/lists/bulleted-list.js";
import { InputList } from "../../../controls/lists/input-list.js";
import type { ListControl } from "../../../controls/lists/list-control.js";
import { type Case, onPage, type Sequence } from "../../engine/cases/cases.js";
import { attempt } from "../../engine/visit/attempt.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { set } from "../../engine/visit/operations.js";
import { describeStep, IDLE, resolveTarget, stepFor } from "../../engine/visit/steps.js";
import { ignoreServerError } from "../../hosts/control-host.js";
import { visitorsEvents } from "../../hosts/observation.js";
import type { Hosting } from "../../hosts/setup.js";
import { hiddenFields, withHidden, withInput } from "../../page/dom/screen.js";
import { show } from "../../page/show.js";
import { submissionFor } from "../../page/wire/submission.js";
import { LIST, selectedIn } from "../list-control/list.js";
import { fixedCases } from "../support/controls.js";
import { instanceIn, listen, localLaw, openScripted } from "../support/local.js";
import { assumeOnPage } from "../support/old-shape.js";
import { withoutData } from "./without-data.js";

/** The first click, and the first choice, that the opening page offers. */
function firstSteps(sequences: readonly Sequence[], hosting?: Hosting): Case[] {
  const single = onPage(sequences).filter(({ setup, steps }) => steps.length === 1 && !setup.properties);
  return ["click", "enter"]
    .flatMap((kind) => single.find(({ steps }) => steps[0]?.do === kind) ?? [])
    .map(({ setup, steps }) => ({ setup: { ...setup, hosting }, steps }));
}

export const listenerFindsItems = localLaw({
  says: "with view state off, a listener of the list's event finds its items",
  needs: "a choice or a click",
  follows: ["choice-kept-without-view-state"],
  weight: 0,
  cases: (sequences) => firstSteps(sequences, "view-state-off"),

  async checkCase(run, { setup, steps }) {
    assumeOnPage(steps);
    const heard: { event: string; count: number }[] = [];
    const visit = await openScripted(run, setup, (list) => {
      for (const event of ["click", "selectedIndexChanged"])
        listen(list, event, () => heard.push({ event, count: (list as ListControl).items.length }));
    });
    await (await visit.play(steps)).sendInput();
    assume(setup.data && heard.length > 0 && instanceIn<ListControl>(visit.last).items.length > 0);
    const early = heard.find(({ count }) => count === 0);
    const cause = "the event is raised before the list has bound. Call ensureDataBound first.";
    // ASP.NET's lists bind later too, so it is a defect only where a base class has promised otherwise.
    const isAdvice = ![InputList, BulletedList].some((base) => instanceIn(visit.last) instanceof base);
    return early && { visit, detail: `The list had no items when it raised ${early.event}.`, cause, isAdvice };
  },
});

export const choiceKeptWhileHidden = localLaw({
  says: "with view state off, a choice is kept while the list is hidden",
  needs: "a choice",
  follows: ["choice-kept-without-view-state"],
  weight: 0,
  cases: (sequences) => firstSteps(sequences, "view-state-off").filter(({ steps }) => steps[0]?.do === "enter"),

  async checkCase(run, { setup, steps }) {
    assumeOnPage(steps);
    const visit = await run.play(setup, [...steps, IDLE], LIST);
    // Any other list has its choice from the form alone.
    assume(steps.length > 0 && instanceIn(visit.last) instanceof InputList);
    const chosen = show(selectedIn(visit.last));
    for (let hidden = 0; hidden < 2; hidden++) await visit.postBack([set("visible", false, "load")]);
    const found = show(selectedIn(await visit.postBack()));
    if (found === chosen) return undefined;
    return {
      visit,
      given: ["the page hides the list in the two postbacks before the last"],
      detail: [`- the items ${chosen} are selected`, `+ the items ${found} are selected`],
      cause: "an override of saveControlState or loadControlState drops the base class's state.",
    };
  },
});

export const lostChoiceIgnored = localLaw({
  says: "a choice of an item that the list no longer has changes nothing",
  needs: "a list for one choice that takes its items from the page",
  follows: ["selection-follows-code", "change-event-exact"],
  weight: 0,
  cases: fixedCases(),

  async checkCase(run) {
    let items = ["a", "b", "c"];
    const visit = await attempt(() =>
      openScripted(run, {}, (control) => {
        const list = withoutData(control);
        list.items.clear();
        for (const value of items) list.items.add({ value, selected: value === "b" });
      }),
    );
    const item = visit?.view.fields.find(({ choices, multiple }) => !multiple && choices[2]?.value === "c");
    assume(visit && item && instanceIn(visit.last) instanceof InputList);
    items = ["a", "b"];
    await visit.take(stepFor(visit.last, { item, value: [2] }));
    const { selectedValue } = instanceIn<ListControl>((await visit.sendInput()).last);
    if (selectedValue === "b") return undefined;
    return {
      visit,
      given: ["the first request declares the items a, b and c, with b selected, and the postback only a and b"],
      detail: ['- selectedValue is "b"', `+ selectedValue is ${show(selectedValue)}`],
      cause: "an override of loadPostData selects the posted value without looking for its item.",
    };
  },
});

const DISABLE_ITEMS = (list: Control, page: Page): void =>
  void page.on("preRenderComplete", () => {
    for (const item of (list as ListControl).items) item.enabled = false;
  });

export const onlyOffersAccepted = localLaw({
  says: "a form that names a disabled item is refused, or changes nothing",
  needs: "a choice or a click",
  requires: "validates-events",
  weight: 0,
  cases: (sequences) => firstSteps(sequences),

  async checkCase(run, { setup, steps: [step] }) {
    assume(step?.do === "click" || step?.do === "enter");
    const { screen, view } = (await run.open(setup)).last;
    const item = resolveTarget(view, step.on);
    assume(item);
    const visit = await openScripted(run, setup, DISABLE_ITEMS);
    // The form as it is sent where the item is enabled, with the state of the page on which it is not.
    const state = Object.fromEntries(hiddenFields(visit.last.screen));
    const filled = item.kind === "field" && step.do === "enter" ? withInput(screen, item, step.value) : screen;
    const cause = item.kind === "action" ? { postBack: item.postBack, action: item } : {};
    await visit.tab.transport.send(submissionFor(withHidden(filled, state), cause, false)).catch(ignoreServerError);
    const raised = visitorsEvents(visit.site.seen).find(({ isSubject }) => isSubject);
    return (
      raised && {
        visit,
        given: ["all the items are disabled"],
        detail: `It raised ${raised.name} for a form that was made to ${describeStep(step, item)}.`,
        cause: "rendering does not name what it offers. Call page.registerForEventValidation with those values.",
      }
    );
  },
});
