import type { Host } from "../../hosts/host.js";
import { isWrite } from "../../page/actions/intent.js";
import { actionsOutOfReach, type Barrier } from "../../page/actions/out-of-reach.js";
import { waysToPost } from "../../page/actions/ways-to-post.js";
import type { Action, Field } from "../../page/dom/model.js";
import { leadsElsewhere } from "../../page/dom/read-actions.js";
import type { PageDocument } from "../../page/dom/read-document.js";
import type { View } from "../../page/dom/view.js";
import { complaintsIn } from "../../page/forms/complaints.js";
import type { Check } from "../../page/forms/validation.js";
import { withoutNumbers } from "../../page/identity/families.js";
import { Frame } from "./frame.js";
import { Intents, isNamedBy } from "./intents.js";
import { type PermissionOptions, Permissions } from "./permissions.js";
import { kindOf, STEP_KINDS, type StepKind } from "./steps.js";
import { ValidationLog } from "./validation-log.js";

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

const titleOf = ({ role, label, name, node }: Action | Field): string =>
  `${role} "${label || name || `<${node.name}>`}"`;
/** Labels that differ only in their numbers are one action. */
const nameOf = (item: Action | Field): string => withoutNumbers(titleOf(item));
const usedAs = (item: Action | Field): string => (item.kind === "action" ? nameOf(item) : item.name);
const MAX_REMEMBERED = 200;

interface Context {
  readonly host: Host;
  readonly options: PermissionOptions & { readonly ignore?: readonly string[]; readonly browser?: boolean };
  readonly intents: Intents;
  readonly permissions: Permissions;
}

/** What was done, against what could have been. */
export class Coverage {
  /** Where opening the page first led. */
  landing: string | undefined;
  hasWritten = false;
  readonly validation: ValidationLog;
  /** The file inputs that were shown. The kit leaves them empty. */
  readonly fileInputs = new Set<string>();
  readonly #kinds: Set<StepKind>;
  readonly #answers = new Set<"redirect" | "page">();
  readonly #used = new Set<string>();
  readonly #taken: Set<string>;
  readonly #offered: Map<string, Offer>;
  readonly #firstUses = new WeakSet<Frame>();
  readonly #seen = new WeakSet<View | PageDocument>();
  readonly #run: Context;
  #listsOffers = true;

  /** A browser's run adds to what the client's has been offered and has taken. */
  constructor(run: Context, client?: Coverage) {
    this.validation = client?.validation ?? new ValidationLog();
    this.#kinds = client ? client.#kinds : new Set();
    this.#taken = client ? client.#taken : new Set();
    this.#offered = client ? client.#offered : new Map();
    this.#run = run;
  }

  /** Laws give a control labels of their own making, which are not what it offers. */
  stopListingOffers(): void {
    this.#listsOffers = false;
  }

  record(frame: Frame, before: Frame | undefined, cameByGet: boolean): void {
    const { step, item, sent, screen } = frame;
    this.landing ??= screen.url;
    if (step) this.#kinds.add(kindOf(step));
    if (!item) return;
    if (sent === "full" || sent === "partial") this.#answers.add(sent === "full" && cameByGet ? "redirect" : "page");
    const used = usedAs(item);
    if (!this.#used.has(used) && this.#used.size < 10 * MAX_REMEMBERED) {
      this.#used.add(used);
      this.#firstUses.add(frame);
    }
    if (item.kind === "action" && before && wasStopped(item, before, frame)) return this.#hinder(item, "stopped");
    if (item.kind === "action" || sent !== "nothing") this.#take(item);
    const reachedServer = !screen.live || screen.live.madeRequest;
    if (item.kind === "action" && before && reachedServer && !this.#run.host.has.builtPage)
      this.validation.recordReply(nameOf(item), titleOf(item), item, before, frame);
  }

  /** Whether every action of a page has been taken, and none was ever answered with the page as it posted back. */
  get alwaysRedirects(): boolean {
    if (this.#run.host.has.builtPage || this.#answers.has("page") || !this.#answers.has("redirect")) return false;
    return this.notTaken.every(({ hindrance }) => hindrance === "spared");
  }

  /** The step gave no page: it crashed, was refused or led away. Its action has been taken all the same. */
  recordEnding(item: Action | Field, before: Frame, refusal: string | undefined): void {
    this.#take(item);
    if (this.#run.host.has.builtPage || item.kind !== "action") return;
    if (refusal === undefined) this.validation.recordReply(nameOf(item), titleOf(item), item, before, undefined);
    else this.validation.recordRefusal(nameOf(item), titleOf(item), refusal);
  }

  /** The browser did not send the click. */
  recordStop(action: Action, check: Check): void {
    this.validation.recordStop(nameOf(action), titleOf(action), check);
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
    if (!this.#listsOffers || this.#seen.has(view) || this.#offered.size >= MAX_REMEMBERED) return;
    this.#seen.add(view);
    const { host, options } = this.#run;
    for (const item of host.has.builtPage ? view.actions : waysToPost(view)) {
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
    const others = host.has.builtPage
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

  get stepsNotTaken(): StepKind[] {
    return STEP_KINDS.filter((kind) => !this.#kinds.has(kind));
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
    const refusal = item && hindrance !== "ignored" ? this.#run.permissions.whyNot(item) : undefined;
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
