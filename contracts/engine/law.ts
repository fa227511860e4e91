// The two shapes of a built-in law. A `property` is tried on generated sequences. An `example` has fixed cases.
import type { Law, LawContext } from "../define/contract.js";
import { UsageError } from "../define/outcomes.js";
import { ControlHost } from "../hosts/control-host.js";
import type { Wording } from "../hosts/dialect.js";
import type { Host } from "../hosts/host.js";
import type { Case, Sequence } from "./cases/cases.js";
import type { Exploration } from "./generate/exploration.js";
import type { Situations } from "./generate/situations.js";
import type { Skip } from "./verdict.js";
import type { AnyViolation, Violation } from "./violation.js";
import type { LoggedVisit } from "./visit/logged-visit.js";
import { Subject } from "./visit/subject.js";

type Awaitable<T> = T | Promise<T>;

/** Says why the law cannot be tried on this subject, if that is plain beforehand. */
export type Need<Serving extends Host = Host> = (subject: Subject<Serving>) => Awaitable<Skip | undefined>;

/**
 * A known innocent explanation. It gives back the violation itself if it does not apply, a milder or smaller one if it
 * applies in part, and nothing if it explains it all. Reports call it by the function's name.
 */
export type Excuse<Found = Violation, Serving extends Host = Host, Given = Case> = (
  violation: Found,
  subject: Subject<Serving>,
  given: Given,
) => Awaitable<Found | undefined>;

/** A mistake that leads to such a violation. It gives the words for it only if it finds evidence of it. */
export type Cause<Found = Violation, Serving extends Host = Host, Given = Case> = (
  violation: Found,
  subject: Subject<Serving>,
  given: Given,
) => Awaitable<Wording | undefined>;

/** Whether a defect with this mark has been reported, or dismissed by a browser. A law may look on past it. */
export type IsKnown = (mark: string) => boolean;

interface Statement<Serving extends Host, Given, Found> extends Pick<Law<unknown>, "says" | "requires" | "unless"> {
  /** What has to come up for the law to be exercised, such as "a pager". */
  readonly about: string;
  readonly needs?: readonly Need<Serving>[];
  /** Earlier laws that this one builds on. It is not tried once one of them has failed. */
  readonly follows?: readonly string[];
  /** Earlier laws whose defects break this one too. What one of them has reported in the same place is passed over. */
  readonly overlaps?: readonly string[];
  /**
   * Gives a violation, or nothing if the law held. Call `assume` for each precondition, since shrinking alters cases.
   * A crash that it lets through goes to the law that reports crashes.
   */
  check(subject: Subject<Serving>, given: Given, isKnown?: IsKnown): Awaitable<Found | undefined>;
  /** Each is tried in turn on what is left of a violation. */
  readonly excuses?: readonly Excuse<Found, Serving, NoInfer<Given>>[];
  /** For a violation that names no cause itself. The first that finds evidence is reported. */
  readonly causes?: readonly Cause<Found, Serving, NoInfer<Given>>[];
}

/** How much of a run a property gets, and where. */
export interface Search {
  /** Its share of the requests. Default: 1. A property with few cases may ask for all of them to be tried. */
  readonly weight?: number | "every case";
  /** What tells its cases apart. A default run of a page passes over a case that is like those judged already. */
  readonly situations?: Situations;
  /**
   * What a browser tries it on, besides confirming what the client finds: the sequences that took script to reach the
   * server, or all of its sequences. With "only" the client does not try it.
   */
  readonly browser?: "where script leads" | "always" | "only";
  /** It gets the first try at a page's deletes, while there are rows to spare. */
  readonly deletesFirst?: boolean;
}

export interface PropertyLaw<
  Serving extends Host = Host,
  Given extends Case = Case,
  Found extends Violation = Violation,
