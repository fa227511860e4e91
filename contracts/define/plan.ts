import type { Contract, ContractDefinition, Law } from "./contract.js";
import { UsageError } from "./outcomes.js";
import { unknownName } from "./unknown-names.js";

export interface SuiteOptions {
  /** Names the subject in reports. Default: its class. */
  readonly name?: string;
  /** Default: 1, so that runs are the same until you ask for another. */
  readonly seed?: number;
  /** Laws that are known to be broken, each with the reason. A waiver fails once its law holds. */
  readonly waivers?: Readonly<Record<string, string>>;
  /** What the subject declares about itself, to select between laws. */
  readonly capabilities?: readonly string[];
  /** Runs only these laws. */
  readonly only?: readonly string[];
  /** Laws that fail if they are skipped. */
  readonly mustExercise?: readonly string[];
  /** Makes advice a failure. */
  readonly strict?: boolean;
}

export interface PlannedLaw<Subject> {
  readonly id: string;
  readonly law: Law<Subject>;
  /** The definition that declares it. */
  readonly owner: ContractDefinition<Subject>;
  /** The contract that brought it, whose set-up it runs under. */
  readonly contract: Contract<Subject>;
}

/** Each law of the contracts once, in order, after checking the options against them. */
export function planLaws<Subject>(
  contracts: readonly Contract<Subject>[],
  options: SuiteOptions,
): PlannedLaw<Subject>[] {
  const planned = new Map<string, PlannedLaw<Subject>>();
  for (const contract of contracts) {
    if (contract?.lineage === undefined) throw new UsageError("A contract must be made with defineContract().");
    for (const owner of contract.lineage) {
      for (const [id, law] of Object.entries(owner.laws)) {
        const earlier = planned.get(id);
        if (earlier?.owner === owner) continue;
        if (earlier && !contract.lineage.includes(earlier.owner)) {
          throw new UsageError(`Both ${earlier.owner.name} and ${owner.name} have a law "${id}". Rename one.`);
        }
        planned.set(id, { id, law, owner, contract });
      }
    }
  }
  const laws = [...planned.values()];
  checkOptions(laws, options);
  return laws;
}

function checkOptions<Subject>(
  laws: readonly PlannedLaw<Subject>[],
  { waivers = {}, only, mustExercise = [], capabilities = [], seed = 1 }: SuiteOptions,
): void {
  const ids = laws.map(({ id }) => id);
  for (const [id, reason] of Object.entries(waivers)) {
    requireKnown("A waiver names the unknown law", id, ids);
    if (typeof reason !== "string" || reason.trim() === "")
      throw new UsageError(`The waiver of "${id}" needs a reason.`);
  }
  if (only?.length === 0) throw new UsageError('The option "only" names no law, so nothing would be checked.');
  for (const id of [...(only ?? []), ...mustExercise]) requireKnown("There is no law", id, ids);
  for (const capability of capabilities)
    requireKnown(
      "No law knows the capability",
      capability,
      laws.flatMap(({ law }) => law.requires ?? []),
    );
  if (!Number.isSafeInteger(seed)) throw new UsageError(`The seed must be a whole number, but it is ${seed}.`);
}

function requireKnown(complaint: string, name: string, known: readonly string[]): void {
  if (!known.includes(name)) throw new UsageError(unknownName(complaint, name, known));
}
