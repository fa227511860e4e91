// It imports nothing of the TypeScript runtime, which a check of a site has no use for.
import type { Contract } from "../define/contract.js";
import { runOfOnePage } from "../hosts/http/connection.js";
import { HttpHost } from "../hosts/http/http-host.js";
import { PageContract } from "../laws/page/index.js";
import type { Runner } from "./built-in-laws.js";
import { addedContracts, suiteOptions } from "./from-options.js";
import type { PageOptions } from "./options.js";
import { Suite } from "./suite.js";

export function pageSuite(url: string | (() => string), given: PageOptions, runner?: Runner): Suite<string> {
  const options = suiteOptions(given, "page");
  const inRun = runner?.inRun ?? runOfOnePage();
  // It knows the secrets in the options, for a law that fails before the suite has a host.
  let unopened: HttpHost | undefined;
  const address = (): string => {
    const now = typeof url === "function" ? url() : url;
    unopened ??= new HttpHost(now, options, inRun);
    return now;
  };
  const redact = (text: string): string => unopened?.redact(text) ?? text;
  const name = typeof url === "function" ? undefined : redact(address());
  return new Suite<string>({
    contracts: [PageContract as Contract<string>, ...addedContracts(options)],
    factory: address,
    options: { ...options, name: options.name ?? name },
    runner,
    startHost: async (factory) => new HttpHost(await factory(), options, inRun),
    nameOf: redact,
    redact,
  });
}
