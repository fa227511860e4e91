import type { Submission, Transport } from "../../page/wire/transport.js";
import type { DataStore } from "../data/store.js";
import { ControlError, type Fault } from "../fault.js";
import type { Site } from "../host.js";
import type { Observation } from "../observation.js";
import type { Operation } from "../operations.js";
import { hasTwoInstances, type Setup } from "../setup.js";
import type { Message } from "./messages.js";
import type { Records } from "./records.js";
import { resourceAt } from "./resources.js";
import { type AgentObservation, Seen } from "./seen.js";
import type { Subject } from "./subject.js";
import { AgentTransport, type HttpReply } from "./transport.js";

/** The element around the instance under test and its partners, which stand outside its own region. */
const SUBJECT_GROUP = "subjectGroup";

/** The agent keeps nothing of a site but its sessions, so the setup travels with each request. */
export class AgentSite implements Site {
  readonly region: string;
  readonly store: DataStore | undefined;
  operations: readonly Operation[] = [];
  seen: Observation | undefined;
  readonly #subject: Subject;
  readonly #setup: Message;
  readonly #records: Records | undefined;

  constructor(subject: Subject, setup: Setup, records: Records | undefined) {
    this.region = hasTwoInstances(setup.hosting) || subject.supplies?.container ? SUBJECT_GROUP : "";
    this.store = records?.store;
    this.#subject = subject;
    this.#setup = { ...setup, data: records?.shape };
    this.#records = records;
  }

  newVisitor(): Transport {
    return new AgentTransport(
      (request, submission) => this.#serve(request, submission),
      (url) => resourceAt(url, this.#subject.agent),
    );
  }

  async #serve(request: Message, submission: Submission): Promise<HttpReply> {
    this.seen = undefined;
    const reply = await this.#subject.serve<HttpReply & AgentObservation & { fault?: Fault }>(
      { ...request, setup: this.#setup, operations: this.operations },
      (question) => this.#records?.answer(question),
    );
    this.seen = new Seen(reply, this.#subject.inUsersTerms(reply.results), submission);
    if (reply.fault) throw new ControlError(this.#subject.agent.inUsersTerms(reply.fault));
    return reply;
  }
}
