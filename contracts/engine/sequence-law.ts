import type { Law } from "../define/contract.js";
import type { Host } from "../hosts/host.js";
import type { Case, Sequence } from "./cases/cases.js";
import type { Exploration } from "./generate/exploration.js";
import type { Run } from "./visit/run.js";
import type { Situations } from "./generate/situations.js";
import type { Violation } from "./judge/violation.js";

/**
 * A law that is tried on generated postback sequences. The engine confirms, shrinks, saves and explains what it finds.
 */
export interface SequenceLaw<Serving extends Host = Host> {
  readonly says: string;
  readonly requires?: string;
  readonly unless?: string;
  /** What never came up, if the law was not exercised. */
  readonly needs: string;
  /** Its share of the requests. Default: 1. With 0, its cases are few and fixed, and all are tried. */
  readonly weight?: number;
  /** Whether the derived suites rerun it in each hosting, and whether that includes view state off. */
  readonly rerun?: "with view state" | "always";
  /**
   * Earlier laws whose faults break this one too. Once one of them has failed, this is not tried, so that the fault has
   * one name.
   */
  readonly follows?: readonly string[];
  /** Whether it says what the user means the subject to do. That a stock class does otherwise is then no excuse. */
  readonly statesIntent?: boolean;
  /**
   * What a browser tries it on, besides confirming what the client finds: the sequences that took script to reach the
   * server, or all of its sequences. With "only" the client does not try it.
   */
  readonly inBrowser?: "where script leads" | "always" | "only" | undefined;
  /** Whether it gets the first try at a page's deletes, while there are rows to spare. */
  readonly isAboutDeletes?: boolean;
  /** Whether it is the law to report a subject that took its host down under an earlier one. */
  readonly reportsCrashes?: boolean;
  /** Why the subject has nothing that the law is about, if that is plain beforehand. */
  lacks?(run: Run<Serving>): string | undefined;
  /** What keeps the law from being tried on this subject at all, though there may be something to find. */
  obstacle?(run: Run<Serving>): string | undefined;
  /** The same, asked only once no case has met the precondition. */
  explainSkip?(run: Run<Serving>): Promise<string | undefined>;
  /**
   * Picks and orders the cases to try. It only saves requests: the check must make sure of its own precondition, since
   * shrinking alters cases.
   */
  cases(sequences: readonly Sequence[], run: Run<Serving>): Iterable<Case> | Promise<Iterable<Case>>;
  /**
   * What tells its cases apart. A default run of a page passes over a case whose situations have all been judged.
   * Without this, every case is tried while the requests last.
   */
  readonly situations?: Situations;
  /**
   * Gives a violation, or nothing if the law held. Throws `Inconclusive` if it cannot tell. A `Crash` that it lets
   * through goes to `no-crash`.
   */
  checkCase(run: Run<Serving>, given: Case): Promise<Violation | undefined>;
  /** A last look, for a violation that cannot be replayed because it changed the server for good. */
  review?(run: Run<Serving>, exploration: Exploration): Promise<Violation | undefined>;
}

/** The key under which a contract's law holds its sequence law. */
export const SEQUENCE: unique symbol = Symbol("sequence law");

export interface BuiltInLaw<Serving extends Host = Host> extends Law<unknown> {
  readonly [SEQUENCE]: SequenceLaw<Serving>;
}
