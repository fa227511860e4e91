// What becomes of an open row when it is built again from other data, or with other fields.
import { BoundField } from "../../../controls/fields/bound-field.js";
import type { Violation } from "../../engine/violation.js";
import { Frame } from "../../engine/visit/frame.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { call } from "../../engine/visit/operations.js";
import type { RecordVisit } from "../../engine/visit/record-visit.js";
import { stepFor } from "../../engine/visit/steps.js";
import type { Field } from "../../page/dom/model.js";
import { show } from "../../page/show.js";
import { TEXTS } from "../settings/setting.js";
import { localLaw } from "../support/local.js";
import { endingIn, lastClickOf } from "./clicks.js";

const CHANGED = "Changed elsewhere";
const TYPED = "Typed here";

const textBoxesIn = ({ view }: Frame): Field[] => view.fields.filter((box) => box.role === "text box" && !box.postBack);

async function keepsOldValue(visit: RecordVisit): Promise<Violation | undefined> {
  const { store } = visit.site;
  const [id] = visit.last.page.edited;
  assume(store && id !== undefined);
  const record = visit.index.recordOf(id);
  const isEdited = (name: string): boolean =>
    !store.keys.includes(name) && textBoxesIn(visit.last).some(({ initial }) => initial === record[name]);
  const field = store.fields.find(isEdited);
  assume(field);
  store.update(Object.fromEntries(store.keys.map((key) => [key, record[key]])), { [field]: CHANGED });
  const boxes = textBoxesIn(await visit.postBack([call("dataBind", "loadComplete")]));
  assume(boxes.length > 0);
  if (boxes.some(({ initial }) => initial === CHANGED)) return undefined;
  return {
    visit,
    given: [`the record's ${field} is changed elsewhere, and the last postback calls dataBind`],
    detail: [`- an input holds "${CHANGED}"`, `+ it holds ${show(record[field])}, which a save would write back`],
    cause: "every input is copied to the new row, and not only those that the visitor changed.",
  };
}

async function typingStrays(visit: RecordVisit): Promise<Violation | undefined> {
  const collection = ["columns", "fields"].find((name) => visit.run.host.description.members.includes(name));
  const [item] = textBoxesIn(visit.last);
  assume(collection && item);
  await visit.take(stepFor(visit.last, { item, value: TYPED }));
  const added = new BoundField({ dataField: visit.keys[0], headerText: TEXTS[0] });
  const now = await visit.postBack([
    { do: "call", at: "loadComplete", path: [collection, "insert"], args: [0, added] },
  ]);
  const box = textBoxesIn(now).find(({ label }) => label === TEXTS[0]);
  assume(box);
  if (box.initial !== TYPED) return undefined;
  return {
    visit,
    given: [`the last postback inserts a field at the start of ${collection}`],
    detail: `The new field's input holds "${TYPED}".`,
    cause: "what was typed is copied by position, to a row that has other inputs.",
  };
}

export const onlyTypingCarriesOver = localLaw({
  says: "when an open row is bound again, an input that the visitor left alone shows the record's present value",
  needs: "a row to edit",
  follows: ["typing-survives-binding"],
  weight: 0,
  cases: async (_, run) => (await endingIn(run, ["edit"])).flatMap((one) => [one, { ...one, variant: "a new field" }]),

  async checkCase(run, given) {
    const { step, approach } = await lastClickOf(run, given);
    const visit = await (await approach()).play([step]);
    return given.variant === undefined ? keepsOldValue(visit) : typingStrays(visit);
  },
});
