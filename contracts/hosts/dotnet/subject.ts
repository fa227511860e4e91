import type { Kind } from "../description.js";
import { HostStopped } from "../fault.js";
import type { Operation, Results } from "../operations.js";
import type { Answerer } from "./agent-process.js";
import type { Agent } from "./agent.js";
import type { Built } from "./compiled-markup.js";
import type { Message } from "./messages.js";

/** What the page gives the control unasked. Classes are named with their assemblies. */
export interface Supplies {
  readonly scriptManager: string | null;
  readonly target: string | null;
  /** The properties that get a further control to refer to. */
  readonly partners: readonly string[];
  readonly templates: boolean;
  /** Made-up values of the properties that the control cannot do without. */
  readonly values: Readonly<Record<string, unknown>>;
  /** The class that it must stand inside. */
  readonly container?: string;
}

/** What the agent knows without running the control's code. */
export interface ClassFacts {
  readonly name: string;
  readonly kinds: readonly Kind[];
  readonly members: readonly string[];
  readonly ownMembers: readonly string[];
  readonly spellings: readonly string[];
  readonly takesData: boolean;
  readonly lacksDataBound: boolean;
  readonly isStock: boolean;
  readonly twin: string | null;
  readonly built: Built;
  readonly choices: {
    readonly scriptManagers: readonly (string | null)[];
    readonly targets: readonly (string | null)[];
    readonly hasTemplates: boolean;
  };
}

interface InstanceFacts {
  readonly keys: readonly string[];
  readonly hasOwnData: boolean;
  readonly hasParts: boolean;
  readonly forcesChildren: boolean;
  readonly hasStatics: boolean;
}

const NEVER_BUILT = { keys: [], hasOwnData: false, hasParts: false, forcesChildren: false, hasStatics: true };
const NO_RESULTS = {};
const [OWN, TWIN] = [0, 1];

/** A class that the agent has loaded: the user's control, or its twin. */
export class Subject {
  readonly agent: Agent;
  readonly facts: ClassFacts;
  instance: InstanceFacts = NEVER_BUILT;
  /** Set if it stopped the host before any law ran. Each law then meets that at once, without waiting for it again. */
  stopped: HostStopped | undefined;
  supplies: Supplies | undefined;
  readonly #number: number;

  private constructor(agent: Agent, number: number, facts: ClassFacts) {
    this.agent = agent;
    this.facts = facts;
    this.#number = number;
  }

  static load(agent: Agent, declaration: Message): Promise<Subject> {
    return Subject.#loadAs(OWN, agent, declaration);
  }

  /** It shares the process, whose code is warm by now. */
  async loadTwin(): Promise<Subject> {
    const twin = await Subject.#loadAs(TWIN, this.agent, { twinOf: OWN });
    if (this.supplies) await twin.supply(this.supplies);
    return twin;
  }

  static async #loadAs(subject: number, agent: Agent, declaration: Message): Promise<Subject> {
    const facts = await agent.prepare<ClassFacts>(`load ${subject}`, { ...declaration, do: "load", subject });
    const loaded = new Subject(agent, subject, facts);
    await loaded.survive(async () => (loaded.instance = await agent.request({ do: "inspect", subject })));
    return loaded;
  }

  /** Does work of the host's own, and leaves it to the laws to report a control that stops the host meanwhile. */
  async survive<Value>(work: () => Promise<Value>): Promise<Value | undefined> {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof HostStopped)) throw error;
      this.stopped = error;
      return undefined;
    }
  }

  async supply(supplies: Supplies): Promise<void> {
    await this.agent.prepare(`supply ${this.#number}`, { do: "supply", subject: this.#number, supplies });
    this.supplies = supplies;
  }

  /** The further supplies that the control's exception suggests. */
  async remediesFor(complaint: string): Promise<Partial<Supplies>[]> {
    const request = { do: "remedy", subject: this.#number, complaint };
    return (await this.agent.request<{ remedies: Partial<Supplies>[] }>(request)).remedies;
  }

  serve<Reply>(request: Message, answer: Answerer): Promise<Reply> {
    if (this.stopped) return Promise.reject(this.stopped);
    return this.agent.request({ do: "serve", subject: this.#number, ...request }, answer);
  }

  async tryAlone(operations: readonly Operation[]): Promise<Results> {
    if (this.stopped) throw this.stopped;
    const request = { do: "try-alone", subject: this.#number, operations };
    return this.inUsersTerms((await this.agent.request<{ results: Results }>(request)).results);
  }

  inUsersTerms(results: Results | undefined): Results {
    if (!results) return NO_RESULTS;
    const entries = Object.entries(results);
    return Object.fromEntries(
      entries.map(([name, one]) => [name, one?.threw ? { threw: this.agent.inUsersTerms(one.threw) } : one]),
    );
  }
}
