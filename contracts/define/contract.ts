import * as v from "valibot";
import { allOptional, FUNCTION, listOf, objectOf, problemIn, type Schema, tableOf } from "./schemas.js";

export interface LawContext<Subject, Row = unknown> {
  /** The data row, in a law that has rows. */
  readonly row: Row;
  /** Seed any generator with it, so that a run can be repeated. */
  readonly seed: number;
  readonly capabilities: ReadonlySet<string>;
  /** Another subject from the factory, set up now and torn down with the first. */
  create(): Promise<Subject>;
  /** Ends the law as not exercised, because its precondition never came up. */
  notExercised(reason: string): never;
}

export interface Law<Subject, Row = unknown> {
  /** The law in words, to follow "X breaks this-law:". */
  readonly says: string;
  /** The law applies only to subjects that declare this capability. */
  readonly requires?: string;
  /** The law applies only to subjects that do not. Another law must require it. */
  readonly unless?: string;
  /** The law runs once for each, on a new subject. */
  readonly rows?: readonly Row[];
  /** The law is broken if this throws, rejects or returns `false`. A fast-check property that it returns is run. */
  check(subject: Subject, context: LawContext<Subject, Row>): unknown;
}

export interface ContractDefinition<Subject> {
  readonly name: string;
  /**
   * Contracts whose laws, `setUp` and `tearDown` this one inherits. A law of the same name replaces the inherited one.
   */
  readonly extends?: readonly Contract<Subject>[];
  /** Whether this contract's own laws apply to a subject. */
  appliesTo?(subject: Subject): boolean;
  /** Runs before each law, inherited ones first. */
  setUp?(subject: Subject): unknown;
  /** Runs after each law, even a broken one, inherited ones last. */
  tearDown?(subject: Subject): unknown;
  readonly laws: Readonly<Record<string, Law<Subject>>>;
}

/** An abstract suite over a factory. Make one with `defineContract`. */
export interface Contract<Subject> {
  readonly name: string;
  /** What it is made of: the definitions that it inherits, then its own. */
  readonly lineage: readonly ContractDefinition<Subject>[];
}

const CONTRACT = v.custom((given) => Array.isArray((given as Contract<unknown> | null)?.lineage));
const DEFINITION = objectOf(
  allOptional({
    name: v.string(),
    extends: listOf("contracts made with defineContract()", CONTRACT),
    appliesTo: FUNCTION,
    setUp: FUNCTION,
    tearDown: FUNCTION,
    laws: tableOf("laws, by id", v.unknown()),
  }),
);
const LAW = objectOf(
  allOptional({
    says: v.string(),
    requires: v.string(),
    unless: v.string(),
    rows: listOf("rows", v.unknown()),
    check: FUNCTION,
  }),
);

/** An instance of a class may have members of its own. */
function requireShape(given: object, schema: Schema, owner: string): void {
  const problem = Object.getPrototypeOf(given) === Object.prototype ? problemIn(given, schema) : undefined;
  if (problem) throw new TypeError(`In ${owner}: ${problem.message}`);
}

export function defineContract<Subject>(definition: ContractDefinition<Subject>): Contract<Subject> {
  const { name, laws } = definition;
  if (typeof name !== "string" || name === "") throw new TypeError("A contract needs a name.");
  if (typeof laws !== "object" || laws === null) throw new TypeError(`The contract ${name} needs an object of laws.`);
  requireShape(definition, DEFINITION, `the contract ${name}`);
  for (const [id, law] of Object.entries(laws)) {
    if (typeof law?.check !== "function" || !law.says)
      throw new TypeError(`The law "${id}" of ${name} needs "says" and a "check" function.`);
    requireShape(law, LAW, `the law "${id}" of ${name}`);
    if (law.rows?.length === 0)
      throw new RangeError(`The law "${id}" of ${name} has no rows, so it would check nothing.`);
  }
  const lineage = [...new Set([...(definition.extends ?? []).flatMap((parent) => parent.lineage), definition])];
  const all = lineage.flatMap((member) => Object.entries(member.laws));
  for (const [id, { unless }] of all) {
    if (unless !== undefined && !all.some(([, other]) => other.requires === unless)) {
      throw new RangeError(
        `The capability "${unless}" would only skip the law "${id}" of ${name}. Add a law that requires it, or let subjects waive the law.`,
      );
    }
  }
  return { name, lineage };
}

/** Gives a law its rows, and `context.row` their type. */
export function withRows<Subject, Row>(rows: readonly Row[], law: Omit<Law<Subject, Row>, "rows">): Law<Subject> {
  return { ...law, rows };
}
