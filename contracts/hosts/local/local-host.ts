import { Control } from "../../../controls/core/control.js";
import type { Page } from "../../../controls/core/page.js";
import { cached } from "../../../controls/data/culture.js";
import type { FieldValues } from "../../../controls/data/records.js";
import { blamingCaller, describeValue } from "../../define/factory.js";
import { UsageError } from "../../define/outcomes.js";
import { DocumentCache } from "../../page/dom/document-cache.js";
import { Tab } from "../../page/tab.js";
import { ControlHost, type ControlHostOptions, ignoreServerError, SUBJECT_REGION } from "../control-host.js";
import { DataStore } from "../data/store.js";
import type { Description, Property } from "../description.js";
import { AS_WRITTEN, type Dialect } from "../dialect.js";
import type { Site } from "../host.js";
import type { Operation, Results } from "../operations.js";
import { type Dataset, hasTwoInstances, type Setup } from "../setup.js";
import type { Binding } from "./bindings/binding.js";
import { bindingFor } from "./bindings/index.js";
import { describeLocal } from "./description.js";
import { expectShortLivedTrees } from "./garbage.js";
import { hostPage, type Placer } from "./host-page.js";
import { Observer } from "./observer.js";
import { arrange } from "./ordering.js";
import { schedule } from "./perform.js";
import { discoverProperties } from "./properties.js";
import { RejectionWatch } from "./rejections.js";
import { RunawayGuard } from "./runaways.js";
import { LOCAL_URL, LocalTransport, type PageSource } from "./transport.js";
import { localWorkbench } from "./workbench.js";

export interface HostOptions extends ControlHostOptions {
  /** Builds other controls that this one needs on its page, such as its data source. It runs for each request. */
  readonly siblings?: () => readonly Control[];
}

/** What a law of the kit's own classes does to the subject on each request, before it joins the page. */
export type Script = (control: Control, page: Page, store: DataStore | undefined) => void;

/** A suite makes thousands of requests, and cannot wait out a harmless timer in each. */
const WAITS_PER_CAUSE = 2;

/** A TypeScript control, served in this process. */
export class LocalHost extends ControlHost {
  readonly url: string = LOCAL_URL;
  readonly dialect: Dialect = AS_WRITTEN;
  readonly description: Description;
  readonly create: () => Control;
  readonly #binding: Binding | undefined;
  readonly #options: HostOptions;
  readonly #seed: number;
  readonly #rejections = new RejectionWatch(WAITS_PER_CAUSE);
  readonly #runaways = new RunawayGuard();
  #restoreCollector: (() => void) | undefined;
  #datasets: Promise<Dataset[]> | undefined;
  #properties: Promise<Property[]> | undefined;

  constructor(create: () => Control, options: HostOptions, seed: number) {
    super();
    const sample = create();
    this.create = create;
    this.description = describeLocal(sample);
    this.#binding = bindingFor(sample);
    this.#options = options;
    this.#seed = seed;
  }

  /** The other controls that the subject needs on its page, built anew. */
  siblings(): readonly Control[] {
    return siblingsFrom(this.#options);
  }

  datasets(): Promise<Dataset[]> {
    return (this.#datasets ??=
      this.#binding?.datasets({
        control: this.create(),
        seed: this.#seed,
        given: this.#options.data as FieldValues[] | undefined,
        crashesWith: (data: Dataset) => this.crashesWith({ data }),
      }) ?? Promise.resolve([]));
  }

  properties(): Promise<Property[]> {
    return (this.#properties ??= this.#discoverProperties());
  }

  tryAlone(operations: readonly Operation[]): Promise<Results> {
    return localWorkbench(this.create, this.#seed).tryAlone(operations);
  }

  start(setup: Setup, script?: Script): Site & { seen: Observer | undefined } {
    this.#restoreCollector ??= expectShortLivedTrees();
    const [store, otherStore] = [0, 1].map(() => setup.data && new DataStore(setup.data));
    const serve: PageSource = (isPostBack) => {
      const observer = (site.seen = new Observer(this.#runaways, isPostBack));
      let finish: (() => void) | undefined;
      const place: Placer = (page, slot, isSubject, idSuffix) => {
        const control = this.create();
        control.id = (control.id || idOfClass(control.constructor.name)) + idSuffix;
        const own = isSubject ? store : otherStore;
        const sources = own && this.#binding ? this.#binding.attach(control, own) : [];
        for (const source of sources)
          slot.parent?.controls.addAt(setup.order?.includes("among-siblings") ? Infinity : 0, source);
        if (isSubject) {
          observer.subject = control;
          script?.(control, page, store);
          if (site.operations?.length) finish = schedule(site.operations, control, page, observer, this.#seed);
        }
        arrange(page, slot, control, setup, (what) => observer.note(what));
      };
      return {
        observer,
        createPage: () => hostPage(setup, place, siblingsFrom(this.#options)),
        finish: () => finish?.(),
      };
    };
    const site: Site & { seen: Observer | undefined } = {
      region: hasTwoInstances(setup.hosting) ? SUBJECT_REGION : "",
      store,
      operations: undefined,
      seen: undefined,
      newVisitor: () => new LocalTransport(serve, this.#rejections),
    };
    return site;
  }

  close(): Promise<void> {
    this.#restoreCollector?.();
    this.#restoreCollector = undefined;
    return this.#rejections.close();
  }

  protected keepsOwnData(): boolean {
    return !this.#options.data && this.#binding?.hasOwnData(this.create(), siblingsFrom(this.#options)) === true;
  }

  async #discoverProperties(): Promise<Property[]> {
    const site = this.start(await this.usualSetup());
    await new Tab(site.newVisitor(), new DocumentCache()).open(this.url).catch(ignoreServerError);
    return discoverProperties(site.seen?.subject ?? this.create(), this.#options.properties ?? {}, this.#seed);
  }
}

function siblingsFrom({ siblings }: HostOptions): readonly Control[] {
  const built: unknown = siblings ? blamingCaller('The option "siblings"', siblings) : [];
  if (Array.isArray(built) && built.every((one) => one instanceof Control)) return built;
  throw new UsageError(
    `The option "siblings" must return a list of controls, but it returned ${describeValue(built)}.`,
  );
}

/** Every request asks for the id of the same class. */
const idOfClass = cached((className) => {
  const name = className.replace(/\W/g, "").replace(/^_+/, "");
  return name.replace(/^./, (first) => first.toLowerCase()) || "control";
});
