import type { Action, Field } from "../../page/dom/model.js";
import { leadsElsewhere } from "../../page/dom/read-actions.js";
import type { PageDocument } from "../../page/dom/read-document.js";
import type { Screen } from "../../page/dom/screen.js";
import type { Check } from "../../page/forms/validation.js";
import type { View } from "../../page/dom/view.js";
import { waysToPost } from "../../page/actions/ways-to-post.js";
import { complaintsIn } from "../../page/forms/complaints.js";
import { isWrite } from "../../page/actions/intent.js";
import { actionsOutOfReach, type Barrier } from "../../page/actions/out-of-reach.js";
import { Gates } from "./validation-log.js";
import { Crash, OutOfTime, Refused } from "./inconclusive.js";
import { isNamedBy } from "./intents.js";
import type { Run } from "./run.js";
import { kindOf, STEP_KINDS, type StepKind } from "./steps.js";
import type { Frame } from "./visit.js";

/** A symbol, since it is for a run over many pages to give, and not for users. */
export const WATCH = Symbol("watch");

export interface MayBeWatched {
  /** Takes each page that a visitor is shown, before anything is done there. It may throw, to end the check. */
  readonly [WATCH]?: (screen: Screen) => void;
}

/** Why an action was not taken. The user's settings are "held back"; "spared" is the kit's own care. */
export type Hindrance = Barrier | "held back" | "spared" | "validators" | "stopped" | "not reached";

export interface Offer {
  /** As it was first seen, so that a secret in it can still be recognised. */
  readonly title: string;
  readonly hindrance: Hindrance;
  readonly reason: string;
  /** Whether the kit could have taken it, had it been allowed to. */
  readonly isWithinReach: boolean;
}

const REASONS = {
  script: "it needs a script engine",
  hidden: "it is hidden until script shows it",
  stopped: "the page's script stopped it",
  ignored: "it is in a region to ignore",
  validators: "the page's validators stopped it",
  "not reached": "no sequence reached it",
} as const satisfies Partial<Record<Hindrance, string>>;

/** Labels that differ only in their numbers are one action. */
const withoutNumbers = (text: string): string => text.replace(/\d+/g, "#");
const titleOf = ({ role, label, name, node }: Action | Field): string =>
  `${role} "${label || name || `<${node.name}>`}"`;
const nameOf = (item: Action | Field): string => withoutNumbers(titleOf(item));
const usedAs = (item: Action | Field): string => (item.kind === "action" ? nameOf(item) : item.name);
const MAX_REMEMBERED = 200;
const MAX_CRASHES = 10;

/** What was done, against what could have been. */
export class Coverage {
  /** Turned off once a control has been explored, since laws then give it labels of their own making. */
  listsOffers = true;
  /** Where opening the page first led. */
  landing: string | undefined;
  hasWritten = false;
  readonly gates: Gates;
  /** The first crash of a page with each message. */
  readonly crashes = new Map<string, Crash>();
  /** The file inputs that were shown. The kit leaves them empty. */
  readonly fileInputs = new Set<string>();
  readonly #kinds: Set<StepKind>;
  readonly #answers = new Set<"redirect" | "page">();
  readonly #used = new Set<string>();
  readonly #taken: Set<string>;
  readonly #offered: Map<string, Offer>;
  readonly #firstUses = new WeakSet<Frame>();
  readonly #seen = new WeakSet<View | PageDocument>();
  readonly #run: Run;
  readonly #refusal: (item: Action | Field) => string | undefined;

  /** A browser's run adds to what the client's has been offered and has taken. */
  constructor(run: Run, refusal: (item: Action | Field) => string | undefined, client?: Coverage) {
    this.gates = client?.gates ?? new Gates();
    this.#kinds = client ? client.#kinds : new Set();
    this.#taken = client ? client.#taken : new Set();
    this.#offered = client ? client.#offered : new Map();
    this.#run = run;
    this.#refusal = refusal;
  }

  record(frame: Frame, before: Frame | undefined): void {
    const { step, item, sent, screen } = frame;
    this.landing ??= screen.url;
    this.#run.options[WATCH]?.(screen);
    if (step) this.#kinds.add(kindOf(step));
    if (!item) return;
    const used = usedAs(item);
    if (!this.#used.has(used) && this.#used.size < 10 * MAX_REMEMBERED) {
      this.#used.add(used);
      this.#firstUses.add(frame);
    }
    if (item.kind === "action" && before && wasStopped(item, before, frame)) return this.#hinder(item, "stopped");
    if (item.kind === "action" || sent !== "nothing") this.#take(item);
    const reachedServer = !screen.live || screen.live.madeRequest;
    if (item.kind === "action" && before && reachedServer && !this.#run.host.isControl)
      this.gates.recordReply(nameOf(item), titleOf(item), item, before, frame);
  }

  /** For a postback that the page itself offers. */
  recordAnswer(wasRedirect: boolean): void {
    this.#answers.add(wasRedirect ? "redirect" : "page");
  }

