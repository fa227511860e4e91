import type { DocumentCache } from "../page/dom/document-cache.js";
import type { Action, Field } from "../page/dom/model.js";
import type { Screen } from "../page/dom/screen.js";
import type { PageTab } from "../page/tab.js";
import type { Submission, Transport } from "../page/wire/transport.js";
import type { DataStore } from "./data/store.js";
import type { Dialect } from "./dialect.js";
import type { Observation } from "./observation.js";
import type { Operation } from "./operations.js";
import type { Setup } from "./setup.js";

/** What a host can give. The engine and the laws ask for these by name, and never which kind of host they have. */
export interface Abilities {
  /** A request takes a millisecond or so. A check can then repeat what it doubts, and needs no time limit. */
  readonly cheapRequests: boolean;
  /** Each sequence starts from the same data, which nobody else uses. So nothing has to be spared or put back. */
  readonly freshData: boolean;
  /** The kit built the page, and the subject is one part of it. Any other control on it could post back. */
  readonly builtPage: boolean;
  /** It does operations on the subject, and tells what happened inside each request. */
  readonly insideView: boolean;
}

/** A page on somebody's server can only be visited. */
export const OF_A_SERVER: Abilities = { cheapRequests: false, freshData: false, builtPage: false, insideView: false };

/** What serves the subject: a control in this process, a control on .NET, or a page on a server. */
export interface Host {
  readonly url: string;
  readonly has: Abilities;
  readonly allowsWrites: boolean;
  /** How many people the visitors sign in as. With 0, each is a stranger with a session of their own. */
  readonly identities: number;
  /** The part of their usual requests that the general laws get in a default run. Default: 1. */
  readonly effort?: number;
  readonly dialect: Dialect;
  /** The setups to explore, the usual one first. Throws `CannotCheckError` if there is no page to check. */
  setups(): Promise<Setup[]>;
  start(setup: Setup): Site;
  /** Removes what must not reach a report or a saved case. */
  redact(text: string): string;
  /** Forgets static state, where that can be done. The engine calls it before it confirms a failure. */
  reset?(): Promise<void>;
  /** The same hosting for the nearest stock class that the subject derives from. It is closed with this host. */
  twin?(): Promise<{ readonly name: string; readonly host: Host } | undefined>;
  /** Whether the subject is itself a stock class, so that whatever it does is convention. */
  readonly isStock?: boolean;
  /** Ends whatever the host started. */
  close?(): Promise<void>;
}

/** A server in its starting state, for one sequence. */
export interface Site {
  /** The id of the element that holds the subject, when the page holds more; otherwise "". */
  readonly region: string;
  /** The data behind the subject, if the kit supplies it. */
  readonly store?: DataStore | undefined;
  /** What to do to a control in each request from now on. The engine sets it before each step. */
  operations?: readonly Operation[];
  /** What happened inside the latest request, also one that failed, where that can be seen. */
  readonly seen?: Observation | undefined;
  newVisitor(): Transport;
}

/** What a page may do by itself. */
export interface ScriptRules {
  /** Why a request must not be sent. `item` is what the visitor has just acted on. */
  refusal(submission: Submission, screen: Screen, item: Action | Field | undefined): string | undefined;
  /** The answer to a question that acting on the item raises. */
  confirms(item: Action | Field): boolean;
}

/** A real browser. Its tabs stand in for the client's, in front of whichever host serves the subject. */
export interface ScriptEngine {
  newTab(transport: Transport, documents: DocumentCache, rules: ScriptRules): PageTab;
  /** What it has blocked or missed so far. */
  readonly warnings: readonly string[];
  /** Whether it has blocked a script. */
  readonly lacksScripts: boolean;
}
