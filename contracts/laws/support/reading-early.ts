import type { FieldValues } from "../../../controls/data/records.js";
import { Frame } from "../../engine/visit/frame.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { get, set } from "../../engine/visit/operations.js";
import type { Operation } from "../../hosts/operations.js";
import { show } from "../../page/show.js";
import { casesFor } from "./controls.js";
import { localLaw } from "./local.js";
import type { OldLaw } from "./old-shape.js";

/** A member, and what is declared so that it has something to give. */
export type Reading = readonly [member: string, declared?: Readonly<FieldValues>];

const isNothing = (value: unknown): boolean => value == null || value === 0 || value === -1;

/**
 * A property that is read before the control would bind or build its children by itself must bring that about. Each
 * reading has a visit of its own, since one would prepare the way for the next.
 */
export function readyOnFirstUse(says: string, readings: readonly Reading[]): OldLaw {
  return localLaw({
    says,
    needs: "data to bind",
    follows: ["records-shown", "idle-postback", "properties-survive"],
    weight: 0,
    cases: async (_, { host }) =>
      casesFor(
        await host.usualSetup(),
        readings.map(([member]) => member),
      ),
    async checkCase(run, { setup, variant = "" }) {
      const [, declared = {}] = readings.find(([member]) => member === variant) ?? [];
      assume(setup.data);
      const declaring = Object.entries(declared).map(([name, value]) => set(name, value, "init", "first"));
      const early: Operation = { ...get(variant), at: "loadComplete", as: "early" };
      const visit = await run.open(setup, [...declaring, early, get(variant)]);
      const isUnready = (frame: Frame): boolean => isNothing(frame.value("early")) && !isNothing(frame.value(variant));
      if (!isUnready(visit.last) && !isUnready(await visit.postBack())) return undefined;
      return {
        visit,
        given: Object.entries(declared).map(([name, value]) => `${name} is ${show(value)}`),
        detail: `${variant} is ${show(visit.last.value("early"))} after load, and ${show(visit.last.value(variant))} once the page has rendered.`,
        cause: "the getter does not call ensureDataBound or ensureChildControls first.",
      };
    },
  });
}
