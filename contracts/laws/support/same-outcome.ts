import { NotOnPageError } from "../../../controls/core/errors.js";
import type { View } from "../../client/view.js";
import type { Case } from "../../fuzz/corpus.js";
import { attempt, Crash, type Frame, type Run } from "../../fuzz/run.js";
import { IDLE } from "../../fuzz/steps.js";
import { crashViolation, type Violation } from "../../fuzz/violation.js";
import { HOSTING_PREFIXES } from "../../subjects/host-page.js";
import type { Setup } from "../../subjects/setup.js";
import { assume, assumeOnPage, steadyChanges } from "./comparing.js";
import { type ControlProbe, ownView } from "./hosted.js";

/** Requires the control to show the same after each step, and after one more postback, as it does in the plain setup. */
export async function sameAsPlain(probe: ControlProbe, { setup, steps }: Case, plainSetup: Setup, cause: string): Promise<Violation | undefined> {
  assumeOnPage(steps);
  const all = [...steps, IDLE];
  const plain = await attempt(() => probe.play(plainSetup, all));
  assume(plain);
  try {
    const run = await probe.open(setup);
    for (const [at, expected] of plain.frames.entries()) {
      if (at > 0) await run.take(all[at - 1] ?? IDLE);
      const again = async (): Promise<View> => ownView((await probe.play(plainSetup, all.slice(0, at))).last);
      const changes = await steadyChanges(probe, ownView(expected), withPlainNames(ownView(run.last)), again);
      if (changes.length > 0) return { run, changes, expected, detail: "In the plain setting (-) and in this one (+):", cause };
      if (ownEvents(expected) !== ownEvents(run.last)) return { run, expected, detail: [`- raised ${ownEvents(expected)}`, `+ raised ${ownEvents(run.last)}`], cause };
    }
    return undefined;
  } catch (error) {
    if (!(error instanceof Crash)) throw error;
    assume(!needsItsPage(error.run, error.error.cause), "the control needs its page for this");
    return crashViolation(error, cause);
  }
}

/** Children that are built from the session or the request cannot be asked for before there is one. */
function needsItsPage({ setup }: Run, thrown: unknown): boolean {
  return thrown instanceof NotOnPageError && setup.order?.includes("children-before-joining") === true;
}

/** A control may show its own client id, as in a link to a part of itself. */
function withPlainNames(view: View): View {
  if (view.signature.search(HOSTING_PREFIXES) < 0) return view;
  const lines = view.lines.map((line) => ({ ...line, text: line.text.replace(HOSTING_PREFIXES, "") }));
  return { ...view, lines, signature: view.signature.replace(HOSTING_PREFIXES, "") };
}

function ownEvents({ inside }: Frame): string {
  return inside?.visitorsEvents().filter(({ control }) => control === inside.subject).map(({ name }) => name).join(", ") || "nothing";
}
