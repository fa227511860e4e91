import { inspect } from "node:util";
import type { Control } from "../../../controls/core/control.js";
import { contentRange } from "../../client/screen.js";
import { type View, viewOf } from "../../client/view.js";
import type { Case } from "../../fuzz/corpus.js";
import type { Probe } from "../../fuzz/probe.js";
import type { Frame, Run } from "../../fuzz/run.js";
import type { SequenceLaw } from "../../fuzz/sequence-law.js";
import type { ControlSite, ControlSubject, Script } from "../../subjects/control-subject.js";
import { SUBJECT_REGION } from "../../subjects/host-page.js";
import type { Setup } from "../../subjects/setup.js";
import { assume } from "./comparing.js";

/** A law that looks inside a control. */
export type ControlLaw = SequenceLaw<ControlSubject>;
export type ControlProbe = Probe<ControlSubject>;
export type ControlRun = Run<ControlSite>;

/** Opens the control's page, running the script on each request before the control joins it. */
export function openScripted(probe: ControlProbe, setup: Setup, script: Script): Promise<ControlRun> {
  return probe.openSite(setup, probe.subject.start(setup, script));
}

/** The instance that served the frame's request, as that request left it. */
export function instanceIn<T extends Control = Control>({ inside }: Frame): T {
  assume(inside?.subject);
  return inside.subject as T;
}

/** What the control itself shows, without its siblings. */
export function ownView({ screen }: Frame): View {
  return viewOf(screen, SUBJECT_REGION);
}

export function ownHtml({ screen: { document } }: Frame): string {
  const region = document.elementsById.get(SUBJECT_REGION);
  return region ? document.html.slice(...contentRange(document.html, region)) : "";
}

/** For a law that needs no sequences: one case for each variant, on the usual setup. */
export function fixedCases(...variants: string[]): ControlLaw["cases"] {
  return async (_, probe) => casesFor(await probe.subject.usualSetup(), variants);
}

export function casesFor(setup: Setup, variants: readonly string[]): Case[] {
  return variants.length === 0 ? [{ setup, steps: [] }] : variants.map((variant) => ({ setup, steps: [], variant }));
}

export function show(value: unknown): string {
  return inspect(value, { breakLength: Infinity, depth: 3 });
}
