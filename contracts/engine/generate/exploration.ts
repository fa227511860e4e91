// The generate stage: the sequences that all the properties of a suite pick their cases from.
import type { Setup } from "../../hosts/setup.js";
import { interleave, type Sequence, sequenceOf } from "../cases/cases.js";
import { attempt } from "../visit/attempt.js";
import type { Allowance } from "../visit/budget.js";
import { Frame } from "../visit/frame.js";
import { learnNoise } from "../visit/noise.js";
import type { ClickStep, Step } from "../visit/steps.js";
import { Subject } from "../visit/subject.js";
import { Visit } from "../visit/visit.js";
import { arbitraries, supply } from "./arbitraries.js";
import { BreadthFirst } from "./breadth-first.js";
import { Effects, effectsIn } from "./effects.js";
import { explore } from "./explorer.js";
import { walk } from "./walker.js";

/** After this visit, the next visitor's first page was not what this one's had been. */
export interface ChangedOpening {
  readonly visit: Visit;
  readonly next: Frame;
}

/** What exploring a subject found. */
export interface Exploration {
  /** Those most likely to show a defect come first. */
  readonly sequences: readonly Sequence[];
  readonly changedOpenings: readonly ChangedOpening[];
  /** New random sequences, for a deep run. */
  more(): Promise<Sequence[]>;
  /** Set if the page offers deletes, which none of the sequences takes. */
  readonly deletes?: PostponedDeletes;
}

export interface PostponedDeletes {
  /** Sequences that end in a delete. They have not been run. */
  readonly planned: Exploration;
  explore(): Promise<Exploration>;
}

const WEIGHTS = { usual: 2, others: 1.5, walks: 1 };
/** A page has no other setups, and spends their weight on these. */
const PAGE_WEIGHTS = { forms: 1, deletes: 0.5 };
export const EXPLORATION_WEIGHT: number = WEIGHTS.usual + WEIGHTS.others + WEIGHTS.walks;
export const DEEP_FACTOR = 10;
const MAX_PLANNED_DELETES = 12;
/** Enough to empty a short list. */
const REPEATED_DELETES = 12;
const NOISE_REPEATS = 4;
const MAX_CHANGED_OPENINGS = 20;

export function explorationOf(sequences: readonly Sequence[], more = async (): Promise<Sequence[]> => []): Exploration {
  return { sequences, changedOpenings: [], more };
}

/**
 * With `stopsEarly`, a default run of a page leaves out what brings no new effects. That suits the built-in laws. A
 * user's law or a comparison is about the data as well, and gets all the sequences that the requests allow.
 */
export async function generate(subject: Subject, { stopsEarly = false } = {}): Promise<Exploration> {
  const { host, budget } = subject;
  const effects = stopsEarly ? subject.once(effectsIn) : undefined;
  const [usual = {}, ...candidates] = await host.setups();
  const first = await attempt(() => subject.open(usual));
  if (first) await learnNoise(first, NOISE_REPEATS);

  // Laws can only judge what exploring has reached, so it gives up half as much as they do.
  const effort = budget.isDeep ? 1 : (1 + (host.effort ?? 1)) / 2;
  const share = (weight: number): Allowance => budget.share(weight * effort, DEEP_FACTOR);
  const formWeight = host.has.builtPage ? 0 : PAGE_WEIGHTS.forms;
  const { changedOpenings, onVisit } = watchOpenings(first);
  const formRequests = budget.requestsFor(formWeight, DEEP_FACTOR);
  const agenda = new BreadthFirst(subject, usual, {
    formRequests,
    sparesData: !subject.startsAfresh,
    effects,
    onVisit,
  });
  const lists: [Sequence[], number][] = [[await explore(subject, agenda, share(WEIGHTS.usual + formWeight)), 4]];

  const others = await worthExploring(subject, candidates, first);
  for (const setup of others) {
    const sequences = await explore(subject, new BreadthFirst(subject, setup), share(WEIGHTS.others / others.length));
    lists.push([sequences, 3 / others.length]);
  }

  const nextWalk = walksOn(subject, [usual, ...others.flatMap((setup) => [setup, usual])], effects);
  const more = (): Promise<Sequence[]> => nextWalk(!subject.startsAfresh);
  const forWalks = share(WEIGHTS.walks);
  const walked = await walkWhileNew(effects, forWalks, more);
  if (forWalks.remains()) walked.push(...(await explore(subject, agenda.onlyRepetitions(), forWalks)));
  const exploration = { sequences: interleave([...lists, [walked, 1]]), changedOpenings, more };
  if (!agenda.hasPostponed) return exploration;

  const toCome = agenda.deletesToCome.slice(0, MAX_PLANNED_DELETES);
  const exploreDeletes = async (): Promise<Exploration> => {
    const sequences = await explore(subject, agenda.onlyDeletes(), share(PAGE_WEIGHTS.deletes));
    if (toCome[0]) sequences.push(...(await deleteUntilEmpty(subject, usual, toCome[0])));
    return explorationOf(sequences, () => nextWalk(false));
  };
  const planned = explorationOf(toCome.map((steps) => plannedDelete(usual, steps)));
  return { ...exploration, deletes: { planned, explore: exploreDeletes } };
}

