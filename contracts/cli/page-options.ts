import type { PageOptions } from "../suites.js";
import type { Request } from "./arguments.js";

/**
 * The options of one page, for crawling it and for checking it. `address` is absolute; for a folder it is on the
 * temporary server, so only its path and query mean anything.
 */
export function optionsFor(request: Request, address: string): PageOptions {
  return request.configuration?.optionsFor(address) ?? request.options;
}
