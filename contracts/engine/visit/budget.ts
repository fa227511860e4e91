import type { Host } from "../../hosts/host.js";
import type { Transport } from "../../page/wire/transport.js";
import { OutOfTime } from "./inconclusive.js";

export interface Allowance {
  /** `heldBack` requests of the share do not count as left. */
  remains(heldBack?: number): boolean;
}

/** What a default run may spend. It counts requests, not time, so that it is the same on any machine. */
export interface Rates {
  readonly requestsPerWeight: number;
  /** For a slow server. A run with such a limit stops at it, in the middle of a sequence if need be. */
  readonly seconds?: number;
}

/** In a browser each step counts as a request, whether or not it makes one. */
export const IN_BROWSER: Rates = { requestsPerWeight: 10, seconds: 300 };

/** `jobs` pages share the server's speed, and each gets more time so that it is searched no less. */
export function ratesFor({ has }: Pick<Host, "has">, jobs = 1): Rates {
  return has.cheapRequests ? { requestsPerWeight: 140 } : { requestsPerWeight: 90, seconds: 120 * jobs };
}

/** Shares out a subject's requests or time among exploring and the laws. */
export class Budget {
  requests = 0;
  /** The requests that were not first loads. */
  postbacks = 0;
  /** Whether the run goes on until its time is used, rather than until its requests are. */
  readonly isDeep: boolean;
  readonly #rates: Rates;
  #deadline: number;
  #weightLeft: number;
  /** The budget whose postbacks include these. */
  #whole: Budget | undefined;

  /** `seconds` makes it a deep run. */
  constructor(rates: Rates, totalWeight: number, seconds?: number) {
    this.isDeep = seconds !== undefined;
    this.#rates = rates;
    this.#deadline = performance.now() + 1000 * (seconds ?? rates.seconds ?? Infinity);
    this.#weightLeft = totalWeight;
  }

  get isOutOfTime(): boolean {
    return this.#rates.seconds !== undefined && performance.now() > this.#deadline;
  }

  /** The transport, with its requests counted, and refused once the time has run out. */
  metered(transport: Transport): Transport {
    return {
      send: (submission) => {
        if (this.isOutOfTime) return Promise.reject(new OutOfTime());
        if (!submission.isResource || submission.partial) {
          this.requests += 1;
          if (submission.fields.length > 0) (this.#whole ?? this).postbacks += 1;
        }
        return transport.send(submission);
      },
      expireSession: () => transport.expireSession(),
    };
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

  /** The work's requests come out of no share. */
  async uncounted<T>(work: () => Promise<T>): Promise<T> {
    const { requests } = this;
    try {
      return await work();
    } finally {
      this.requests = requests;
    }
  }

  /** For work that must be finished even when the time has run out. Its postbacks are reported with these. */
  withoutLimits(): Budget {
    const budget = new Budget({ requestsPerWeight: Infinity }, 0);
    budget.#whole = this;
    return budget;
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
    return weight * this.#rates.requestsPerWeight * (this.isDeep ? deepFactor : 1);
  }
}
