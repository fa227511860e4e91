// Exploring finds what a page offers. A scenario pursues what a visitor wants, such as editing a row and then sorting.
import fc from "fast-check";
import { ControlHost } from "../../hosts/control-host.js";
import type { Setup } from "../../hosts/setup.js";
import { attempt } from "../visit/attempt.js";
import { RecordVisit } from "../visit/record-visit.js";
import { Subject } from "../visit/subject.js";
import { supply } from "./arbitraries.js";
import { pursue, type Scenario } from "./goals.js";
import { recordSetups } from "./record-setups.js";

export interface Scenarios {
  /** Tried in each run. */
  readonly fixed: readonly Scenario[];
  /** Random scenarios are strung together from these. */
  readonly phrases: readonly Scenario[];
}

const RANDOM_SCENARIOS = { first: 10, later: 4 };

/** Follows a scenario as far as it can be read. A crash ends it, and stays in the visit's `failedStep`. */
export async function playScenario(
  subject: Subject<ControlHost>,
  setup: Setup,
  scenario: Scenario,
  salt: number,
): Promise<RecordVisit | undefined> {
  const visit = await attempt(() => RecordVisit.of(subject, setup));
  await attempt(async () => {
    if (visit) for (const goal of scenario) await pursue(visit, goal, Math.abs(salt));
  });
  return visit;
}

/** Plays one set of scenarios for a run, so that all the laws which share them read the same visits. */
export class ScenarioPlayer {
  readonly #subject: Subject<ControlHost>;
  readonly #fixed: readonly Scenario[];
  readonly #random: Iterator<Scenario, never>;
  readonly #readers = new Set<unknown>();
  #first: Promise<RecordVisit[]> | undefined;
  #played = 0;

  constructor(subject: Subject<ControlHost>, { fixed, phrases }: Scenarios) {
    this.#subject = subject;
    this.#fixed = fixed;
    const strung = fc.array(fc.constantFrom(...phrases), { minLength: 4, maxLength: 9 }).map((chosen) => chosen.flat());
    this.#random = supply(strung, subject.seed);
  }

  /** A reader that asks again, as each does in a deep run, gets new ones. */
  visitsFor(reader: unknown): Promise<RecordVisit[]> {
    if (this.#readers.has(reader))
      return this.#playRandom(RANDOM_SCENARIOS.later, (this.#played += RANDOM_SCENARIOS.later));
    this.#readers.add(reader);
    return (this.#first ??= this.#playFirst());
  }

  async #playFirst(): Promise<RecordVisit[]> {
    const subject = this.#subject;
    const { paged, others } = await recordSetups(subject);
    const visits: RecordVisit[] = [];
    for (const [round, setup] of [paged, ...others].entries()) {
      const page = (await playScenario(subject, setup, [], 0))?.opening.page;
      if (!page || (page.commands.length === 0 && !page.view.fields.some(({ postBack }) => postBack))) continue;
      // Other keys and text change nothing about paging.
      const scenarios = this.#fixed.filter(
        (scenario) => round === 0 || !scenario.some((goal) => goal.endsWith("page")),
      );
      for (const [at, scenario] of scenarios.entries()) {
        const visit = await playScenario(subject, setup, scenario, subject.seed + round + at);
        if (visit) visits.push(visit);
      }
    }
    return visits.length === 0 ? [] : [...visits, ...(await this.#playRandom(RANDOM_SCENARIOS.first, 0))];
  }

  async #playRandom(count: number, offset: number): Promise<RecordVisit[]> {
    const subject = this.#subject;
    const { paged, featured, others } = await recordSetups(subject);
    const setups = [paged, featured, ...others.flatMap((setup) => [setup, paged])];
    const visits: RecordVisit[] = [];
    for (let salt = subject.seed + offset; salt < subject.seed + offset + count; salt++) {
      const setup = setups[Math.abs(salt) % setups.length] as Setup;
      const visit = await playScenario(subject, setup, this.#random.next().value, salt);
      if (visit) visits.push(visit);
    }
    return visits;
  }
}
