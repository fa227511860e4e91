// Runs one law on one subject, between its contract's set-up and tear-down.
import { inspect } from "node:util";
import { requireHolds } from "../define/answer.js";
import type { Contract, Law, LawContext } from "../define/contract.js";
import { EarlyEnding, type LawEnding } from "../define/ending.js";
import type { Factory } from "../define/factory.js";
import { InternalError } from "../define/internal-error.js";
import { UsageError } from "../define/outcomes.js";
import type { SuiteOptions } from "../define/plan.js";
import { describeAssertion, thrownFrom } from "../define/thrown.js";
import { type BuiltInLaw, definitionOf, type SuiteContext } from "../engine/law.js";
import { CannotCheckError } from "../page/wire/errors.js";

interface Occasion<Subject> {
  readonly contract: Contract<Subject>;
  readonly law: Law<Subject>;
  readonly subject: Subject;
  readonly row: unknown;
  readonly factory: Factory<Subject>;
  readonly seed: number;
  readonly options: SuiteOptions;
  runBuiltIn(law: BuiltInLaw): Promise<LawEnding>;
  redact(text: string): string;
}

export async function runLaw<Subject>(occasion: Occasion<Subject>): Promise<LawEnding> {
  const { contract, law, factory, runBuiltIn } = occasion;
  const tearDowns: (() => unknown)[] = [];
  const setUp = async (subject: Subject): Promise<Subject> => {
    for (const definition of contract.lineage) {
      if (!(definition.setUp || definition.tearDown) || definition.appliesTo?.(subject) === false) continue;
      await definition.setUp?.(subject);
      tearDowns.unshift(() => definition.tearDown?.(subject));
    }
    return subject;
  };

  let ending: LawEnding;
  try {
    const [subject, builtIn] = [await setUp(occasion.subject), definitionOf(law)];
    ending = builtIn
      ? await runBuiltIn(builtIn)
      : await runPlain(occasion, subject, async () => setUp(await factory()));
  } catch (error) {
    await tearDownAll(tearDowns);
    return endingAfter(error, occasion);
  }
  const errors = await tearDownAll(tearDowns);
  return errors.length > 0 && ending.status === "passed" ? endingAfter(errors[0], occasion) : ending;
}

async function runPlain<Subject>(
  occasion: Occasion<Subject>,
  subject: Subject,
  create: () => Promise<Subject>,
): Promise<LawEnding> {
  const { law, row, seed, options, runBuiltIn } = occasion;
  let ending: LawEnding = { status: "passed" };
  const context: LawContext<Subject> & SuiteContext = {
    row,
    seed,
    capabilities: new Set(options.capabilities),
    create,
    notExercised(reason) {
      throw new EarlyEnding({ status: "not-exercised", reason });
    },
    async requireBuiltIn(wrapped) {
      ending = await runBuiltIn(wrapped);
      if (ending.status !== "passed") throw new EarlyEnding(ending);
    },
  };
  await requireHolds(await law.check(subject, context), seed);
  return ending;
}

/** Each runs, even after one has thrown. */
async function tearDownAll(tearDowns: readonly (() => unknown)[]): Promise<unknown[]> {
  const errors: unknown[] = [];
  for (const tearDown of tearDowns)
    await Promise.resolve()
      .then(tearDown)
      .catch((error: unknown) => errors.push(error));
  return errors;
}

function endingAfter<Subject>(error: unknown, { law, row, redact }: Occasion<Subject>): LawEnding {
  if (error instanceof EarlyEnding) return error.ending;
  if (error instanceof UsageError || error instanceof CannotCheckError || error instanceof InternalError) throw error;
  const setting = law.rows ? [`the row ${inspect(row, { breakLength: Infinity })}`] : [];
  const thrown = thrownFrom(error, redact);
  return { status: "failed", failures: [{ setting, steps: [], difference: describeAssertion(thrown), thrown }] };
}
