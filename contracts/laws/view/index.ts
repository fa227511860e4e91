import { type Control, RecordView } from "../../../controls/index.js";
import { type Contract, defineContract } from "../kit.js";
import { earlyBindingKeepsCommand, listenerDoesWrite, plainValuesShown } from "./binding.js";
import { changesShow, codeDoesAsClick, pagerLeadsBothWays } from "./by-code.js";
import { cancelStopsCommand, commandsRaiseEvents, eventsTellOutcome } from "./events.js";
import { generatedKeysReadOnly, marksEndWithKeys } from "./keys.js";
import { propertiesMatchRows, rowsAnnounced, rowsReadyOnUse } from "./rows.js";
import { failedWriteIsTold, onlyTypingCarriesOver, typingSurvivesBinding } from "./unsaved-input.js";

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
