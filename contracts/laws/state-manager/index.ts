import type { Control, StateManager } from "../../../controls/index.js";
import { HostedControl } from "../../hosts/hosted-factory.js";
import { discoverParts, isStateManager } from "../../hosts/local/parts.js";
import {
  assume,
  attempt,
  type Contract,
  type ControlSubject,
  defineContract,
  example,
  isKeptInFieldByConvention,
  type Part,
  type Path,
  type Property,
  type Setup,
  type Wording,
} from "../kit.js";
import { isOfKind } from "../support/kinds.js";
import { lossOnPostback } from "../support/stored-values.js";
import { changesRoundTrip, unchangedSavesNothing } from "./alone.js";

const NOT_MANAGED = "the control makes the object anew on each request, or does not track, save and load it.";
const CAUSE: Wording = {
  typescript: `${NOT_MANAGED} viewState.part() does all three.`,
  dotnet: `${NOT_MANAGED} Override TrackViewState, SaveViewState and LoadViewState to do so.`,
};

const partsSurvive = example({
  says: "a change to a style, item, field or other complex property survives a postback",
  about: "a complex property",
  follows: ["properties-survive"],
  cases: eachPart,

  async check(subject, { setup, path }) {
    const { name, values } = await propertyToTry(subject, setup, path);
    const lost = await lossOnPostback(subject, setup, [...path, name], values[0]);
    return lost && { cause: CAUSE, ...lost };
  },
});

async function eachPart(subject: ControlSubject): Promise<{ variant: string; path: Path }[]> {
  const setup = await subject.host.usualSetup();
  const parts = await attempt(async () =>
    (await subject.open(setup, [{ do: "parts", as: "parts" }])).last.value<Part[]>("parts"),
  );
  return (parts ?? []).map(({ path }) => ({ variant: path.join("."), path }));
}

/** One property shows whether the control tracks, saves and loads the part. `changes-round-trip` covers the rest. */
async function propertyToTry(subject: ControlSubject, setup: Setup, path: Path): Promise<Property> {
  const { last } = await subject.open(setup, [{ do: "properties", path, as: "properties" }]);
  const usable = (last.value<Property[] | undefined>("properties") ?? []).filter(
    (one) => one.values.length > 0 && !isKeptInFieldByConvention(subject, one),
  );
  const chosen = usable.find(({ name }) => /^(?:cssClass|text|headerText|name)$/.test(name)) ?? usable[0];
  assume(chosen);
  return chosen;
}

const standalone = defineContract<Control | StateManager>({
  name: "StateManager",
  appliesTo: (subject) =>
    isStateManager(subject) ||
    (subject instanceof HostedControl ? isOfKind("has-parts")(subject) : discoverParts(subject).length > 0),
  laws: { "unchanged-saves-nothing": unchangedSavesNothing, "changes-round-trip": changesRoundTrip },
});

/** For a style, item or field on its own, and for each such property of a control. */
export const StateManagerContract: Contract<Control | StateManager> = defineContract<Control | StateManager>({
  name: "StateManager",
  extends: [standalone],
  appliesTo: isOfKind("has-parts"),
  laws: { "parts-survive": partsSurvive },
});
