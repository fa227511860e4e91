import type { Control } from "../../../controls/core/control.js";
import type { StateManager } from "../../../controls/core/state-bag.js";
import { type Contract, defineContract } from "../../define/contract.js";
import { attempt } from "../../engine/visit/attempt.js";
import { assume } from "../../engine/visit/inconclusive.js";
import type { Property } from "../../hosts/description.js";
import { HostedControl } from "../../hosts/hosted-factory.js";
import { discoverParts, isStateManager } from "../../hosts/local/parts.js";
import type { Part } from "../../hosts/operations.js";
import { isKeptInFieldByConvention } from "../kit.js";
import { casesFor, controlLaw } from "../support/controls.js";
import { isOfKind } from "../support/kinds.js";
import { survives } from "../support/surviving.js";
import { changesRoundTrip, unchangedSavesNothing } from "./alone.js";

const NOT_MANAGED = "the control makes the object anew on each request, or does not track, save and load it.";

const partsSurvive = controlLaw({
  says: "a change to a style, item, field or other complex property survives a postback",
  needs: "a complex property",
  follows: ["properties-survive"],
  weight: 0,

  async cases(_, run) {
    const setup = await run.host.usualSetup();
    const parts = await attempt(async () =>
      (await run.open(setup, [{ do: "parts", as: "parts" }])).last.value<Part[]>("parts"),
    );
    return parts?.length
      ? casesFor(
          setup,
          parts.map(({ path }) => path.join(".")),
        )
      : [];
  },

  /** One property shows whether the control tracks, saves and loads the part. `changes-round-trip` covers the rest. */
  async checkCase(run, { setup, variant = "" }) {
    const path = variant.split(".").map((step) => (/^\d+$/.test(step) ? Number(step) : step));
    const { last } = await run.open(setup, [{ do: "properties", path, as: "properties" }]);
    const properties = (last.value<Property[] | undefined>("properties") ?? []).filter(
      (property) => property.values.length > 0 && !isKeptInFieldByConvention(run, property),
    );
    const property = properties.find(({ name }) => /^(?:cssClass|text|headerText|name)$/.test(name)) ?? properties[0];
    assume(property);
    return survives(run, setup, [...path, property.name], property.values[0], {
      typescript: `${NOT_MANAGED} viewState.part() does all three.`,
      dotnet: `${NOT_MANAGED} Override TrackViewState, SaveViewState and LoadViewState to do so.`,
    });
  },
});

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
