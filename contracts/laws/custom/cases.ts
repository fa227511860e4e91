// Where a user's law is tried.
import {
  type Case,
  ControlHost,
  type ControlSubject,
  type Hosting,
  interleave,
  kindOf,
  longest,
  type Sequence,
  type Setup,
  staysOnPage,
  type Step,
  Subject,
} from "../kit.js";
import { isSparedByConvention } from "../ordering/index.js";

/** A control may rightly forget things without view state, so that hosting is left out. */
const HOSTINGS: readonly Hosting[] = ["nested", "second-of-two", "repeated", "in-update-panel"];

/** With `mayLeavePage`, the sequences also go back, refresh, open tabs and lose their session. */
export async function casesToFollow(
  sequences: readonly Sequence[],
  subject: Subject,
  mayLeavePage: boolean,
): Promise<Case[]> {
  // The law is about the control that the factory builds, so its switches stay as they are.
  const asBuilt = sequences.filter(({ setup }) => Object.keys(setup.properties ?? {}).length === 0);
  const plain = newStepsFirst(longest(asBuilt.flatMap((sequence) => partToFollow(sequence, mayLeavePage))));
  if (!isOfControl(subject) || plain.length === 0) return plain;
  const variations = await variationsOf(subject);
  const varied = [0, 1, 2].flatMap((round) =>
    variations.map((variation, at): Case => {
      const { setup, steps } = plain[round === 0 ? 0 : (round * variations.length + at) % plain.length] as Case;
      return { setup: { ...setup, ...variation }, steps };
    }),
  );
  return interleave([
    [plain, 2],
    [varied, 1],
  ]);
}

const isOfControl = (subject: Subject): subject is ControlSubject => subject.host instanceof ControlHost;

function partToFollow(sequence: Sequence, mayLeavePage: boolean): Case[] {
  const { setup, crashed, onPage } = sequence;
  if (!crashed && (mayLeavePage || onPage)) return [sequence];
  if (sequence.steps.length === 0) return [];
  const steps = crashed ? sequence.steps.slice(0, -1) : sequence.steps;
  const leaves = mayLeavePage ? -1 : steps.findIndex((step) => !staysOnPage(step));
  return [{ setup, steps: leaves < 0 ? steps : steps.slice(0, leaves) }];
}

/** A law may be about one rare step, so each kind of step comes up once before the requests can run out. */
function newStepsFirst(cases: readonly Case[]): Case[] {
  const nameOf = (step: Step): string => `${kindOf(step)} ${"on" in step ? step.on.label : ""}`;
  const met = new Set<string>();
  const novel = new Set<Case>();
  for (const one of cases) {
    const known = met.size;
    for (const step of one.steps) met.add(nameOf(step));
    if (met.size > known) novel.add(one);
  }
  return [...new Set([...novel, ...cases])];
}

/** Each lifecycle order and hosting, alone. */
async function variationsOf(subject: ControlSubject): Promise<Setup[]> {
  const orders: Setup[] = [];
  for (const deviation of subject.host.description.deviations) {
    const setup = { order: [deviation] };
    if (!deviation.startsWith("properties-") && !(await isSparedByConvention(subject, setup))) orders.push(setup);
  }
  return interleave<Setup>([
    [HOSTINGS.map((hosting) => ({ hosting })), 1],
    [orders, 1],
  ]);
}
