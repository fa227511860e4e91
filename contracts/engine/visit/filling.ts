import type { Action, Field, FieldValue } from "../../page/dom/model.js";
import { sameFieldValue, valueOf, withInput } from "../../page/dom/screen.js";
import { type Complaint, hintsIn } from "../../page/forms/complaints.js";
import { valuesToTry } from "../../page/forms/form-values.js";
import { comparedField, entriesFor, isEditable } from "../../page/forms/forms.js";
import { fitted } from "../../page/forms/typing.js";
import { checksFor, checksOn, passes } from "../../page/forms/validation.js";
import { nameInAnyRow } from "../../page/identity/families.js";
import { Frame } from "./frame.js";
import type { Run } from "./run.js";
import { resolveTarget, stepFor, type Target } from "./steps.js";
import type { Visit } from "./visit.js";

export interface FillOptions {
  /** Whether to fill the empty fields that no validator asks for, too. */
  readonly everything?: boolean;
  /** The names of fields to leave as they are. */
  readonly keep?: readonly string[];
  /** The name of the field to fill last, which is the one that a law puts its own text in. */
  readonly last?: string;
  readonly guesses?: Guesses | undefined;
}

/** Each list of a cascade posts back before the next has its options. */
const MAX_POSTING_FIELDS = 6;

/** The values that the server has accepted after it turned others down. */
const learned = (): Map<string, FieldValue> => new Map();

/** The same box in another row takes the same value, and so do a password and its confirmation. */
const keyOf = ({ role, name }: Field): string => (role === "password box" ? role : nameInAnyRow(name));

export function openFields(run: Run, { view }: Frame): Field[] {
  return view.fields.filter((field) => isEditable(field) && run.permits(field));
}

/** Enters what the button's validators ask for. It does not click. */
export async function fillFor(visit: Visit, button: Target, options: FillOptions = {}): Promise<void> {
  await attachFiles(visit, button, options);
  for (let posts = 0; posts < MAX_POSTING_FIELDS; posts++) {
    const action = resolveTarget(visit.view, button);
    if (action?.kind !== "action") return;
    const frame = visit.last;
    const entries = plan(visit.run, frame, action, options);
    const posting = entries.find(([field]) => field.postBack);
    for (const [item, value] of posting ? [posting] : entries) await visit.take(stepFor(frame, { item, value }));
    if (!posting) return;
  }
}

/** Only a browser offers this. */
async function attachFiles(visit: Visit, button: Target, { everything }: FillOptions): Promise<void> {
  const frame = visit.last;
  const action = frame.screen.live && resolveTarget(frame.view, button);
  if (!action || action.kind !== "action" || action.attaches) return;
  for (const item of frame.view.actions.filter((one) => one.attaches && visit.run.permits(one))) {
    const field = frame.view.fields.find(({ node }) => node === item.node);
    const isWanted = everything || checksFor(frame.screen, action).some((check) => check.field === field);
    if (field && isWanted && valueOf(frame.screen, field) === "") await visit.take(stepFor(frame, { item }));
  }
}

export function plan(run: Run, frame: Frame, action: Action, options: FillOptions): [Field, FieldValue][] {
  const { everything = false, keep = [], last, guesses } = options;
  const entries = entriesFor(frame.screen, action, {
    open: openFields(run, frame).filter(({ name }) => !keep.includes(name)),
    seed: run.seed,
    everything,
    preferred: (field) =>
      run.values.for(field) ?? guesses?.values.get(keyOf(field)) ?? (run.client ?? run).once(learned).get(keyOf(field)),
  });
  return entries.toSorted(([a], [b]) => Number(a.name === last) - Number(b.name === last));
}

/** The search for values that a server's own validation accepts. */
export class Guesses {
  readonly values = new Map<string, FieldValue>();
  readonly #refused = new Set<string>();
  readonly #run: Run;

  constructor(run: Run) {
    this.#run = run;
  }

  /** Changes the guess for each field that the server complained of. Returns whether there was one left to make. */
  revise(submitted: Frame, complaints: readonly Complaint[]): boolean {
    const open = openFields(this.#run, submitted);
    const named = open.filter(({ name }) => complaints.some(({ field }) => field === name));
    // A complaint about no field in particular may be about any that was typed in, or a box that has to be ticked.
    const suspects = named.length > 0 ? named : open.filter((field) => isSuspect(submitted, field));
    const revised = new Set<string>();
    for (const field of suspects) {
      if (revised.has(keyOf(field))) continue;
      const about = complaints.filter((complaint) => (complaint.field ?? field.name) === field.name);
      const value = this.#next(submitted, field, about);
      if (value === undefined) continue;
      this.values.set(keyOf(field), value);
      revised.add(keyOf(field));
    }
    return revised.size > 0;
  }

  /** From now on every form is filled with these. */
  accept(): void {
    for (const [key, value] of this.values) (this.#run.client ?? this.#run).once(learned).set(key, value);
  }

  #next({ screen }: Frame, field: Field, complaints: readonly Complaint[]): FieldValue | undefined {
    const current = valueOf(screen, field);
    const entry = (value: FieldValue): string => `${keyOf(field)}=${String(value)}`;
    this.#refused.add(entry(current));
    // The box that confirms this one follows it anyway.
    const checks = checksOn(screen, field).filter((check) => !comparedField(check));
    const hints = typeof current === "string" ? complaints.flatMap(({ text }) => hintsIn(text)) : [];
    // What counts from the box's own value would never run out.
    const asRendered = withInput(screen, field, field.initial);
    const values = [
      ...hints.map((hint) => fitted(field, hint)),
      ...valuesToTry(asRendered, field, checks, this.#run.seed),
    ];
    return values.find(
      (value) =>
        !this.#refused.has(entry(value)) && checks.every((check) => passes(withInput(screen, field, value), check)),
    );
  }
}

function isSuspect({ screen }: Frame, field: Field): boolean {
  const value = valueOf(screen, field);
  if (typeof value === "object") return value[0] === 0 && field.role === "drop-down" && !field.postBack;
  return typeof value === "string" ? !sameFieldValue(value, field.initial) : !value && !field.postBack;
}
