// The browser's part in a check: it confirms what the client finds, and searches where the client cannot go.
import { NotExercised } from "../../define/outcomes.js";
import type { ScriptEngine } from "../../hosts/host.js";
import { BrowserStarts } from "../generate/browser-starts.js";
import { Budget, IN_BROWSER } from "../visit/budget.js";
import type { Case, Sequence } from "../cases/cases.js";
import type { Exploration } from "../generate/exploration.js";
import { attempt, orCrash } from "../visit/inconclusive.js";
import { type Finding, LawSearch } from "./law-search.js";
import { Run } from "../visit/run.js";
import type { SequenceLaw } from "../sequence-law.js";
import { describeStep } from "../visit/steps.js";
import { TOUR_WEIGHT, tourHost } from "../generate/tour.js";

const NOISE_REPEATS = 2;
const UNCONFIRMED = {
  spent: "The browser could not repeat this, most likely because finding it changed the data.",
  deprived: "The browser could not repeat this, but some of the page's scripts were blocked or missing.",
};

export class BrowserPass {
  readonly run: Run;
  readonly #client: Run;
  readonly #engine: ScriptEngine;
  readonly #isStrict: boolean;
  readonly #starts = new BrowserStarts();
  /** For each law, what the client found and the browser did not. */
  readonly #dismissed = new Map<SequenceLaw, { readonly id: string; readonly cases: Map<string, Case> }>();
  #tour: Promise<Exploration> | undefined;
  #deletes: Promise<Exploration> | undefined;
  #knowsNoise = false;

  /** `laws` are those that the suite is going to check. */
  constructor(
    client: Run,
    engine: ScriptEngine,
    laws: readonly SequenceLaw[],
    options: { seconds?: number; strict?: boolean },
  ) {
    const weight = laws.reduce((sum, { weight = 1, inBrowser }) => sum + (inBrowser ? weight : 0), TOUR_WEIGHT);
    const budget = new Budget(client.host.isControl, weight, options.seconds, IN_BROWSER);
    this.run = new Run(client.host, client.seed, budget, client.options, client.laws, { engine, client });
    this.run.hasExercisedALaw = true;
    this.#client = client;
    this.#engine = engine;
    this.#isStrict = options.strict === true;
    client.onFrame = (visit) => void (this.#tour ?? this.#starts.note(visit));
  }

  get warnings(): string[] {
    const dismissed = [...this.#dismissed.values()].map(({ id, cases: [first] }) => {
      const steps = first?.[1].steps.map((step) => describeStep(step)).join("; ") || "open the page";
      return `${id} was broken without script, but not in the browser, and so is not reported (${steps}).`;
    });
    const late = this.run.isOutOfTime ? ["The browser's time ran out. Allow more, with --time."] : [];
    return [...this.#engine.warnings, ...dismissed, ...late];
  }

  /** The finding as the browser has it, or nothing if a visitor would not meet it. */
  async confirm(id: string, law: SequenceLaw, finding: Finding): Promise<Finding | undefined> {
    const { violation } = finding;
    const key = JSON.stringify([finding.case.steps, finding.case.variant]);
    const isAdvice = (violation.isAdvice === true || this.#client.host.isStock === true) && !this.#isStrict;
    if (isAdvice && !this.#starts.any) return finding;
    if (this.#dismissed.get(law)?.cases.has(key)) return undefined;
    const again = await this.#inTurn(async () => {
      await this.#learnNoise(finding.case);
      return new LawSearch(this.run, law).repeat(finding.case);
    });
    if (again) return { ...finding, violation: again };

    // What has changed the server for good happens to nobody twice. It stands if no script could have kept a visitor
    // from it.
    const isSpent = violation.isConfirmed === true;
    if (isSpent && (!this.#starts.any || (await this.#canPlay(finding.case)))) return finding;
    const doubt = isSpent ? UNCONFIRMED.spent : this.#engine.lacksScripts ? UNCONFIRMED.deprived : undefined;
    if (doubt) return { ...finding, violation: { ...violation, doubt, isAdvice: true } };
    const cases = this.#dismissed.get(law)?.cases ?? new Map<string, Case>();
    this.#dismissed.set(law, { id, cases: cases.set(key, finding.case) });
    return undefined;
  }

  /** A saved case may have steps that only a browser can take. */
  replay(given: Case, into: LawSearch): Promise<Finding | undefined> {
    return this.#joining(into, (search) => search.try(given));
  }

  /** Goes on where the client's search for the law has found nothing. */
  async search(law: SequenceLaw, into: LawSearch): Promise<Finding | undefined> {
    if (!this.#starts.any || (law.inBrowser === undefined && !this.#dismissed.has(law))) return undefined;
    return this.#through(law, into, await (this.#tour ??= this.#inTurn(() => this.#explore())));
  }

  /** Deletes come last, and only for the laws that are about them. */
  async searchDeletes(law: SequenceLaw, into: LawSearch): Promise<Finding | undefined> {
    const postponed = law.reportsCrashes || law.isAboutDeletes ? (await this.#tour)?.deletes : undefined;
    return postponed && this.#through(law, into, await (this.#deletes ??= this.#inTurn(postponed.explore)));
  }

  async #explore(): Promise<Exploration> {
    const { host } = this.run;
    const [usual = {}] = await host.setups();
    const inPanel: Case = { setup: { ...usual, hosting: "in-update-panel" }, steps: [{ do: "update-panel" }] };
    this.#knowsNoise = true;
    return tourHost(this.run, [
      { setup: usual, steps: [] },
      ...(host.isControl ? [inPanel] : []),
      ...this.#starts.cases,
    ]);
  }

  async #through(law: SequenceLaw, into: LawSearch, explored: Exploration): Promise<Finding | undefined> {
    const takesAll = law.inBrowser !== "where script leads" || this.#dismissed.has(law);
    const sequences = explored.sequences.filter((sequence) => takesAll || goesBeyondClient(sequence));
    if (sequences.length === 0) return undefined;
    const share = this.run.budget.share(law.weight ?? 1);
    return this.#joining(into, (search) => search.through({ ...explored, sequences }, share));
  }

  async #joining(
    into: LawSearch,
    work: (search: LawSearch) => Promise<Finding | undefined>,
  ): Promise<Finding | undefined> {
    const search = into.continuedIn(this.run);
    try {
      return await this.#inTurn(() => work(search));
    } catch (error) {
      if (error instanceof NotExercised && into.exercised) return undefined;
      throw error;
    } finally {
      into.join(search);
    }
  }

  async #canPlay({ setup, steps }: Case): Promise<boolean> {
    const ending = await this.#inTurn(() => attempt(() => orCrash(this.run.play(setup, steps))));
    return ending !== undefined;
  }

  async #learnNoise({ setup }: Case): Promise<void> {
    const visit = this.#knowsNoise || !this.#starts.any ? undefined : await attempt(() => this.run.open(setup));
    if (!visit) return;
    this.#knowsNoise = true;
    await this.run.learnNoise(visit, NOISE_REPEATS);
  }

  /** The browser's time is not taken from the client's. */
  #inTurn<T>(work: () => Promise<T>): Promise<T> {
    return this.#client.budget.pausedFor(work);
  }
}

/** To open a menu tells the laws of postbacks nothing. */
function goesBeyondClient({ needsScript, sent, steps }: Sequence): boolean {
  return needsScript === true && (sent !== "nothing" || steps.at(-1)?.do === "enter");
}
