import { resolveAddress } from "./wire/address.js";
import { applyDelta, parseDelta } from "./wire/delta.js";
import type { DocumentCache } from "./dom/document-cache.js";
import { partialErrorFrom, refuseErrorPage, serverErrorFrom } from "./wire/error-page.js";
import type { Action, Field, FieldValue } from "./dom/model.js";
import { refuseQuietError } from "./wire/quiet-errors.js";
import { sameFieldValue, type Screen, screenOf, valueOf, withHidden, withInput } from "./dom/screen.js";
import { type Cause, submissionFor } from "./wire/submission.js";
import type { Reply, Submission, Transport } from "./wire/transport.js";
import { idleCause } from "./actions/ways-to-post.js";

/** How a step changed the page through the server, if it did. A download does not. "script" is no postback. */
export type Sent = "nothing" | "full" | "partial" | "script";

/** A tab of the client, or of a real browser. `Tab` says what each member does. */
export interface PageTab {
  readonly transport: Transport;
  readonly screen: Screen;
  readonly canGoBack: boolean;
  readonly cameByGet: boolean;
  open(url: string): Promise<Sent>;
  idle(): Promise<Sent>;
  submit(): Promise<Sent>;
  click(action: Action, allowPartial?: boolean): Promise<Sent>;
  /** For a tab that runs the validators itself: sends what the click would, as a visitor without script can. */
  clickWithoutScript?(action: Action): Promise<Sent>;
  /** Has the page's own script post back for this event target. */
  postBackFor?(target: string, allowPartial: boolean): Promise<Sent>;
  enter(field: Field, value: FieldValue, allowPartial?: boolean): Promise<Sent>;
  enterOnly(field: Field, value: FieldValue): Promise<Sent>;
  back(): void | Promise<void>;
  refresh(): Promise<Sent>;
  duplicate(): Tab;
  /** A JPEG of the page, in base64, with the item outlined. */
  screenshot?(marked?: Action | Field): Promise<string>;
}

interface Visit {
  readonly submission: Submission;
  readonly screen: Screen;
}

/** One browser tab. When the server answers with an error, the method throws and the tab stays where it was. */
export class Tab implements PageTab {
  readonly transport: Transport;
  readonly #documents: DocumentCache;
  readonly #history: Visit[] = [];
  #screen: Screen | undefined;

  constructor(transport: Transport, documents: DocumentCache, screen?: Screen) {
    this.#screen = screen;
    this.transport = transport;
    this.#documents = documents;
  }

  get screen(): Screen {
    if (!this.#screen) throw new Error("The tab has not opened a page.");
    return this.#screen;
  }

  get canGoBack(): boolean {
    return this.#history.length > 1;
  }

  /** Whether the last full page came by a GET, as it does after a redirect. */
  get cameByGet(): boolean {
    return this.#history.at(-1)?.submission.method === "GET";
  }

  open(url: string): Promise<Sent> {
    return this.#send({ method: "GET", url, fields: [] });
  }

  idle(): Promise<Sent> {
    return this.#post(idleCause(this.screen), false);
  }

  /** Sends the form as a button without a name would. No event is raised, but the server runs its validators. */
  submit(): Promise<Sent> {
    return this.#post({}, false);
  }

  click(action: Action, allowPartial = true): Promise<Sent> {
    this.#screen = withHidden(this.screen, action.sets);
    return this.#post({ postBack: action.postBack, action, element: action.node }, allowPartial);
  }

  /** Changes a field, and posts back if the field does that by itself. */
  async enter(field: Field, value: FieldValue, allowPartial = true): Promise<Sent> {
    if (sameFieldValue(valueOf(this.screen, field), value)) return "nothing";
    this.#screen = withInput(this.screen, field, value);
    const touched =
      (field.role === "radio group" && Array.isArray(value) && field.choices[value[0] as number]) || field;
    return touched.postBack
      ? this.#post({ postBack: touched.postBack, element: touched.node }, allowPartial)
      : "nothing";
  }

  /** Changes a field whose own postback does not happen. */
  async enterOnly(field: Field, value: FieldValue): Promise<Sent> {
    this.#screen = withInput(this.screen, field, value);
    return "nothing";
  }

  /** Shows the previous page as it arrived, without asking the server. */
  back(): void {
    if (!this.canGoBack) throw new Error("The tab has no earlier page to go back to.");
    this.#history.pop();
    this.#screen = this.#history.at(-1)?.screen;
  }

  /** Sends the request that loaded this page again, a postback included. */
  async refresh(): Promise<Sent> {
    const current = this.#history.at(-1);
    if (!current) throw new Error("The tab has not opened a page.");
    const before = this.#history.length;
    await this.#send(current.submission);
    if (this.#history.length > before) this.#history.splice(before - 1, 1);
    return "full";
  }

  /** Another tab on the same screen, for asking the same thing twice. */
  duplicate(): Tab {
    return new Tab(this.transport, this.#documents, this.#screen);
  }

  async #post(cause: Cause, allowPartial: boolean): Promise<Sent> {
    return this.#send(submissionFor(this.screen, cause, allowPartial));
  }

  /** `asked` is the postback that led to this request, where a partial reply redirected it. */
  async #send(submission: Submission, asked = submission): Promise<Sent> {
    const reply = await this.transport.send(submission);
    if (reply.status >= 400) throw serverErrorFrom(reply.status, reply.body, submission);
    const { redirected } = reply;
    if (submission.partial && (!redirected || /^\d+\|/.test(reply.body))) return this.#applyPartial(reply, submission);
    if (this.#screen && reply.isDownload) return "nothing";
    const screen = screenOf(reply, this.#documents.read(reply.body));
    refuseQuietError(screen, asked);
    this.#screen = screen;
    this.#history.push({ screen, submission: redirected ?? submission });
    return "full";
  }

  async #applyPartial(reply: Reply, submission: Submission): Promise<Sent> {
    const entries = parseDelta(reply.body);
    const error = entries.find(({ type }) => type === "error");
    if (error) throw partialErrorFrom(Number(error.id) || 500, error.content, submission);
    const redirect = entries.find(({ type }) => type === "pageRedirect");
    if (redirect) {
      const url = resolveAddress(unescapeUrl(redirect.content), reply.url);
      refuseErrorPage(url, submission);
      return this.#send({ method: "GET", url, fields: [], referrer: this.screen.url }, submission);
    }
    this.#screen = applyDelta(this.screen, entries, this.#documents);
    return "partial";
  }
}

/** ASP.NET 4 percent-encodes the whole address of a redirect entry, and 3.5 does not. */
function unescapeUrl(url: string): string {
  try {
    return /[/?]/.test(url) ? url : decodeURIComponent(url);
  } catch {
    return url;
  }
}