> extends Statement<Serving, Given, Found> {
  /** Picks and orders the cases to try, from the sequences that were generated. */
  cases(sequences: readonly Sequence[], subject: Subject<Serving>): Awaitable<Iterable<Given>>;
  /** Gives a saved case the fields that the law adds to its own, from its `variant`. */
  restore?(saved: Case): Given;
  readonly search?: Search;
  /**
   * For a law that has its suite to itself: a look at each visit of the exploration, before the next begins. It gives
   * nothing if the law held. A case that it gives is tried at once, and exploring ends when the verdict is settled.
   */
  afterVisit?(subject: Subject<Serving>, visit: LoggedVisit<Serving>, isKnown: IsKnown): Awaitable<Given | undefined>;
  /** Shorter cases that removing steps cannot lead to. The first that fails is reported in place of `smallest`. */
  shortcuts?(smallest: Given): Iterable<Given>;
  /** A last look after the search, for a violation that cannot be replayed because it changed the server for good. */
  review?(subject: Subject<Serving>, exploration: Exploration): Awaitable<Found | undefined>;
  /**
   * With "all", it is the law for crashes: it is given those that other laws ran into. With "new", it plays sequences
   * that that law does not, and reports a crash in them only if none has been reported yet.
   */
  readonly crashes?: "all" | "new";
  /** It says what the user means the subject to do. That a stock class does otherwise is then no excuse. */
  readonly isUsersOwn?: boolean;
}

export interface ExampleLaw<
  Serving extends ControlHost = ControlHost,
  Fields = unknown,
  Found extends AnyViolation = AnyViolation,
> extends Statement<Serving, Case & Fields, Found> {
  /**
   * Default: one case. A case has the usual setup and no steps, unless it says otherwise. A saved case is played as
   * the one here that has its `variant`.
   */
  cases?(subject: Subject<Serving>): Awaitable<Iterable<Partial<Case> & Fields>>;
}

export type BuiltInLaw = ({ readonly shape: "property" } & PropertyLaw) | ({ readonly shape: "example" } & Example);

type Example = Statement<Host, Case, AnyViolation> & {
  cases(subject: Subject): Promise<Case[]>;
} & Partial<Record<Exclude<keyof PropertyLaw, keyof Statement<Host, Case, Violation> | "cases">, undefined>>;

/** A law that is tried on generated sequences. The engine confirms, shrinks, saves and explains what it finds. */
export function property<Serving extends Host = Host, Given extends Case = Case, Found extends Violation = Violation>(
  law: PropertyLaw<Serving, Given, Found>,
): Law<unknown> {
  return inContract({ ...law, shape: "property" } as unknown as BuiltInLaw);
}

/** A law with fixed cases, all of which are tried. It has no budget, and needs no exploring or shrinking. */
export function example<
  Serving extends ControlHost = ControlHost,
  Fields = unknown,
  Found extends AnyViolation = AnyViolation,
>(law: ExampleLaw<Serving, Fields, Found>): Law<unknown> {
  async function cases(subject: Subject<Serving>): Promise<Case[]> {
    const setup = await subject.host.usualSetup();
    return [...((await law.cases?.(subject)) ?? [{}])].map((given) => ({ setup, steps: [], ...given }));
  }
  return inContract({ ...law, shape: "example", cases } as unknown as BuiltInLaw);
}

/** The context that a suite gives to a plain law. */
export interface SuiteContext extends LawContext<unknown> {
  /** Ends the plain law with the verdict on a built-in one, unless that holds. */
  requireBuiltIn?(law: BuiltInLaw): Promise<void>;
}

const definitions = new WeakMap<object, BuiltInLaw>();

/** A suite hands this to the engine in place of calling `check`. Nothing, for a plain law. */
export const definitionOf = (law: Law<never>): BuiltInLaw | undefined => definitions.get(law.check);

/** A contract lists it like any law. Its `check` is only called by a user's law that wraps it. */
function inContract(definition: BuiltInLaw): Law<unknown> {
  const { says, requires, unless } = definition;
  const check = (_: unknown, { requireBuiltIn }: SuiteContext): Promise<void> =>
    requireBuiltIn?.(definition) ?? Promise.reject(new UsageError("A built-in law can be run only by the kit."));
  definitions.set(check, definition);
  return { says, ...(requires && { requires }), ...(unless && { unless }), check };
}
