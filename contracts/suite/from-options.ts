// What a suite takes from the options that it is given.
import { type Contract, defineContract } from "../define/contract.js";
import { blamingCaller } from "../define/factory.js";
import { schemasFor, type SuiteKind } from "../define/options/index.js";
import { UsageError } from "../define/outcomes.js";
import type { SuiteOptions } from "../define/plan.js";
import { checkedOptions } from "../define/schemas.js";
import { readCase } from "../engine/cases/saved-cases.js";
import { checkSearchOptions, type SearchOptions } from "../engine/options.js";
import { checkBrowserOptions } from "../hosts/browser-options.js";
import { ScriptContract } from "../laws/script/index.js";
import type { OwnLaws } from "./options.js";

/** The options as the suite is to use them. Replaying a case runs its law alone. */
export function suiteOptions<Options extends SuiteOptions & SearchOptions>(given: Options, kind: SuiteKind): Options {
  const options = checkedOptions(given, schemasFor(kind));
  checkSearchOptions(options);
  checkBrowserOptions(options);
  const { reset, replay } = options;
  return {
    ...options,
    ...(reset && { reset: () => blamingCaller('The option "reset"', reset) }),
    ...(replay !== undefined && { only: [readCase(replay).law] }),
  };
}

/** The contracts that the options add: those of a page's script, and the user's own laws. */
export function addedContracts(
  { browser, laws }: SearchOptions & OwnLaws<never>,
  own: readonly Contract<never>[] = [],
): Contract<unknown>[] {
  try {
    const custom = laws ? [defineContract({ name: "Custom", laws })] : [];
    return [...(browser ? [ScriptContract] : []), ...own, ...custom] as Contract<unknown>[];
  } catch (cause) {
    throw new UsageError((cause as Error).message, { cause });
  }
}
