import type { FieldValues } from "../../../controls/data/records.js";
import { UsageError } from "../../define/outcomes.js";
import { CannotCheckError, NotSentError, ServerError } from "../../page/wire/errors.js";
import { ControlHost, type ControlHostOptions } from "../control-host.js";
import { datasetsFor, type FieldType, givenDatasets, guessFieldType } from "../data/datasets.js";
import { discoverFields } from "../data/discover-fields.js";
import type { Convention, Description, Property } from "../description.js";
import type { Dialect } from "../dialect.js";
import { ControlError, type Fault } from "../fault.js";
import type { Host } from "../host.js";
import type { Operation, Results } from "../operations.js";
import { type Dataset, deviationsIn, type Setup } from "../setup.js";
import { dotnetDialect } from "./dialect.js";
import { givenProperties, withGiven } from "./given-properties.js";
import { Records } from "./records.js";
import { AgentSite } from "./site.js";
import type { Subject } from "./subject.js";
import { findSupplies } from "./supplies.js";
import { PAGE_URL } from "./transport.js";

const CONVENTIONS: readonly Convention[] = [
  "properties-in-fields",
  "raw-content",
  "cleared-before-rebuild",
  "rendered-once",
  "conflicts-throw",
  "appends-each-binding",
  "changes-from-view-state",
  "rows-built-once",
  "rows-by-position",
];
/** How a DataRowView and a DataRow complain of a column that is not there. */
const MISSING_COLUMN = /(\w+) is neither a DataColumn|Column '(\w+)' does not belong|with the name '(\w+)'/;
const MAX_MISSING_COLUMNS = 30;

/** A control on System.Web, in the agent's process. */
export class DotnetHost extends ControlHost {
  readonly url = PAGE_URL;
  readonly dialect: Dialect;
  readonly description: Description;
  readonly isStock: boolean;
  readonly #subject: Subject;
  readonly #options: ControlHostOptions;
  readonly #seed: number;
  #datasets: Dataset[] = [];
  #properties: Promise<Property[]> | undefined;
  #twin: Promise<{ name: string; host: Host } | undefined> | undefined;
  #isTwin = false;

  private constructor(subject: Subject, options: ControlHostOptions, seed: number, original?: Description) {
    super();
    this.dialect = dotnetDialect(subject.facts.spellings);
    const description = describe(subject);
    // A twin must take every order that its original does, or it could not share the blame for one.
    this.description = { ...description, deviations: (original ?? description).deviations };
    this.isStock = subject.facts.isStock;
    this.#subject = subject;
    this.#options = options;
    this.#seed = seed;
  }

  static async start(subject: Subject, options: ControlHostOptions, seed: number): Promise<DotnetHost> {
    const host = new DotnetHost(subject, options, seed);
    await subject.survive(() =>
      findSupplies(subject, async () => {
        if (subject.facts.takesData) await host.#findDatasets();
        return host.#faultOnOpening(await host.usualSetup());
      }),
    );
    if (options.properties) await host.properties();
    return host;
  }

