import { CannotCheckError } from "../client/errors.js";
import { compareSuite } from "../compare/suite.js";
import type { Suite } from "../define/suite.js";
import { dotnet, publicControlsIn } from "../hosts/dotnet/index.js";
import { HttpHost } from "../hosts/http/http-host.js";
import { controlSuite, pageSuite } from "../suites.js";
import type { Request } from "./arguments.js";
import { optionsFor } from "./page-options.js";
import { replayCommandFor } from "./replay-command.js";

/** Builds every suite before any runs, so that a mistake in the last address or type costs no request. */
export async function suitesFor(request: Request): Promise<Suite<unknown>[]> {
  return request.command === "controls" ? controlSuites(request) : pageSuites(request);
}

function pageSuites(request: Request): Suite<unknown>[] {
  const { command, targets } = request;
  const shown = (url: string): string => new HttpHost(url, optionsFor(request, url)).redact(url);
  const groups = command === "compare" ? [targets] : targets.map((url) => [url]);
  return groups.map((group) => {
    const [first = "", second] = group;
    const options = optionsFor(request, first);
    const suite =
      second === undefined
        ? pageSuite(first, { ...options, name: shown(first) })
        : compareSuite(first, second, options);
    suite.runner = { replayCommand: replayCommandFor(request, group, shown) };
    return suite;
  });
}

async function controlSuites(request: Request): Promise<Suite<unknown>[]> {
  const {
    values,
    targets: [file = "", ...named],
  } = request;
  const { headers: _headers, cookies: _cookies, ...options } = request.options;
  const hosting = { references: values.reference, webConfig: values["web-config"] };
  const types = named.length > 0 ? named : await publicControlsIn(file, hosting);
  if (types.length === 0) throw new CannotCheckError(`${file} has no public control.`);
  const given = Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
  return types.map((type) => {
    const suite = controlSuite(dotnet(file, type, hosting), given);
    suite.runner = { replayCommand: replayCommandFor(request, [file, type], (word) => word) };
    return suite;
  });
}
