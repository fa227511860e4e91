import type { FieldValues } from "../../../controls/index.js";
import { assume, type ControlHost, type ExampleLaw, type Frame, get, type Operation, show } from "../kit.js";
import { describeValues, setAll } from "./examples.js";

interface Reading {
  readonly member: string;
  /** What is declared so that the member has something to give. */
  readonly declared?: FieldValues;
}

const isNothing = (value: unknown): boolean => value == null || value === 0 || value === -1;

/**
 * A property that is read before the control would bind or build its children by itself must bring that about. Each
 * reading has a visit of its own, since one would prepare the way for the next.
 */
export function readableEarly(...readings: Reading[]): Omit<ExampleLaw<ControlHost, Reading>, "says" | "about"> {
  return {
    follows: ["records-shown", "idle-postback", "properties-survive"],
    cases: () => readings.map((reading) => ({ ...reading, variant: reading.member })),

    async check(subject, { setup, member, declared = {} }) {
      assume(setup.data);
      const early: Operation = { ...get(member), at: "loadComplete", as: "early" };
      const visit = await subject.open(setup, [...setAll(declared, "init", "first"), early, get(member)]);
      const isUnready = (frame: Frame): boolean => isNothing(frame.value("early")) && !isNothing(frame.value(member));
      if (!isUnready(visit.last) && !isUnready(await visit.postBack())) return undefined;
      return {
        visit,
        given: describeValues(declared),
        detail: `${member} is ${show(visit.last.value("early"))} after load, and ${show(visit.last.value(member))} once the page has rendered.`,
        cause: "the getter does not call ensureDataBound or ensureChildControls first.",
      };
    },
  };
}
