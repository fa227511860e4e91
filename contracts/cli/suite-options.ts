import { type CommandName, pickOptions } from "../define/options/index.js";
import type { Config } from "../site/config.js";
import type { PageOptions } from "../suite/options.js";
import { resetWith } from "./reset.js";

/** Those of a command's options that its suites take, in the form in which they take them. */
export function suiteOptionsIn(settings: Config, command: CommandName): PageOptions {
  const kind = command === "controls" ? "hosted control" : "page";
  const { reset, ...options } = pickOptions(settings, ({ where }) => where.includes(kind));
  return { ...options, reset: typeof reset === "string" ? resetWith(reset) : reset };
}