  start(setup: Setup): AgentSite {
    return new AgentSite(this.#subject, setup, setup.data && new Records(setup.data, this.#datasets[0]?.records[0]));
  }

  tryAlone(operations: readonly Operation[]): Promise<Results> {
    return this.#subject.tryAlone(operations);
  }

  properties(): Promise<Property[]> {
    return (this.#properties ??= this.#findProperties());
  }

  async datasets(): Promise<Dataset[]> {
    return this.#datasets;
  }

  /** Only a new process clears static fields, and that costs as much as a thousand requests. */
  async reset(): Promise<void> {
    const { agent, instance, stopped } = this.#subject;
    if (stopped) return;
    await (instance.hasStatics ? agent.restart() : agent.request({ do: "forget" }));
  }

  twin(): Promise<{ name: string; host: Host } | undefined> {
    return (this.#twin ??= this.#startTwin());
  }

  async close(): Promise<void> {
    if (!this.#isTwin) await this.#subject.agent.close();
  }

  protected keepsOwnData(): boolean {
    return !this.#options.data && this.#subject.instance.hasOwnData;
  }

  async #startTwin(): Promise<{ name: string; host: Host } | undefined> {
    const { facts, stopped } = this.#subject;
    if (facts.twin === null || stopped) return undefined;
    try {
      const host = new DotnetHost(
        await this.#subject.loadTwin(),
        { data: this.#options.data },
        this.#seed,
        this.description,
      );
      host.#isTwin = true;
      host.#datasets = this.#datasets;
      return (await host.#faultOnOpening(await host.usualSetup())) ? undefined : { name: facts.twin, host };
    } catch (error) {
      // The markup uses something that only the user's class has.
      if (error instanceof CannotCheckError || error instanceof UsageError) return undefined;
      throw error;
    }
  }

  async #findProperties(): Promise<Property[]> {
    const site = this.start(await this.usualSetup());
    const given = givenProperties(this.#options, this.description);
    site.operations = [
      { do: "properties", path: [], as: "" },
      ...[...given.keys()].map((name): Operation => ({ do: "get", path: [name], as: name })),
    ];
    await this.#subject.survive(() => faultOnOpening(site));
    const results = site.seen?.results ?? {};
    const required = this.#subject.supplies?.values ?? {};
    const found = ((results[""]?.value ?? []) as Property[]).filter(({ name }) => !(name in required));
    return withGiven(found, given, results, this.#seed);
  }

  async #findDatasets(): Promise<void> {
    const { keys, members, kinds } = this.description;
    if (this.#options.data) {
      this.#datasets = givenDatasets(this.#options.data as FieldValues[], keys);
      return;
    }
    const compositeKeys = keys.length === 0 && members.includes("dataKeyNames") && !kinds.includes("list");
    const generate = (fields: ReadonlyMap<string, FieldType>): void => {
      this.#datasets = datasetsFor({ fields, keys, compositeKeys }, this.#seed);
    };
    // The laws need records even if probing stops the host.
    generate(new Map());
    const fields = await discoverFields({ crashesWith: (data) => this.crashesWith({ data }) }, keys);
    // A control that casts its records to DataRowView cannot be probed, but its complaints name the fields.
    for (let attempt = 0; attempt < MAX_MISSING_COLUMNS; attempt++) {
      generate(fields);
      const fault = await this.#faultOnOpening({ data: this.#datasets[0] });
      const missing = MISSING_COLUMN.exec(fault?.message ?? "")
        ?.slice(1)
        .find(Boolean);
      if (missing === undefined || fields.has(missing)) return;
      fields.set(missing, guessFieldType(missing));
    }
  }

  #faultOnOpening(setup: Setup): Promise<Fault | undefined> {
    return faultOnOpening(this.start(setup));
  }
}

async function faultOnOpening(site: AgentSite): Promise<Fault | undefined> {
  try {
    await site.newVisitor().send({ method: "GET", url: PAGE_URL, fields: [] });
    return undefined;
  } catch (error) {
    if (error instanceof ControlError) return error.fault;
    if (error instanceof ServerError || error instanceof NotSentError) return { message: error.message, frames: [] };
    throw error;
  }
}

function describe({ facts, instance }: Subject): Description {
  const { name, kinds, members, ownMembers, takesData, lacksDataBound } = facts;
  // Nothing public makes a control discard its children.
  const touching = deviationsIn("children").filter((deviation) => deviation !== "children-rebuilt");
  return {
    name,
    kinds: instance.hasParts ? [...kinds, "has-parts"] : kinds,
    members,
    ownMembers,
    takesData,
    lacksDataBound,
    keys: instance.keys,
    deviations: [
      ...(instance.forcesChildren ? touching : []),
      ...deviationsIn("joining"),
      ...deviationsIn("properties"),
      ...(kinds.includes("data-bound") ? deviationsIn("binding") : []),
      ...deviationsIn("siblings"),
    ],
    conventions: CONVENTIONS,
  };
}
