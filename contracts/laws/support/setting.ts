// A setting whose name promises an effect on the page, and the two checks of that promise.
import type { FieldValues } from "../../../controls/index.js";
import {
  assume,
  attempt,
  type Case,
  changed,
  type ControlSubject,
  elementsUnder,
  type Moment,
  type Operation,
  type Path,
  rawText,
  show,
  type View,
  type Violation,
  type Visit,
} from "../kit.js";
import { describeValues } from "./examples.js";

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

export interface SettingCase extends Case {
  readonly setting: Setting;
  /** The path from the control to what has the setting. Default: the control itself. */
  readonly holder?: Path;
  /** What else is done to the control on each request. */
  readonly arrangement?: readonly Operation[];
}

export const TEXTS = ["First sample", "Second sample"] as const;
export const CLASSES = ["first-sample", "second-sample"] as const;
export const URLS = ["first-sample.png", "second-sample.png"] as const;
export const FORMATS = ["first-{0}", "second-{0}"] as const;
export const TARGETS = ["_top", "_blank"] as const;
export const SWITCH = [false, true] as const;

export const memberOf = ({ name }: Setting): string => name.split(".")[0] ?? name;

/** The variant tells a setting from the others in its table, in a saved case and in a baseline. */
export function caseFor(setting: Setting, start: Case): SettingCase {
  const { name, values, state, beside, given = {} } = setting;
  const words = [...values, state, beside, ...Object.values(given)];
  const variant = [name, ...words.filter((word) => word !== undefined && typeof word !== "function")].join(", ");
  return { ...start, setting, variant };
}

/** The page must differ between the setting's two values. */
export async function settingShows(subject: ControlSubject, given: SettingCase): Promise<Violation | undefined> {
  const { name, values } = given.setting;
  const visit = await playDeclaring(subject, given, values[0]);
  if (writtenIn(visit) !== writtenIn(await playDeclaring(subject, given, values[1]))) return undefined;
  const [one, other] = values.map(show);
  const either = typeof values[0] === "function" ? "whatever it is" : `with ${one} as with ${other}`;
  return {
    visit,
    given: otherSettings(given.setting, visit),
    detail: `${subject.spell(name)} has no effect: the page is the same ${either}.`,
    cause: "nothing reads the setting, or what is built from it is not added or not rendered.",
  };
}

/** Changing the setting on a postback must give the page that declaring the new value gives. */
export async function changeShows(subject: ControlSubject, given: SettingCase): Promise<Violation | undefined> {
  const { setting } = given;
  const [one, other] = setting.values;
  const declared = async (): Promise<View> => (await (await playDeclaring(subject, given, other)).postBack()).ownView;
  const expected = await declared();
  const visit = await playDeclaring(subject, given, one);
  const { ownView } = await visit.postBack([assigning(given, setting.name, other, "load")]);
  const change = `${setting.name} is ${show(one)}, and the postback sets it to ${show(other)}`;
  return changed({
    visit,
    changes: await subject.steadyChanges(expected, ownView, declared),
    given: [...otherSettings(setting, visit), change],
    detail: "With the new value declared (-) and set on the postback (+):",
    cause: "the setter stores the value, and the rows are rebuilt from state as they were. It must ask for a binding.",
  });
}

function assigning({ holder = [] }: SettingCase, name: string, value: unknown, at: Moment = "construction"): Operation {
  const steps = name.split(".").map((step) => (/^\d+$/.test(step) ? Number(step) : step));
  // Items come with the data.
  return { do: "set", path: [...holder, ...steps], value, at: steps[0] === "items" ? "preRenderComplete" : at };
}

async function playDeclaring(subject: ControlSubject, one: SettingCase, value: unknown): Promise<Visit> {
  const { setup, steps, setting, holder = [], arrangement = [] } = one;
  const operations: Operation[] = [
    ...arrangement,
    ...Object.entries(setting.given ?? {}).map(([name, wanted]) => ({ ...assigning(one, name, wanted), as: name })),
    { ...assigning(one, setting.name, value), as: "setting" },
  ];
  if (setting.unless) operations.push({ do: "get", path: [...holder, setting.unless], fields: [], as: "template" });
  // A value that is refused, or that the data does not suit, is not this law's business.
  const visit = await attempt(() => subject.play(setup, steps, operations));
  assume(visit);
  const { isMissing, threw } = visit.opening.result("setting");
  assume(!isMissing && !threw && visit.opening.seen?.results.template?.value == null);
  return visit;
}

/** A control may hand a setting to a script, or to a style sheet in the head. */
function writtenIn({ last }: Visit): string {
  const blocks = elementsUnder(last.screen.document.root).filter(({ name }) => name === "script" || name === "style");
  return [last.ownHtml, ...blocks.map(rawText)].join();
}

function otherSettings({ given = {} }: Setting, { opening }: Visit): string[] {
  const taken = Object.entries(given).filter(([name]) => !opening.seen?.results[name]?.isMissing);
  return describeValues(Object.fromEntries(taken));
}
