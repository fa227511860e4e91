// Live objects, for the laws of the kit's own classes.
import type { Control } from "../../../controls/core/control.js";
import { Frame } from "../../engine/visit/frame.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { Subject } from "../../engine/visit/subject.js";
import { Visit } from "../../engine/visit/visit.js";
import type { LocalHost, Script } from "../../hosts/local/local-host.js";
import { Observer } from "../../hosts/local/observer.js";
import type { Operation } from "../../hosts/operations.js";
import type { Setup } from "../../hosts/setup.js";
import { law, type LawDefinition, type OldLaw, type SequenceLaw } from "./old-shape.js";

export type LocalSubject = Subject<LocalHost>;
export type LocalLaw = SequenceLaw<LocalHost>;
export type LocalRun = Subject<LocalHost>;
export type LocalVisit = Visit<LocalHost>;

export function localLaw(definition: LawDefinition<LocalHost>): OldLaw {
  return law(definition);
}

/** Opens the control's page, running the script on each request before the control joins it. */
export function openScripted(
  subject: LocalSubject,
  setup: Setup,
  script: Script,
  operations?: readonly Operation[],
): Promise<LocalVisit> {
  return new Visit(subject, setup, operations, subject.host.start(setup, script)).open();
}

/** Nothing, if the step made no request. */
export function observerOf({ seen }: Frame): Observer | undefined {
  return seen instanceof Observer ? seen : undefined;
}

/** The instance that served the frame's request, as that request left it. */
export function instanceIn<T extends Control = Control>(frame: Frame): T {
  const instance = observerOf(frame)?.subject;
  assume(instance);
  return instance as T;
}

/** The subject's events with these names, in the order in which they were raised, with the objects they carried. */
export function liveEvents<Args>(frame: Frame, ...names: string[]): { name: string; args: Args | undefined }[] {
  const events = observerOf(frame)?.liveEvents.filter(({ control }) => control === instanceIn(frame)) ?? [];
  return events.filter(({ name }) => names.includes(name)).map(({ name, args }) => ({ name, args: args as Args }));
}

/** For an event whose name is known only at run time. */
export function listen<Args>(control: Control, event: string, listener: (args: Args) => unknown): void {
  control.on(event as never, listener as never);
}
