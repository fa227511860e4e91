import type { AnyNode } from "domhandler";
import { DataBoundMasterDetail } from "../../../controls/master-detail/data-bound-master-detail.js";
import { isInside } from "../../page/dom/dom.js";
import type { Field } from "../../page/dom/model.js";
import type { RecordFrame, RecordVisit } from "../../engine/visit/record-visit.js";
import { distinct } from "../../page/rows/record-page.js";
import type { RecordID, Sighting } from "../../page/rows/record-index.js";
import { observerOf } from "../support/local.js";

/** A master/detail control's page, read as its two halves. */
export interface Panes {
  readonly control: DataBoundMasterDetail;
  /** The values of records that the master shows, and those records. */
  readonly sightings: readonly Sighting[];
  readonly listed: readonly RecordID[];
  readonly isPaged: boolean;
  /** The record that a list master has chosen. */
  readonly chosen: RecordID | undefined;
  readonly hasDetail: boolean;
  readonly detail: readonly RecordID[];
  /**
   * The detail is a form that does not tell which record is selected: one for inserting, or one that holds only what
   * was typed.
   */
  readonly isAnonymous: boolean;
  isInMaster(node: AnyNode | undefined): boolean;
}

/** Nothing, for a step that did not reach the server. */
export function panesIn(visit: RecordVisit, frame: RecordFrame): Panes | undefined {
  const { page } = frame;
  const control = observerOf(frame)?.subject;
  if (!(control instanceof DataBoundMasterDetail)) return undefined;
  const [master, detail] = [control.master, control.detail].map(({ clientID }) =>
    frame.screen.document.elementsById.get(clientID as string),
  );
  const isInMaster = (node: AnyNode | undefined): boolean =>
    master !== undefined && node !== undefined && isInside(node, master);
  const list = page.view.fields.find(({ node, choices }) => choices.length > 0 && isInMaster(node));
  const sightings = list
    ? list.choices.flatMap(({ label }) => visit.index.find(label))
    : page.mentions.filter(({ node }) => isInMaster(node));
  const mode = control.detail.currentMode;
  return {
    control,
    sightings,
    isInMaster,
    listed: distinct(sightings.map(({ id }) => id)),
    isPaged: page.offering("page").length > 0,
    chosen: list && optionOf(visit, list, list.initial),
    hasDetail: detail !== undefined,
    detail: page.shownIn(detail),
    isAnonymous: mode === "insert" || (mode === "edit" && detail !== undefined && page.shownIn(detail).length === 0),
  };
}

function optionOf({ index }: RecordVisit, list: Field, value: unknown): RecordID | undefined {
  return index.find(list.choices[Array.isArray(value) ? (value[0] as number) : -1]?.label ?? "")[0]?.id;
}

/** The record that the step picked in the master, if it picked one. */
export function pickedIn(visit: RecordVisit, before: RecordFrame, now: RecordFrame): RecordID | undefined {
  const { step, item, command, target } = now;
  if (command?.verb === "select") return target;
  const master = before.screen.document.elementsById.get(
    (observerOf(now)?.subject as DataBoundMasterDetail | undefined)?.master.clientID ?? "",
  );
  return step?.do === "enter" && item?.kind === "field" && master && isInside(item.node, master)
    ? optionOf(visit, item, step.value)
    : undefined;
}
