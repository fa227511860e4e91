import type { Control } from "../../../controls/core/control.js";
import { RecordView } from "../../../controls/views/record-view.js";
import { type Contract, defineContract } from "../../define/contract.js";
import { changesShow, codeDoesAsClick } from "./by-code.js";
import { earlyBindingKeepsCommand } from "./early-binding.js";
import { cancelStopsCommand, commandsRaiseEvents, eventsTellOutcome, rowsAnnounced } from "./events.js";
import { generatedKeysReadOnly, marksEndWithKeys } from "./keys.js";
import { pagerLeadsBothWays } from "./pager.js";
import { listenerDoesWrite, plainValuesShown } from "./plain-records.js";
import { onlyTypingCarriesOver } from "./rebinding.js";
import { propertiesMatchRows, rowsReadyOnUse } from "./standing.js";
import { failedWriteIsTold, typingSurvivesBinding } from "./unsaved-input.js";

/** What a page's code can count on in a GridView, a DetailsView, a FormView, and any class made from them. */
export const ViewContract: Contract<Control> = defineContract<Control>({
  name: "View",
  appliesTo: (control) => control instanceof RecordView,
  laws: {
    "rows-announced": rowsAnnounced,
    "commands-raise-events": commandsRaiseEvents,
    "events-tell-outcome": eventsTellOutcome,
    "properties-match-rows": propertiesMatchRows,
    "cancel-stops-command": cancelStopsCommand,
    "code-does-as-click": codeDoesAsClick,
    "changes-show": changesShow,
    "pager-leads-both-ways": pagerLeadsBothWays,
    "typing-survives-binding": typingSurvivesBinding,
    "only-typing-carries-over": onlyTypingCarriesOver,
    "failed-write-is-told": failedWriteIsTold,
    "listener-does-write": listenerDoesWrite,
    "early-binding-keeps-command": earlyBindingKeepsCommand,
    "marks-end-with-keys": marksEndWithKeys,
    "rows-ready-on-use": rowsReadyOnUse,
    "plain-values-shown": plainValuesShown,
    "generated-keys-read-only": generatedKeysReadOnly,
  },
});
