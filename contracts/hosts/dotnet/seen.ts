import type { Submission } from "../../page/wire/transport.js";
import type { Observation, RaisedEvent } from "../observation.js";
import type { Results } from "../operations.js";

type Note = readonly [phase: string, what: string];
type Raised = readonly [
  phase: string,
  name: string,
  type: string,
  uniqueID: string,
  isSubject: boolean,
  hasViewState: boolean,
  handlers: readonly string[],
  args: unknown,
];

/** What the agent adds to each reply. */
export interface AgentObservation {
  readonly log: readonly (Note | Raised)[];
  readonly reached?: string;
  readonly results?: Results;
}

/** Phases and events travel under the kit's names. */
const capitalized = (name: string): string => name.charAt(0).toUpperCase() + name.slice(1);

/** Most requests are never looked into, so each view of one is worked out on demand. */
export class Seen implements Observation {
  readonly results: Results;
  readonly #observed: AgentObservation;
  readonly #submission: Submission;

  constructor(observed: AgentObservation, results: Results, submission: Submission) {
    this.results = results;
    this.#observed = observed;
    this.#submission = submission;
  }

  get events(): RaisedEvent[] {
    return this.#observed.log
      .filter((entry): entry is Raised => entry.length > 2)
      .map(([phase, name, type, uniqueID, isSubject, hasViewState, handlers, args]) => {
        const during = phase === "changeEvents" || phase === "postBackEvent" ? phase : "other";
        return { name, during, type, uniqueID, isSubject, hasViewState, handlers, args };
      });
  }

  get cause(): Observation["cause"] {
    const { method, fields } = this.#submission;
    if (method === "GET") return undefined;
    const { reached } = this.#observed;
    return { target: fields.find(([name]) => name === "__EVENTTARGET")?.[1] || (reached ?? ""), reached };
  }

  get trace(): string[] {
    const byPhase = new Map<string, string[]>();
    for (const entry of this.#observed.log) {
      const [phase, name] = entry;
      const spelt = capitalized(name);
      const what = entry.length === 2 || entry[4] ? spelt : `"${entry[3].split("$").at(-1)}" raised ${spelt}`;
      const notes = byPhase.get(phase) ?? [];
      if (notes.at(-1) !== what) byPhase.set(phase, [...notes, what]);
    }
    return Array.from(byPhase, ([phase, notes]) => `${capitalized(phase)}: ${notes.join(", ")}`);
  }
}
