// A master/detail control's page, read as its two panes, and the picking of a record in the master.
import { DataBoundMasterDetail, GridMasterDetail } from "../../../controls/index.js";
import {
  type AnyNode,
  assume,
  type Case,
  type ControlSubject,
  distinct,
  type Field,
  isInside,
  observerOf,
  playScenario,
  type RecordID,
  recordSetups,
  type RecordVisit,
  type Scenario,
  type Sighting,
  type Step,
  stepFor,
  type Verb,
} from "../local.js";
import { combinations, lastStepOf } from "../support/examples.js";

export interface Panes {
  /** The values of records that the master shows, and those records. */
  readonly sightings: readonly Sighting[];
  readonly listed: readonly RecordID[];
  readonly isGrid: boolean;
  /** The record that a list master has chosen. */
  readonly chosen: RecordID | undefined;
  readonly hasDetail: boolean;
  readonly detail: readonly RecordID[];
  /** The detail's mode, if it has left its default one. */
  readonly openMode: string | undefined;
  /** The detail does not tell which record is selected: it is a form for inserting, or holds only what was typed. */
  readonly isAnonymous: boolean;
  isInMaster(item: { readonly node: AnyNode } | undefined): boolean;
}

/**
 * Nothing, for a step that did not reach the server. The ids of the panes and the detail's mode are taken from the live
 * control, since a visit that follows records does not ask for them. `served` is the frame whose control that is.
 */
export function panesIn(visit: RecordVisit, frame = visit.last, served = frame): Panes | undefined {
  const { page, screen } = frame;
  const control = observerOf(served)?.subject;
  if (!(control instanceof DataBoundMasterDetail)) return undefined;
  const [master, detail] = [control.master, control.detail].map(({ clientID }) =>
    screen.document.elementsById.get(clientID),
  );
  const isInMaster: Panes["isInMaster"] = (item) => !!master && !!item && isInside(item.node, master);
  const list = page.view.fields.find((field) => field.choices.length > 0 && isInMaster(field));
  const sightings = list
    ? list.choices.flatMap(({ label }) => visit.index.find(label))
    : page.mentions.filter(isInMaster);
  const { currentMode, defaultMode } = control.detail;
  return {
    sightings,
    listed: distinct(sightings.map(({ id }) => id)),
    isGrid: control instanceof GridMasterDetail,
    chosen: list && optionOf(visit, list, list.initial),
    hasDetail: detail !== undefined,
    detail: page.shownIn(detail),
    openMode: currentMode === defaultMode ? undefined : currentMode,
    isAnonymous: currentMode === "insert" || (currentMode === "edit" && !!detail && page.shownIn(detail).length === 0),
    isInMaster,
  };
}

function optionOf({ index }: RecordVisit, list: Field, value: unknown): RecordID | undefined {
  return index.find(list.choices[Array.isArray(value) ? (value[0] as number) : -1]?.label ?? "")[0]?.id;
}

/** The record that the step picked in the master, if it picked one. */
export function pickedIn(visit: RecordVisit, before = visit.previous, now = visit.last): RecordID | undefined {
  const { step, item, command, target } = now;
  if (command?.verb === "select") return target;
  const isChoice = step?.do === "enter" && item?.kind === "field" && panesIn(visit, before, now)?.isInMaster(item);
  return isChoice ? optionOf(visit, item, step.value) : undefined;
}

/** What selectedValue is to be for this record. */
export function keyOf({ keys, index }: RecordVisit, id: RecordID): unknown {
  const record = index.recordOf(id);
  return keys.length > 1 ? Object.fromEntries(keys.map((name) => [name, record[name]])) : record[keys[0] ?? ""];
}

/** A master offers "select" or "choose", so each scenario has both. */
export const PICK = ["select", "choose"] as const;

/** The case that follows the scenario on the usual data, if its page can be read. */
export async function casesAfter(subject: ControlSubject, scenario: Scenario = PICK): Promise<Case[]> {
  const visit = await playScenario(subject, (await recordSetups(subject)).featured, scenario, 0);
  return visit ? [{ setup: visit.setup, steps: visit.steps }] : [];
}

/** The steps that pick a record, once for each variant. */
export async function afterPicking<Variant>(
  subject: ControlSubject,
  variants: readonly Variant[],
): Promise<(Case & Variant)[]> {
  return combinations(await subject.once(casesAfter), variants);
}

/** Plays steps that end in picking a record, which the detail then shows. */
export async function pick(
  subject: ControlSubject,
  given: Case,
): Promise<{ visit: RecordVisit; picked: RecordID; step: Step }> {
  const { plain: visit, step } = await lastStepOf(subject, given);
  const picked = pickedIn(visit);
  assume(picked !== undefined && String(panesIn(visit)?.detail) === picked);
  return { visit, picked, step };
}

/** The first such command that is not the master's. */
export function detailCommand(verb: Verb, visit: RecordVisit): Step {
  const command = visit.last.page.offering(verb).find(({ action }) => !panesIn(visit)?.isInMaster(action));
  assume(command);
  return stepFor(visit.last, { item: command.action });
}