  /** Whether every action of a page has been taken, and none was ever answered with the page as it posted back. */
  get alwaysRedirects(): boolean {
    if (this.#run.host.isControl || this.#answers.has("page") || !this.#answers.has("redirect")) return false;
    return this.notTaken.every(({ hindrance }) => hindrance === "spared");
  }

  /** The step gave no page: it crashed, was refused or led away. Its action has been taken all the same. */
  recordEnding(item: Action | Field | undefined, before: Frame, ending: unknown): void {
    if (ending instanceof OutOfTime) return;
    if (item) this.#take(item);
    if (this.#run.host.isControl) return;
    if (item?.kind === "action") {
      if (ending instanceof Refused) this.gates.recordRefusal(nameOf(item), titleOf(item), ending.message);
      else this.gates.recordReply(nameOf(item), titleOf(item), item, before, undefined);
    }
    if (!(ending instanceof Crash)) return;
    const { message } = ending.error;
    const isTelling = !ending.visit.steps.some((step) => step.do === "expire-session");
    if (isTelling && !this.crashes.has(message) && this.crashes.size < MAX_CRASHES) this.crashes.set(message, ending);
  }

  /** The browser did not send the click. */
  recordStop(action: Action, check: Check): void {
    this.gates.recordStop(nameOf(action), titleOf(action), check);
    this.#hinder(action, "validators");
  }

  /** Taking the item has shown that it is not allowed. */
  recordHeldBack(item: Action | Field): void {
    this.#offered.set(nameOf(item), this.#offerOf(titleOf(item), "not reached", item));
  }

  hasUsed(item: Action | Field): boolean {
    return this.#used.has(usedAs(item));
  }

  recordOffers({ view, screen: { document } }: Frame): void {
    if (!this.listsOffers || this.#seen.has(view) || this.#offered.size >= MAX_REMEMBERED) return;
    this.#seen.add(view);
    const { host, options } = this.#run;
    for (const item of host.isControl ? view.actions : waysToPost(view)) {
      if (item.kind === "action" && item.byScript && leadsElsewhere(item.node)) continue;
      // What was hidden on one page may be shown on the next.
      if (!this.#offered.get(nameOf(item))?.isWithinReach)
        this.#offered.set(nameOf(item), this.#offerOf(titleOf(item), "not reached", item));
    }
    for (const field of view.fields)
      if (field.role === "file input" && !field.disabled && this.fileInputs.size < MAX_REMEMBERED)
        this.fileInputs.add(titleOf(field));
    if (this.#seen.has(document)) return;
    this.#seen.add(document);
    const others = host.isControl
      ? document.scriptOnly.map((label) => ({ title: `"${label}"`, barrier: "script" as const, action: undefined }))
      : actionsOutOfReach(document, options.ignore);
    for (const { title, barrier, action } of others) {
      const name = withoutNumbers(title);
      if (!this.#offered.has(name)) this.#offered.set(name, this.#offerOf(title, barrier, action));
    }
  }

  /** Whether the frame's action or field had never been used before. */
  isFirstUse(frame: Frame): boolean {
    return this.#firstUses.has(frame);
  }

  get offered(): number {
    return this.#offers.length;
  }

  get notTaken(): Offer[] {
    return this.#offers.filter(([name]) => !this.#taken.has(name)).map(([, offer]) => offer);
  }

  unreached(): string[] {
    return [
      ...STEP_KINDS.filter((kind) => !this.#kinds.has(kind)).map((kind) => `${kind} steps: none came up`),
      ...this.notTaken.map(({ title, reason }) => `${title}: ${reason}`),
    ];
  }

  /** What the client knew only as a label is left out, once a browser has seen what it is. */
  get #offers(): [string, Offer][] {
    const isKnownBetter = (name: string): boolean =>
      this.#offered.has(`link ${name}`) || this.#offered.has(`button ${name}`);
    return [...this.#offered].filter(([name]) => !this.#run.options.browser || !isKnownBetter(name));
  }

  #hinder(action: Action, hindrance: "validators" | "stopped"): void {
    if (this.#offered.has(nameOf(action))) this.#offered.set(nameOf(action), this.#offerOf(titleOf(action), hindrance));
  }

  #take(item: Action | Field): void {
    this.hasWritten ||= isWrite(this.#run.intents.of(item));
    if (this.#offered.has(nameOf(item))) this.#taken.add(nameOf(item));
  }

  #offerOf(title: string, given: keyof typeof REASONS, item?: Action | Field): Offer {
    const hindrance = given === "script" && this.#run.options.browser ? "hidden" : given;
    const isWithinReach = hindrance !== "script" && hindrance !== "hidden";
    const offer = { title, hindrance, reason: REASONS[hindrance], isWithinReach };
    const refusal = item && hindrance !== "ignored" ? this.#refusal(item) : undefined;
    if (!item || refusal === undefined) return offer;
    if (this.#run.intents.of(item) === "signs out") return { ...offer, hindrance: "spared", reason: refusal };
    // To allow writes would not bring a hidden button within reach.
    const isSettled = isWithinReach || isNamedBy(this.#run.options.avoid, item);
    return isSettled ? { ...offer, hindrance: "held back", reason: refusal } : offer;
  }
}

/** In a browser, a click that promised a postback, and that brought nothing but a complaint, if that. */
function wasStopped(action: Action, before: Frame, after: Frame): boolean {
  if (action.byScript || after.screen.live?.madeRequest !== false) return false;
  return before.view.signature === after.view.signature || complaintsIn(before, after).length > 0;
}
