// A setting whose name promises an effect on the page, and the two checks of that promise.
import type { FieldValues } from "../../../controls/data/records.js";
import type { Case } from "../../engine/cases/cases.js";
import type { Violation } from "../../engine/violation.js";
import { attempt } from "../../engine/visit/attempt.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { IDLE } from "../../engine/visit/steps.js";
import type { Moment, Operation, Path } from "../../hosts/operations.js";
import { elementsUnder, rawText } from "../../page/dom/dom.js";
import type { View } from "../../page/dom/view.js";
import { show } from "../../page/show.js";
import type { ControlVisit } from "../kit.js";
import type { ControlRun } from "../support/old-shape.js";

export interface Setting<State extends string = string> {
  /** Its path, such as "rowStyle.cssClass". */
  readonly name: string;
  /** Two values that must not look the same. */
  readonly values: readonly [unknown, unknown];
  /** Where the page must be for it to show. Default: as it opens. */
  readonly state?: State;
  /** Other settings that it needs. Those that the subject lacks are left out. */
  readonly given?: Readonly<FieldValues>;
  /** A member without which the name may mean something else. */
  readonly beside?: string;
  /** A member that takes its place if it has a value, as a template does. */
  readonly unless?: string;
}

/** Whose setting it is: the path to the control or field, and what is done to its page on each request. */
export interface Holder {
  readonly path: Path;
  readonly arrangement?: readonly Operation[];
}

export const TEXTS = ["First sample", "Second sample"] as const;
export const CLASSES = ["first-sample", "second-sample"] as const;
export const URLS = ["first-sample.png", "second-sample.png"] as const;
export const FORMATS = ["first-{0}", "second-{0}"] as const;
export const TARGETS = ["_top", "_blank"] as const;
export const SWITCH = [false, true] as const;

export const memberOf = ({ name }: Setting): string => name.split(".")[0] ?? name;

/** Tells a setting from the others in its table, in a saved case. */
export function variantOf({ name, values, state, beside, given = {} }: Setting): string {
  const words = [...values, state, beside, ...Object.values(given)];
  return [name, ...words.filter((word) => word !== undefined && typeof word !== "function")].join(", ");
}

function assigning({ path }: Holder, name: string, value: unknown, at: Moment = "construction"): Operation {
  const steps = name.split(".").map((step) => (/^\d+$/.test(step) ? Number(step) : step));
  // Items come with the data.
  return { do: "set", path: [...path, ...steps], value, at: steps[0] === "items" ? "preRenderComplete" : at };
}

async function playDeclaring(
  run: ControlRun,
  { setup, steps }: Case,
  holder: Holder,
  { name, given = {}, unless }: Setting,
  value: unknown,
): Promise<ControlVisit> {
  const operations: Operation[] = [
    ...(holder.arrangement ?? []),
    ...Object.entries(given).map(([other, wanted]) => ({ ...assigning(holder, other, wanted), as: other })),
    { ...assigning(holder, name, value), as: "setting" },
  ];
  if (unless) operations.push({ do: "get", path: [...holder.path, unless], fields: [], as: "template" });
  // A value that is refused, or that the data does not suit, is not this law's business.
  const visit = await attempt(() => run.play(setup, steps, operations));
  assume(visit);
  const { isMissing, threw } = visit.opening.result("setting");
  assume(!isMissing && !threw && visit.opening.seen?.results.template?.value == null);
  return visit;
}

/** A control may hand a setting to a script, or to a style sheet in the head. */
function writtenIn({ last }: ControlVisit): string {
  const blocks = elementsUnder(last.screen.document.root).filter(({ name }) => name === "script" || name === "style");
  return [last.ownHtml, ...blocks.map(rawText)].join();
}

function givenLines({ given = {} }: Setting, { opening }: ControlVisit): string[] {
  const taken = Object.entries(given).filter(([name]) => !opening.seen?.results[name]?.isMissing);
  return taken.map(([name, value]) => `${name} is ${show(value)}`);
}

/** The page must differ between the setting's two values. */
export async function ignoredSetting(
  run: ControlRun,
  given: Case,
  holder: Holder,
  setting: Setting,
): Promise<Violation | undefined> {
  const [one, other] = setting.values;
  const visit = await playDeclaring(run, given, holder, setting, one);
  if (writtenIn(visit) !== writtenIn(await playDeclaring(run, given, holder, setting, other))) return undefined;
  const values = typeof one === "function" ? "whatever it is" : `with ${show(one)} as with ${show(other)}`;
  return {
    visit,
    given: givenLines(setting, visit),
    detail: `${run.spell(setting.name)} has no effect: the page is the same ${values}.`,
    cause: "nothing reads the setting, or what is built from it is not added or not rendered.",
  };
}

/** Changing the setting on a postback must give the page that declaring the new value gives. */
export async function belatedSetting(
  run: ControlRun,
  given: Case,
  holder: Holder,
  setting: Setting,
): Promise<Violation | undefined> {
  const [one, other] = setting.values;
  const declaring = async (): Promise<ControlVisit> =>
    (await playDeclaring(run, given, holder, setting, other)).play([IDLE]);
  const expected = (await declaring()).last;
  const visit = await playDeclaring(run, given, holder, setting, one);
  await visit.postBack([assigning(holder, setting.name, other, "load")]);
  const again = async (): Promise<View> => (await declaring()).last.ownView;
  const changes = await run.steadyChanges(expected.ownView, visit.last.ownView, again);
  if (changes.length === 0) return undefined;
  return {
    visit,
    changes,
    given: [
      ...givenLines(setting, visit),
      `${setting.name} is ${show(one)}, and the postback sets it to ${show(other)}`,
    ],
    detail: "With the new value declared (-) and set on the postback (+):",
    cause: "the setter stores the value, and the rows are rebuilt from state as they were. It must ask for a binding.",
  };
}
