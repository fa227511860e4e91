import type { DataControlField } from "../../../controls/index.js";
import { AccessibilityContract } from "../accessibility/index.js";
import { type Contract, defineContract } from "../kit.js";
import { PageContract } from "../page/index.js";
import { StateManagerContract } from "../state-manager/index.js";
import { UsageContract } from "../usage/index.js";
import { extractsInput, extractsWhatIsShown, extractsWhatWasBound, readOnlyRespected } from "./extracting.js";
import { fieldChangesShow, fieldSettingsShow } from "./settings.js";
import { buttonNamesRow, hiddenFieldHasNoCells, showsFormat, showsNull } from "./showing.js";

/** For a field. The kit hosts it in a GridView and in a DetailsView, where the page laws hold too. */
export const DataControlFieldContract: Contract<DataControlField> = defineContract<DataControlField>({
  name: "DataControlField",
  extends: [
    PageContract as Contract<unknown>,
    StateManagerContract as Contract<unknown>,
    UsageContract as Contract<unknown>,
    AccessibilityContract as Contract<unknown>,
  ] as Contract<DataControlField>[],
  laws: {
    "extracts-what-was-bound": extractsWhatWasBound,
    "extracts-input": extractsInput,
    "extracts-what-is-shown": extractsWhatIsShown,
    "read-only-respected": readOnlyRespected,
    "shows-null": showsNull,
    "shows-format": showsFormat,
    "hidden-field-has-no-cells": hiddenFieldHasNoCells,
    "button-names-row": buttonNamesRow,
    "field-settings-show": fieldSettingsShow,
    "field-changes-show": fieldChangesShow,
  },
});
