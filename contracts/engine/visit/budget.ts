import type { Submission } from "../../page/wire/transport.js";

export interface Allowance {
  /** `heldBack` requests of the share do not count as left. */
  remains(heldBack?: number): boolean;
}

/**
 * Requests for one unit of weight in a default run. Counting requests, not time, keeps a run the same on any machine.
 */
const REQUESTS_PER_WEIGHT = { control: 140, page: 90 };
/** A default run of a page stops early on a slow server. */
const DEFAULT_HTTP_SECONDS = 120;

/** What a run may spend, where that is not the usual. */
export interface Rates {
  readonly requestsPerWeight: number;
  readonly seconds: number;
}

/** In a browser each step counts as a request, whether or not it makes one. */
export const IN_BROWSER: Rates = { requestsPerWeight: 10, seconds: 300 };

/** The key under which a run tells a page how many are checked at once. It is not for users to give. */
export const JOBS = Symbol("jobs");

export interface MayHaveCompany {
  readonly [JOBS]?: number;
}

/** Pages that share a server each get a part of its speed, and must not be searched the less for it. */
export function ratesInCompany({ [JOBS]: jobs }: MayHaveCompany): Rates | undefined {
  return jobs === undefined
    ? undefined
    : { requestsPerWeight: REQUESTS_PER_WEIGHT.page, seconds: DEFAULT_HTTP_SECONDS * jobs };
}

/** Shares out a subject's requests or time among exploring and the laws. */
export class Budget {
  requests = 0;
  /** The requests that were not first loads. */
  postbacks = 0;
  /** Whether the run goes on until its time is used, rather than until its requests are. */
  readonly isDeep: boolean;
  readonly #requestsPerWeight: number;
  #deadline: number;
  #weightLeft: number;

  constructor(isControl: boolean, totalWeight: number, seconds: number | undefined, rates?: Rates) {
    this.isDeep = seconds !== undefined;
    this.#requestsPerWeight = rates?.requestsPerWeight ?? REQUESTS_PER_WEIGHT[isControl ? "control" : "page"];
    this.#deadline =
      performance.now() + 1000 * (seconds ?? rates?.seconds ?? (isControl ? Infinity : DEFAULT_HTTP_SECONDS));
    this.#weightLeft = totalWeight;
  }

  count({ fields }: Submission): void {
    this.requests += 1;
    if (fields.length > 0) this.postbacks += 1;
  }

  /** The time that the work takes is not counted. */
  async pausedFor<T>(work: () => Promise<T>): Promise<T> {
    const start = performance.now();
    try {
      return await work();
    } finally {
      this.#deadline += performance.now() - start;
    }
  }

  get isOverdue(): boolean {
    return performance.now() > this.#deadline;
  }

  /**
   * A share that starts now. Time that earlier shares left unused is shared among the rest. A deep run allows
   * `deepFactor` times the requests.
   */
  share(weight: number, deepFactor = Infinity): Allowance {
    const now = performance.now();
    const until = now + (this.#deadline - now) * Math.min(1, weight / Math.max(this.#weightLeft, weight));
    const limit = this.requests + this.requestsFor(weight, deepFactor);
    this.#weightLeft -= weight;
    return { remains: (heldBack = 0) => this.requests + heldBack < limit && performance.now() < until };
  }

  requestsFor(weight: number, deepFactor: number): number {
    return weight * this.#requestsPerWeight * (this.isDeep ? deepFactor : 1);
  }
}
