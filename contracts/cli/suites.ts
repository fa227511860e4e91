import { CannotCheckError } from "../page/wire/errors.js";
import type { Suite } from "../suite/suite.js";
import { dotnet, publicControlsIn } from "../hosts/dotnet/index.js";
import { shellWord } from "../report/shell.js";
import { controlSuite } from "../suites.js";
import type { Request } from "./arguments.js";
import { replayCommandFor } from "./replay-command.js";

/** Builds every suite before any runs, so that a mistake in the last type costs no request. */
export async function controlSuites(request: Request): Promise<Suite<unknown>[]> {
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
    suite.runner = { replayCommand: replayCommandFor(request, [file, type].map(shellWord)) };
    return suite;
  });
}
