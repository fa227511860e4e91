// What a page's code does to a view on a postback.
import { BoundField } from "../../../controls/fields/bound-field.js";
import { GridView } from "../../../controls/views/grid-view.js";
import type { RecordView } from "../../../controls/views/record-view.js";
import type { Case } from "../../engine/cases/cases.js";
import { crashViolation, type Violation } from "../../engine/violation.js";
import { orCrash } from "../../engine/visit/attempt.js";
import { Frame } from "../../engine/visit/frame.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { set } from "../../engine/visit/operations.js";
import type { RecordFrame } from "../../engine/visit/record-visit.js";
import { Crash } from "../../engine/visit/visit.js";
import type { Moment, Operation } from "../../hosts/operations.js";
import type { Verb } from "../../page/rows/commands.js";
import { show } from "../../page/show.js";
import { assumeUnshrunk, settingCases, settingNamed } from "../settings/control-settings.js";
import { belatedSetting, TEXTS } from "../settings/setting.js";
import { localLaw, type LocalRun } from "../support/local.js";
import { endingIn, lastClickOf, viewIn } from "./clicks.js";

/** The code that takes a view to where a click has taken this one. */
function codeFor(verb: Verb, clicked: RecordView): [text: string, operation: Operation] {
  const setting = (name: string): [string, Operation] => {
    const value: unknown = Reflect.get(clicked, name);
    return [`sets ${name} to ${show(value)}`, set(name, value, "loadComplete")];
  };
  const calling = (name: string, ...args: unknown[]): [string, Operation] => [
    `calls ${name}(${args.map(show).join(", ")})`,
    { do: "call", at: "loadComplete", path: [name], args },
  ];
  if (verb === "page") return setting("pageIndex");
  if (verb === "sort") return calling("sort", clicked.sortExpression, clicked.sortDirection);
  if (verb === "select") return setting("selectedIndex");
  return clicked instanceof GridView ? setting("editIndex") : calling("changeMode", clicked.currentMode);
}

/** Only what the command is about, since a subclass may do more on a click. */
function outcomeOf(verb: Verb, frame: RecordFrame): string {
  const { page } = frame;
  if (verb === "page" || verb === "sort") return `the page shows the records ${show(page.shown)}`;
  if (verb === "select") return `selectedValue is ${show(viewIn(frame).selectedValue)}`;
  const saves = page.offering("update", "insert").map(({ action }) => action.label);
  return `the page edits the records ${show(page.edited)}, and offers ${show(saves)}`;
}

export const codeDoesAsClick = localLaw({
  says: "pageIndex, sort, selectedIndex, editIndex and changeMode do from code what the click does",
  needs: "a command",
  weight: 0,
  cases: (_, run) => endingIn(run, ["page", "sort", "select", "edit", "new", "cancel"]),

  async checkCase(run, given) {
    const { verb, plain, approach } = await lastClickOf(run, given);
    assume(plain.writes.length === 0);
    const [text, operation] = codeFor(verb, viewIn(plain));
    const visit = await approach();
    const [expected, found] = [plain, await visit.postBack([operation])].map((frame) => outcomeOf(verb, frame));
    if (expected === found) return undefined;
    return {
      visit,
      given: [`the last postback ${text}`],
      detail: [`- ${expected}, as after a click on "${plain.command?.action.label}"`, `+ ${found}`],
      cause: "the member stores its value without asking for a binding, or an override does not call the base class.",
    };
  },
});

const ADDED_FIELD = "a field is added";

/** State has to name a class that it has not met. */
class AddedField extends BoundField {}

async function addedFieldLost(run: LocalRun, { setup }: Case): Promise<Violation | undefined> {
  const collection = ["columns", "fields"].find((name) => run.host.description.members.includes(name));
  assume(collection);
  const adding = (at: Moment): Operation[] => {
    const field = new AddedField({ dataField: setup.data?.keys[0], dataFormatString: TEXTS[0] });
    return [{ do: "call", at, path: [collection, "add"], args: [field] }];
  };
  const isShownIn = (frame: Frame): boolean => frame.ownHtml.includes(TEXTS[0]);
  // A view that chooses its own fields shows no others, whenever they come.
  assume(isShownIn((await run.open(setup, adding("construction"))).last));

  const visit = await run.open(setup);
  const given = [`the first postback adds a field to ${collection}`];
  const cause = "the collection does not make the view bind again, or its state is not saved and loaded.";
  for (const operations of [adding("load"), []]) {
    const frame = await orCrash(visit.postBack(operations));
    if (frame instanceof Crash) return { ...crashViolation(frame, cause), given };
    if (!isShownIn(frame)) return { visit, given, detail: "The field's cells are not shown.", cause };
  }
  return undefined;
}

export const changesShow = localLaw({
  says: "a setting that is changed on a postback, or a field that is added, shows as if it had been declared",
  needs: "a setting with one of ASP.NET's names",
  follows: ["settings-show", "idle-postback", "properties-survive", "parts-survive"],
  weight: 0,

  async cases(_, run) {
    const settings = (await run.once(settingCases)).filter(({ steps }) => steps.length === 0);
    return [...settings, { setup: await run.host.usualSetup(), steps: [], variant: ADDED_FIELD }];
  },

  async checkCase(run, given) {
    if (given.variant === ADDED_FIELD) return addedFieldLost(run, given);
    await assumeUnshrunk(run, given);
    return belatedSetting(run, given, { path: [] }, settingNamed(given.variant));
  },
});
