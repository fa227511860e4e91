import type { Field } from "../../page/dom/model.js";
import { fieldBehind } from "../../engine/generate/goals.js";
import { stepLaw, type StepVerdict, type Transition } from "../support/each-step.js";
import { isTextBox } from "../../page/rows/record-page.js";
import { show } from "../../page/show.js";
import { changedBy } from "../listing/commands.js";
import { scenarios } from "../support/row-scenarios.js";

function typedBefore({ before }: Transition): [Field, string][] {
  return [...before.screen.entered].flatMap(([box, text]) =>
    typeof text === "string" && text.trim() !== "" ? [[box, text]] : [],
  );
}

export const cancelWritesNothing = stepLaw({
  says: "cancel writes nothing, and drops what was typed",
  needs: "an edit to cancel",
  scenarios,

  afterStep(transition) {
    const { visit, before, now } = transition;
    // One that is there from the start may cancel an order.
    const endsEdit =
      now.command?.verb === "cancel" &&
      before.page.offering("update", "insert").length > 0 &&
      visit.opening.page.offering("cancel").length === 0;
    if (!endsEdit) return undefined;
    if (now.writes.length > 0) {
      return {
        detail: `The data source was asked to ${show(now.writes[0])}.`,
        cause: "Cancel runs the code of Update, or a box writes as soon as it changes.",
      };
    }
    const shows = (text: string, { page }: typeof now): boolean =>
      page.view.lines.some((line) => line.kind === "text" && line.text === text);
    const [, kept] =
      typedBefore(transition).find(([, text]) => /\p{L}/u.test(text) && shows(text, now) && !shows(text, before)) ?? [];
    return kept === undefined
      ? "held"
      : {
          detail: `The page shows "${kept}", which was never saved.`,
          cause: "what is typed is copied into the rows before it is saved.",
        };
  },
});

export const saveWritesInput = stepLaw({
  says: "a save writes what was typed, and nothing from another record",
  needs: "a save of something typed",
  scenarios,

  afterStep(transition) {
    const { visit, before, now } = transition;
    const typed = typedBefore(transition);
    const [write, ...more] = now.writes;
    if (
      !write ||
      write.kind === "delete" ||
      more.length > 0 ||
      typed.length === 0 ||
      !/^(?:update|insert)$/.test(now.command?.verb ?? "")
    ) {
      return undefined;
    }
    const lost = (text: string): StepVerdict => ({
      detail: [`- "${text}" is written`, `+ the values are ${show(write.values)}`],
      cause:
        "the control binds again before it reads its inputs, or reads the values from the record instead of the row.",
    });
    if (write.kind === "insert") {
      const isForm = visit.opening.page.view.fields.filter(isTextBox).length === 0 && typed.length === 1;
      const valuesFor = (box: Field): unknown[] =>
        fieldBehind(visit, box) === undefined
          ? Object.values(write.values)
          : [write.values[fieldBehind(visit, box) ?? ""]];
      const isWanted = (box: Field): boolean =>
        isForm ||
        Object.keys(write.values).some((name) => name === fieldBehind(visit, box) && !visit.keys.includes(name));
      const dropped = typed.find(
        ([box]) => isWanted(box) && valuesFor(box).every((value) => value == null || value === ""),
      );
      return dropped ? lost(dropped[1]) : "held";
    }
    const [id, ...others] = changedBy(transition);
    const old = before.records.find((record) => visit.index.idOf(record) === id);
    if (!old || others.length > 0 || id !== now.target) return undefined;
    for (const [box, text] of typed) {
      const sources = visit.fields.filter((field) => String(old[field]) === box.initial && !visit.keys.includes(field));
      if (
        sources.length > 0 &&
        text !== box.initial &&
        sources.every((field) => !(field in write.values) || String(write.values[field]) === box.initial)
      ) {
        return lost(text);
      }
    }
    const foreign = Object.values(write.values)
      .flatMap((value) => (typeof value === "string" && !visit.typed.has(value) ? ownersOf(value, transition) : []))
      .find((other) => other !== id);
    if (foreign === undefined) return "held";
    return {
      detail: `${visit.names([id as string])} was given a value of ${visit.names([foreign])}: ${show(write.values)}.`,
      cause: "the values are read from another row than the key is.",
    };
  },
});

function ownersOf(value: string, { visit, before }: Transition): string[] {
  const owners = before.records.filter((record) => Object.values(record).includes(value));
  return owners.length === 1 && /\p{L}{3}/u.test(value) ? owners.map((record) => visit.index.idOf(record)) : [];
}