function watchOpenings(first: Visit | undefined): { changedOpenings: ChangedOpening[]; onVisit(visit: Visit): void } {
  const changedOpenings: ChangedOpening[] = [];
  let previous = first;
  const onVisit = (visit: Visit): void => {
    const hasChanged = previous && visit.run.changes(previous.opening.view, visit.view).length > 0;
    if (previous && hasChanged && changedOpenings.length < MAX_CHANGED_OPENINGS)
      changedOpenings.push({ visit: previous, next: visit.opening });
    previous = visit;
  };
  return { changedOpenings, onVisit };
}

/** Gives a function that takes the next random walk, on each of the setups in turn. */
function walksOn(
  subject: Subject,
  setups: readonly Setup[],
  effects: Effects | undefined,
): (sparesData: boolean) => Promise<Sequence[]> {
  const plans = supply(arbitraries.sequence(subject.budget.isDeep ? 30 : undefined), subject.seed);
  let walks = 0;
  return (sparesData) => {
    walks += 1;
    const setup = setups[Math.abs(subject.seed * 7 + walks) % setups.length] as Setup;
    // Where the first walk may be the only one, it is the one to go back, refresh and lose its session.
    const mayBeOnlyWalk = walks === 1 && effects !== undefined && effects.moves <= 1;
    const leavesPage = walks % 3 === 0 || walks % 5 === 0 || mayBeOnlyWalk;
    return walk(subject, setup, plans.next().value, { leavesPage, sparesData });
  };
}

/** The more moves a page has, the more walks it takes to come upon each after each. */
async function walkWhileNew(
  effects: Effects | undefined,
  allowance: Allowance,
  more: () => Promise<Sequence[]>,
): Promise<Sequence[]> {
  const patience = (): number => Math.max(1, 2 * (effects?.moves ?? 0) - 1);
  const walked: Sequence[] = [];
  for (let withNothingNew = 0; withNothingNew < patience() && allowance.remains();) {
    const before = effects?.variety;
    walked.push(...(await more()));
    withNothingNew = effects && effects.variety === before ? withNothingNew + 1 : 0;
  }
  return walked;
}

function plannedDelete(setup: Setup, steps: readonly Step[]): Sequence {
  return { setup, steps, sent: "full", intent: "stores", writes: 1, onPage: true, crashed: false };
}

/** Deletes the first row again and again, since code most often forgets the list that is empty. */
async function deleteUntilEmpty(subject: Subject, setup: Setup, steps: readonly Step[]): Promise<Sequence[]> {
  const click = steps.at(-1) as ClickStep;
  const { role, label } = click.on;
  const visit = await attempt(() => subject.play(setup, steps.slice(0, -1)));
  if (!visit) return [];
  for (let count = 0; count < REPEATED_DELETES; count++) {
    if (!(await attempt(async () => visit.take({ do: "click", on: { role, label, nth: 0 } })))) break;
  }
  return [sequenceOf(visit, visit.failedStep !== undefined)];
}

/** A property that the control refuses, or that changes only its looks, gives nothing new to explore. */
async function worthExploring(
  subject: Subject,
  candidates: readonly Setup[],
  first: Visit | undefined,
): Promise<Setup[]> {
  const behaviour = ({ view }: Frame): string =>
    [
      ...view.lines.filter(({ kind }) => kind !== "look").map(({ text }) => text),
      ...view.fields.map(({ postBack, multiple }) => `${Boolean(postBack)} ${multiple}`),
    ].join("\n");
  const seen = new Set(first ? [behaviour(first.opening)] : []);
  const kept: Setup[] = [];
  for (const setup of candidates) {
    const visit = setup.properties && (await attempt(() => subject.open(setup)));
    if (!setup.properties || (visit && !seen.has(behaviour(visit.opening)))) kept.push(setup);
    if (visit) seen.add(behaviour(visit.opening));
  }
  return kept;
}
