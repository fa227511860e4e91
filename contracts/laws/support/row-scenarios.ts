import { ScenarioPlayer, type Scenarios } from "../../engine/generate/scenarios.js";
import type { ControlSubject } from "./cases.js";

/**
 * Between them, these try each kind of command after the rows have moved in each way: by sorting, paging, deleting,
 * going back, and by a change to the data that the control is not told of.
 */
const ROW_SCENARIOS: Scenarios = {
  fixed: [
    ["select", "sort", "sort", "select", "delete-first", "other"],
    ["select", "add-first", "select", "edit", "cancel"],
    ["select", "remove-first", "edit", "type", "update", "delete"],
    ["edit", "type", "cancel", "edit", "type", "update"],
    ["edit", "add-first", "type", "update"],
    ["edit", "delete-first", "type", "update"],
    ["edit", "sort", "sort", "type", "update"],
    ["remove-first", "delete", "add-first", "other"],
    ["add-first", "edit", "type", "update"],
    ["delete-first", "back", "delete", "sort", "back", "delete"],
    ["sort", "sort", "other", "edit", "type", "update", "delete"],
    ["new", "fill", "cancel", "new", "fill", "insert"],
    ["select", "next-page", "select", "other", "edit", "type", "update", "delete"],
    ["edit", "next-page", "type", "update"],
    ["next-page", "edit", "add-first", "idle", "type", "update"],
    ["next-page", "remove-first", "delete", "back", "edit"],
    ["last-page", "delete", "delete", "delete"],
    ["last-page", "keep-one", "page", "sort"],
    ["keep-one", "next-page"],
    // In a longer list the new record would land on another page.
    ["keep-one", "new", "fill", "insert"],
  ],
  phrases: [
    ["select"],
    ["page"],
    ["next-page"],
    ["sort"],
    ["edit"],
    ["type", "update"],
    ["edit", "type", "update"],
    ["type", "cancel"],
    ["new", "fill", "insert"],
    ["delete"],
    ["delete-first"],
    ["other"],
    ["back"],
    ["idle"],
    ["add-first"],
    ["remove-first"],
    ["remove-last"],
  ],
};

export const scenarios = (subject: ControlSubject): ScenarioPlayer => new ScenarioPlayer(subject, ROW_SCENARIOS);
