// Each suite has one host, which starts with the first law that needs it and ends with the suite.
import { Control } from "../../controls/core/control.js";
import { DataControlField } from "../../controls/fields/data-control-field.js";
import { describeValue } from "../define/factory.js";
import { UsageError } from "../define/outcomes.js";
import type { Suite } from "../define/suite.js";
import { Browser } from "./browser/browser.js";
import type { BrowserOptions } from "./browser/options.js";
import type { Host, ScriptEngine } from "./host.js";
import { HttpHost, type SiteOptions } from "./http/http-host.js";
import { FieldHost } from "./local/field-host.js";
import { type HostOptions, LocalHost } from "./local/local-host.js";

export function requireControl(made: unknown): Control {
  if (made instanceof Control) return made;
  if (made instanceof Promise) made.catch(() => undefined);
  throw new UsageError(`The factory must return a control, but it returned ${describeValue(made)}.`);
}

/** The suite's host, which `start` provides if it has none yet. */
export function sharedHost<Serving extends Host>(
  suite: Suite<unknown>,
  start: () => Serving | Promise<Serving>,
): Promise<Serving> {
  return suite.shared(sharedHost, async () => {
    const host = await start();
    suite.onClose(() => host.close?.());
    suite.respell = (text) => host.dialect.sentence(text);
    suite.redact = (text) => host.redact(text);
    return host;
  });
}

/** `sample` is a subject from the suite's factory. A field needs a control built around it. */
export function hostOf(suite: Suite<unknown>, sample: unknown): Promise<Host> {
  return sharedHost<Host>(suite, () => {
    if (typeof sample === "string") return new HttpHost(sample, suite.options as SiteOptions);
    const options = suite.options as HostOptions;
    if (sample instanceof DataControlField)
      return new FieldHost(suite.factory as () => DataControlField, options, suite.seed);
    return new LocalHost(() => requireControl(suite.factory()), options, suite.seed);
  });
}

/** The suite's browser, if its options ask for one. */
export function browserOf(suite: Suite<unknown>): ScriptEngine | undefined {
  const options = suite.options as BrowserOptions;
  if (options.browser !== true) return undefined;
  return suite.shared(Browser, () => {
    const browser = new Browser(options);
    suite.onClose(() => browser.close());
    return browser;
  });
}
