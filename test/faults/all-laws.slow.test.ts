// One defect is to be reported once. So a law that fails only because another does is a change for the worse.
import { expect, test } from "vitest";
import { FAULTS } from "./all.js";
import { lawsFailedIn } from "./fault.js";

/** Under all laws, a fault fails exactly those that it is meant to break, unless it is listed here with others. */
const EXCEPTIONS = {
  "rebuilt links get other automatic ids": ["action-reaches-control", "first-click"],
  "a grid whose Cancel is passed over": ["cancel-writes-nothing", "commands-take-effect"],
  "a details view that announces a mode and stays as it is": ["commands-take-effect", "events-tell-outcome"],
  "a grid whose pageSize waits for some other binding": ["changes-show", "order-independent"],
  "a picker that is not given the row's key": [
    "extracts-input",
    "extracts-what-was-bound",
    "picker-starts-at-key",
    "unchanged-save",
  ],
  "a tree that opens its roots on every request": ["click-reaches-node", "idle-postback", "node-state-survives"],
  "radio buttons that are named after their rows": ["input-kept", "radios-exclude"],
  "a single-choice list is rendered as multiple": ["input-kept", "selection-as-declared"],
  "a list binds on every request": ["items-survive", "parts-survive"],
  "keys that are taken to be integers": ["detail-shows-selection", "selection-survives-rebind"],
  "a grid master whose keys are compared by identity": ["detail-shows-selection", "selection-survives-rebind"],
  "a master whose panel is not refreshed": ["master-follows-writes", "partial-equals-full", "writes-shown"],
  "a store that starts with null": [
    "store-lost-on-rebuild",
    "store-per-tab",
    "store-per-visitor",
    "store-starts-empty",
  ],
  "a store that keeps text": ["store-keeps-value", "store-per-instance", "store-per-tab", "store-per-visitor"],
  "a grid that renders nothing": ["children-shown", "records-shown"],
  "a list that renders nothing": ["records-shown"],
  "an update with no WHERE": ["source-keeps-text", "source-matches-model"],
  "a grid that stands in for one row too few": [
    "action-reaches-control",
    "idle-postback",
    "parameter-rebinds",
    "rebuilt-from-state",
    "works-without-view-state",
  ],
  "a GridView that forgets its sort when it is paged": ["pages-hold-each-once", "sorting-orders"],
  "a selection that follows position": ["command-reaches-record", "selection-follows-key"],
  "edit mode that follows position": ["command-reaches-record", "edit-follows-key"],
};

test("each exception names one fault", () => {
  expect(Object.keys(EXCEPTIONS).filter((name) => FAULTS.filter((one) => one.name === name).length !== 1)).toEqual([]);
});

for (const { name, breaks, faulty, check } of FAULTS) {
  const laws = (EXCEPTIONS[name] ?? breaks).toSorted();
  test(`${name}: fails ${laws.join(" and ")}, and no other law`, async () => {
    expect(lawsFailedIn(await check(faulty, {}))).toEqual(laws);
  });
}
