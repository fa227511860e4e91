import { DATA_CHANGES } from "../../hosts/data/store.js";
import { DEVIATION_WORDS, HOSTINGS, type Setup } from "../../hosts/setup.js";
import type { SavedCase } from "./saved-cases.js";
import type { Step } from "../visit/steps.js";

type Json = Record<string, unknown>;

const MAX_IDLE_TIMES = 1000;

const isObject = (value: unknown): value is Json =>
  typeof value === "object" && value !== null && !Array.isArray(value);
const isText = (value: unknown): value is string => typeof value === "string";
const isCount = (value: unknown): value is number => Number.isInteger(value) && (value as number) >= 0;
const isListOf = (value: unknown, test: (item: unknown) => boolean): boolean =>
  Array.isArray(value) && value.every(test);
const isKeyOf =
  (table: object) =>
  (value: unknown): boolean =>
    isText(value) && Object.hasOwn(table, value);
const hasTarget = ({ on }: Json): boolean => isObject(on) && isText(on.role) && isText(on.label) && isCount(on.nth);
const always = (): boolean => true;

const STEP_SHAPES: Readonly<Record<Step["do"], (step: Json) => boolean>> = {
  click: (step) => hasTarget(step) && (step.skipsValidation === undefined || step.skipsValidation === true),
  enter: (step) =>
    hasTarget(step) && (isText(step.value) || typeof step.value === "boolean" || isListOf(step.value, isCount)),
  idle: ({ times }) => times === undefined || (isCount(times) && times <= MAX_IDLE_TIMES),
  "switch-tab": ({ tab }) => isCount(tab),
  "change-data": ({ change }) => DATA_CHANGES.some((known) => known === change),
  "update-panel": always,
  back: always,
  refresh: always,
  "new-tab": always,
  "new-visitor": always,
  "expire-session": always,
};

const SETUP_SHAPES: Readonly<Record<keyof Setup, (value: unknown) => boolean>> = {
  data: (data) =>
    isObject(data) && isText(data.name) && isListOf(data.keys, isText) && isListOf(data.records, isObject),
  properties: isObject,
  hosting: isKeyOf(HOSTINGS),
  order: (order) => isListOf(order, isKeyOf(DEVIATION_WORDS)),
};

/** Throws an error that says which part of a saved case is wrong. */
export function checkCaseShape({ subject, law, variant, setup = {}, steps }: Json): SavedCase {
  if (!isText(subject) || !isText(law) || (variant !== undefined && !isText(variant)))
    throw new Error('it does not name its "subject" and "law"');
  if (!Array.isArray(steps)) throw new Error('it has no list of "steps"');
  steps.forEach((step: unknown, index) => {
    if (!isObject(step) || !isKeyOf(STEP_SHAPES)(step.do) || !STEP_SHAPES[step.do as Step["do"]](step)) {
      throw new Error(`step ${index + 1} is not a valid step`);
    }
  });
  if (!isObject(setup)) throw new Error('its "setup" is not an object');
  for (const [name, value] of Object.entries(setup)) {
    if (!isKeyOf(SETUP_SHAPES)(name) || !SETUP_SHAPES[name as keyof Setup](value))
      throw new Error(`"${name}" in its setup is not valid`);
  }
  return { subject, law, case: { setup, steps: steps as Step[], variant } };
}
