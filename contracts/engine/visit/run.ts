import type { Host, ScriptEngine } from "../../hosts/host.js";
import type { Setup } from "../../hosts/setup.js";
import type { Change } from "../../page/changes/changes.js";
import { Noise } from "../../page/changes/noise.js";
import { DocumentCache } from "../../page/dom/document-cache.js";
import type { Action, Field } from "../../page/dom/model.js";
import type { Screen } from "../../page/dom/screen.js";
import type { View } from "../../page/dom/view.js";
import { type PageTab, Tab } from "../../page/tab.js";
import type { Transport } from "../../page/wire/transport.js";
import { Budget } from "./budget.js";
import { Coverage } from "./coverage.js";
import { Frame } from "./frame.js";
import { GivenValues, type ValueOptions, type ValuesMet } from "./given-values.js";
import { Intents } from "./intents.js";
import { type PermissionOptions, Permissions } from "./permissions.js";

export interface RunOptions extends PermissionOptions, ValueOptions {
  /** CSS selectors for regions to leave out: their content is not compared, and their actions are not taken. */
  readonly ignore?: readonly string[];
  /** Runs before each sequence, to put data back as it was. */
  readonly reset?: () => unknown;
  /** Runs the page's script, in the Chrome, Edge or Chromium that is on the machine. */
  readonly browser?: boolean;
}

export interface RunParts<Serving extends Host> {
  readonly host: Serving;
  readonly seed: number;
  readonly budget: Budget;
  readonly options: RunOptions;
  /** Makes it a run in a real browser. */
  readonly browser?: ScriptEngine | undefined;
  /** For such a run: the one without script. The two share what they learn. */
  readonly client?: Run | undefined;
  /** Hears of each page that a visit comes to, before anything is done there. It may throw, to end the check. */
  readonly watch?: ((screen: Screen) => void) | undefined;
  /** Hears of each sequence that has come to a page of the subject, frame by frame. */
  readonly onFrame?: ((setup: Setup, frames: readonly Frame[]) => void) | undefined;
  /** From a run over many subjects, which warns of unused `values` once, since most keys are for only one subject. */
  readonly valuesMet?: ValuesMet | undefined;
}

/** What all visits to one subject share: what they may do, what they have spent, and what they have learned. */
export class Run<Serving extends Host = Host> {
  readonly host: Serving;
  readonly seed: number;
  readonly budget: Budget;
  readonly options: RunOptions;
  readonly browser: ScriptEngine | undefined;
  readonly client: Run | undefined;
  readonly documents: DocumentCache;
  readonly intents: Intents;
  readonly values: GivenValues;
  readonly noise: Noise;
  readonly permissions: Permissions;
  readonly coverage: Coverage;
  readonly listeners: Pick<RunParts<Serving>, "watch" | "onFrame">;
  readonly #memory = new Map<unknown, unknown>();
  #keepsDetails = false;

  constructor({ host, seed, budget, options, browser, client, watch, onFrame, valuesMet }: RunParts<Serving>) {
    this.host = host;
    this.seed = seed;
    this.budget = budget;
    this.options = options;
    this.browser = browser;
    this.client = client;
    this.listeners = { watch, onFrame };
    this.documents = new DocumentCache(options.ignore);
    this.intents = client?.intents ?? new Intents(options, host.allowsWrites);
    this.values = client?.values ?? new GivenValues(options, valuesMet);
    this.noise = client?.noise ?? new Noise();
    this.permissions = new Permissions(host, options, this.intents, browser !== undefined);
    this.coverage = new Coverage(this, client?.coverage);
  }

  /** Whether each sequence starts from the same data, thanks to the host or to the option `reset`. */
  get startsAfresh(): boolean {
    return this.host.has.freshData || this.options.reset !== undefined;
  }

  /** Whether new visits note a control's state, and a browser's picture, in each frame. */
  get keepsDetails(): boolean {
    return this.#keepsDetails;
  }

  /** Those details are slow to get, and on .NET saving state may change it, so only the visit for a report has them. */
  withDetails<T>(work: () => Promise<T>): Promise<T> {
    this.#keepsDetails = true;
    return work().finally(() => (this.#keepsDetails = false));
  }

  permits(item: Action | Field): boolean {
    return this.permissions.whyNot(item) === undefined;
  }

  /** How two views differ, apart from what changes by itself, such as a clock. */
  changes(before: View, after: View): Change[] {
    return this.noise.changes(before, after);
  }

  /** Picks a limit by what a request costs on this host. */
  byCost<T>(limits: { readonly cheap: T; readonly costly: T }): T {
    return this.host.has.cheapRequests ? limits.cheap : limits.costly;
  }

  /** What `make` gave the first time in this run. A law keeps its state here, and never in its module. */
  once<T>(make: (run: this) => T): T {
    if (!this.#memory.has(make)) this.#memory.set(make, make(this));
    return this.#memory.get(make) as T;
  }

  newTab(transport: Transport): PageTab {
    return this.browser?.newTab(transport, this.documents, this.permissions) ?? new Tab(transport, this.documents);
  }
}
