import type { Setup } from "../../hosts/setup.js";
import { arbitraries, supply } from "./arbitraries.js";
import type { Allowance } from "../visit/budget.js";
import { interleave, type Sequence, sequenceOf } from "../cases/cases.js";
import { type Effects, effectsIn } from "./effects.js";
import { Explorer } from "./explorer.js";
import { attempt } from "../visit/inconclusive.js";
import type { Run } from "../visit/run.js";
import type { ClickStep, Step } from "../visit/steps.js";
import type { Frame, Visit } from "../visit/visit.js";
import { walk } from "./walker.js";

/** After this visit, the next visitor's first page was not what this one's had been. */
export interface Drift {
  readonly visit: Visit;
  readonly next: Frame;
}

/** What exploring a subject found. Every law draws on it. */
export interface Exploration {
  /** The most telling first. */
  readonly sequences: readonly Sequence[];
  readonly drifts: readonly Drift[];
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
const MAX_PLANNED_DELETES = 12;
/** Enough to empty a short list. */
const REPEATED_DELETES = 12;
export const EXPLORATION_WEIGHT: number = WEIGHTS.usual + WEIGHTS.others + WEIGHTS.walks;
const DEEP_FACTOR = 10;
const FIRST_REPEATS = 4;
const MAX_DRIFTS = 20;

/**
 * With `stopsEarly`, a default run of a page leaves out what brings no new effects. That suits the built-in laws. A
 * user's law or a comparison is about the data as well, and gets all the sequences that the requests allow.
 */
export async function exploreHost(run: Run, { stopsEarly = false } = {}): Promise<Exploration> {
  const effects = stopsEarly ? run.once(effectsIn) : undefined;
  const [usual = {}, ...candidates] = await run.host.setups();
  const first = await attempt(() => run.open(usual));
  if (first) await run.learnNoise(first, FIRST_REPEATS);

  // Laws can only judge what exploring has reached, so it gives up half as much as they do.
  const effort = run.budget.isDeep ? 1 : (1 + (run.host.effort ?? 1)) / 2;
  const share = (weight: number): Allowance => run.budget.share(weight * effort, DEEP_FACTOR);
  const drifts: Drift[] = [];
  let previous = first;
  const watchDrift = (visit: Visit): void => {
    const changes = previous ? run.changes(previous.opening.view, visit.view) : [];
    if (previous && changes.length > 0 && drifts.length < MAX_DRIFTS)
      drifts.push({ visit: previous, next: visit.opening });
    previous = visit;
  };
  const forms = run.host.isControl ? 0 : PAGE_WEIGHTS.forms;
  // A control gets new records for each sequence, and so does a page that is reset.
  const sparesData = !run.host.isControl && !run.options.reset;
  const formRequests = run.budget.requestsFor(forms, DEEP_FACTOR);
  const explorer = new Explorer(run, usual, { formRequests, sparesData, effects, onVisit: watchDrift });
  const lists: [Sequence[], number][] = [[await explorer.explore(share(WEIGHTS.usual + forms)), 4]];

  const others = await worthExploring(run, candidates, first);
  for (const setup of others) {
    lists.push([await new Explorer(run, setup).explore(share(WEIGHTS.others / others.length)), 3 / others.length]);
  }

  const plans = supply(arbitraries.sequence(run.budget.isDeep ? 30 : undefined), run.seed);
  const setups = [usual, ...others.flatMap((setup) => [setup, usual])];
  let walks = 0;
  const more = (spares = sparesData): Promise<Sequence[]> => {
    walks += 1;
    return walk(run, setups[Math.abs(run.seed * 7 + walks) % setups.length] as Setup, plans.next().value, {
      // Where the first walk may be the only one, it is the one to go back, refresh and lose its session.
      roams: walks % 3 === 0 || walks % 5 === 0 || (walks === 1 && effects !== undefined && effects.moves <= 1),
      sparesData: spares,
    });
  };
  const forWalks = share(WEIGHTS.walks);
  const walked = await walkWhileNew(effects, forWalks, more);
  walked.push(...(await explorer.exploreRepetitions(forWalks)));
  const exploration = { sequences: interleave([...lists, [walked, 1]]), drifts, more };
  if (!explorer.hasPostponed) return exploration;

  const toCome = explorer.deletesToCome.slice(0, MAX_PLANNED_DELETES);
  const planned = { sequences: toCome.map((steps) => plannedDelete(usual, steps)), drifts: [], more: async () => [] };
  const explore = async (): Promise<Exploration> => {
    const sequences = await explorer.exploreDeletes(share(PAGE_WEIGHTS.deletes));
    if (toCome[0]) sequences.push(...(await deleteUntilEmpty(run, usual, toCome[0])));
    return { sequences, drifts: [], more: () => more(false) };
  };
  return { ...exploration, deletes: { planned, explore } };
}

/** The more moves a page has, the more walks it takes to come upon each after each. */
async function walkWhileNew(
  effects: Effects | undefined,
  allowance: Allowance,
  more: () => Promise<Sequence[]>,
): Promise<Sequence[]> {
  const patience = (): number => Math.max(1, 2 * (effects?.moves ?? 0) - 1);
  const walked: Sequence[] = [];
  for (let barren = 0; barren < patience() && allowance.remains();) {
    const before = effects?.variety;
    walked.push(...(await more()));
    barren = effects && effects.variety === before ? barren + 1 : 0;
  }
  return walked;
}

function plannedDelete(setup: Setup, steps: readonly Step[]): Sequence {
  return { setup, steps, sent: "full", intent: "stores", writes: 1, onPage: true, crashed: false };
}

/** Deletes the first row again and again, since code most often forgets the list that is empty. */
async function deleteUntilEmpty(run: Run, setup: Setup, steps: readonly Step[]): Promise<Sequence[]> {
  const click = steps.at(-1) as ClickStep;
  const { role, label } = click.on;
  const visit = await attempt(() => run.play(setup, steps.slice(0, -1)));
  if (!visit) return [];
  for (let count = 0; count < REPEATED_DELETES; count++) {
    if (!(await attempt(async () => visit.take({ do: "click", on: { role, label, nth: 0 } })))) break;
  }
  return [sequenceOf(visit, visit.failedStep !== undefined)];
}

/** A property that the control refuses, or that changes only its looks, gives nothing new to explore. */
async function worthExploring(run: Run, candidates: readonly Setup[], first: Visit | undefined): Promise<Setup[]> {
  const behaviour = ({ view }: Frame): string =>
    [
      ...view.lines.filter(({ kind }) => kind !== "look").map(({ text }) => text),
      ...view.fields.map(({ postBack, multiple }) => `${Boolean(postBack)} ${multiple}`),
    ].join("\n");
  const seen = new Set(first ? [behaviour(first.opening)] : []);
  const kept: Setup[] = [];
  for (const setup of candidates) {
    const visit = setup.properties && (await attempt(() => run.open(setup)));
    if (!setup.properties || (visit && !seen.has(behaviour(visit.opening)))) kept.push(setup);
    if (visit) seen.add(behaviour(visit.opening));
  }
  return kept;
}
