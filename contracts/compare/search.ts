import { type Case, interleave, onPage, type Sequence } from "../engine/cases/cases.js";
import { BrowserStarts } from "../engine/generate/browser-starts.js";
import { EXPLORATION_WEIGHT } from "../engine/generate/exploration.js";
import { TOUR_WEIGHT } from "../engine/generate/tour.js";
import { MAX_DEFECTS } from "../engine/judge/search.js";
import type { SearchOptions } from "../engine/options.js";
import { Budget, IN_BROWSER } from "../engine/visit/budget.js";
import { IDLE, type Step } from "../engine/visit/steps.js";
import type { Host, ScriptEngine } from "../hosts/host.js";
import { textStaysText } from "../laws/page/text-stays-text.js";
import { CannotCheckError } from "../page/wire/errors.js";
import { defectOf } from "./defect.js";
import { type Difference, type IsExpected, Judge } from "./judge.js";
import { stepsOf, type Trail, TrailingRun } from "./trail.js";

const VARIATIONS_WEIGHT = 2.5;
const NEW_TAB: Step = { do: "new-tab" };
const FIRST_TAB: Step = { do: "switch-tab", tab: 0 };

export interface Finding extends Difference {
  /** How many steps the first differing visit had. */
  readonly shrunkFrom: number;
}

/** Makes a search one in a browser, which goes on from where the client's ended. */
export interface AfterClient {
  readonly engine: ScriptEngine;
  readonly client: DifferenceSearch;
}

/** Carries a finding out of the exploration, which would otherwise go on. */
class Found {
  readonly finding: Finding;

  constructor(finding: Finding) {
    this.finding = finding;
  }
}

/** Explores the first server, and repeats each sequence on the second as soon as it ends. */
export class DifferenceSearch {
  /** Whether the pages were alike before any step had been taken. */
  openedAlike = false;
  /** How far the latest sequence got on both servers. */
  stepsTaken = 0;
  /** Whether it goes on past each difference. `find` then gives one only when it cannot go on. */
  findsEvery = false;
  readonly found: Finding[] = [];
  readonly leader: TrailingRun;
  /** The pages, of either server, that have something for a browser. */
  readonly starts = new BrowserStarts();
  readonly #runs: readonly [TrailingRun, TrailingRun];
  readonly #judge: Judge;
  readonly #inBrowser: AfterClient | undefined;

  constructor(
    first: Host,
    second: Host,
    seed: number,
    options: SearchOptions,
    isExpected?: IsExpected,
    inBrowser?: AfterClient,
  ) {
    this.#inBrowser = inBrowser;
    const run = (subject: Host, client?: TrailingRun): TrailingRun =>
      inBrowser
        ? new TrailingRun(
            subject,
            seed,
            new Budget(false, TOUR_WEIGHT, options.seconds, IN_BROWSER),
            options,
            undefined,
            { engine: inBrowser.engine, ...(client && { client }) },
          )
        : new TrailingRun(
            subject,
            seed,
            new Budget(false, EXPLORATION_WEIGHT + VARIATIONS_WEIGHT, options.seconds, ratesInCompany(options)),
            options,
          );
    this.leader = run(first, inBrowser?.client.leader);
    this.#runs = [run(first), run(second)];
    this.#judge = new Judge(this.#runs, isExpected);
    if (options.browser && !inBrowser)
      for (const one of [this.leader, this.#runs[1]]) one.onFrame = (visit) => this.starts.note(visit);
  }

  get postbacks(): number {
    return [this.leader, ...this.#runs].reduce((sum, { budget }) => sum + budget.postbacks, 0);
  }

  /** Looks at the opening and the saved cases, and then, if it `explores`, at generated sequences. */
  async find(saved: readonly Case[], explores: boolean): Promise<Finding | undefined> {
    try {
      await this.#compareOpenings();
      for (const { steps } of saved) await this.#examine(await this.#judge.play(steps));
      if (explores) await this.#explore();
      return undefined;
    } catch (error) {
      if (error instanceof Found) return error.finding;
      throw error;
    }
  }

  /** In a browser, pictures of the first server along the finding's steps. */
  async screenshotsOf({ sights }: Finding): Promise<string[]> {
    const [run] = this.#runs;
    run.keepsState = true;
    const { visit } = await run.follow(stepsOf(sights)).finally(() => (run.keepsState = false));
    return visit?.screenshots ?? [];
  }

  async #compareOpenings(): Promise<void> {
    for (const [side, { host }] of this.#runs.entries()) {
      await host.setups().catch((error: unknown) => {
        throw error instanceof CannotCheckError
          ? new CannotCheckError(`The ${side === 0 ? "first" : "second"} page: ${error.message}`, {
              reason: error.reason,
            })
          : error;
      });
    }
    const trails = await this.#judge.play([]);
    if (trails.every(({ visit }) => !visit))
      throw new CannotCheckError(`Neither page opens. The first ends in ${trails[0].sights[0]?.ending?.text}`);
    await this.#judge.learnNoise(trails);
    await this.#examine(trails);
    this.openedAlike = this.found.length === 0;
  }

  async #explore(): Promise<void> {
    const { leader } = this;
    leader.onFinished = async (trail) => this.#examine([trail, await this.#runs[1].mirror(trail)]);
    if (this.#inBrowser) {
      const { deletes } = await tourHost(leader, [{ setup: {}, steps: [] }, ...this.#inBrowser.client.starts.cases]);
      await deletes?.explore();
      return leader.finish();
    }
    const explored = await exploreHost(leader);
    const allowance = leader.budget.share(VARIATIONS_WEIGHT);
    for (let { sequences } = explored; ; sequences = await explored.more()) {
      for (const steps of await this.#variations(sequences)) if (allowance.remains()) await leader.follow(steps);
      if (!leader.budget.isDeep || !allowance.remains()) break;
    }
    await leader.finish();
  }

  /** What exploring seldom does by chance: markup typed as text, a second tab, and one more postback. */
  async #variations(sequences: readonly Sequence[]): Promise<(readonly Step[])[]> {
    const acting = onPage(sequences)
      .map(({ steps }) => steps)
      .filter((steps) => steps.some((step) => step.do !== "idle"));
    const withMarkup = [...(await textStaysText[SEQUENCE].cases(sequences, this.leader))];
    return interleave<readonly Step[]>([
      [withMarkup.map(({ steps }) => [...steps, IDLE]), 1],
      [acting.map((steps) => [NEW_TAB, ...steps, IDLE, FIRST_TAB, IDLE, NEW_TAB]), 1],
      [acting.map((steps) => [...steps, IDLE, ...steps]), 1],
    ]);
  }

  async #examine(trails: readonly [Trail, Trail]): Promise<void> {
    this.stepsTaken = Math.min(...trails.map(({ sights }) => sights.length - 1));
    for (let difference; (difference = await this.#judge.verdict(trails));) {
      const finding = { ...difference, shrunkFrom: stepsOf(trails[0].sights).length };
      if (this.found.push(finding) >= (this.findsEvery ? MAX_DEFECTS.page : 1)) throw new Found(finding);
      for (const mark of defectOf(finding).marks) this.#judge.passedOver.add(mark);
    }
  }
}
