import { RequestRefusedError } from "../../../controls/core/errors.js";
import type { Page } from "../../../controls/core/page.js";
import { PostData } from "../../../controls/core/post-data.js";
import type { PageObserver } from "../../../controls/core/request-context.js";
import { servePage } from "../../../controls/core/serve-page.js";
import { Session } from "../../../controls/core/session.js";
import { StateSigner } from "../../../controls/core/state-signer.js";
import { UsageError } from "../../define/outcomes.js";
import { LeftOriginError, ServerError } from "../../page/wire/errors.js";
import type { Reply, Submission, Transport } from "../../page/wire/transport.js";
import { ControlError } from "../fault.js";
import { faultOf } from "./faults.js";
import { RejectionWatch } from "./rejections.js";

/** Nothing is ever sent to this address. */
export const LOCAL_URL = "http://localhost/Page.aspx";

const localUrl = new URL(LOCAL_URL);
/**
 * A fixed key makes equal state give equal HTML, which is then read once. The limit is wide enough for very large
 * grids.
 */
export const signer: StateSigner = new StateSigner("the kit serves nobody but itself", 256 * 1024 * 1024);
const MAX_REDIRECTS = 10;

/** Builds the page for one request, and may watch it being served. */
export type PageSource = (isPostBack: boolean) => {
  readonly createPage: () => Page;
  readonly observer?: PageObserver;
  /** Runs once the reply is complete. */
  finish?(): void;
};

/** One visitor of a page that is served in this process, through the real serializer and signer but with no sockets. */
export class LocalTransport implements Transport {
  readonly #source: PageSource;
  readonly #rejections: RejectionWatch;
  #session: Session | undefined;

  constructor(source: PageSource, rejections: RejectionWatch = new RejectionWatch(Infinity)) {
    this.#rejections = rejections;
    this.#source = source;
  }

  expireSession(): void {
    this.#session = undefined;
  }

  async send(submission: Submission, redirects = 0): Promise<Reply> {
    const url = submission.url === LOCAL_URL ? localUrl : new URL(submission.url);
    if (url.origin !== localUrl.origin) throw new LeftOriginError(url);
    if (url.pathname !== localUrl.pathname) return { status: 200, url: url.href, type: "text/html", body: "" };
    const { createPage, observer, finish } = this.#source(submission.fields.length > 0);
    const request = {
      url,
      form: new PostData(submission.fields),
      isPartial: submission.partial === true,
      session: () => (this.#session ??= new Session()),
    };
    let reply;
    try {
      const { result, settled } = this.#rejections.watch(submission, () => {
        const served = servePage(createPage, request, signer, observer);
        finish?.();
        return served;
      });
      if (settled) await settled;
      reply = result;
    } catch (error) {
      if (error instanceof UsageError) throw error;
      throw new ControlError(faultOf(error), error instanceof RequestRefusedError ? error.status : 500, {
        cause: error,
      });
    }
    if (reply.kind !== "redirect")
      return {
        status: 200,
        url: submission.url,
        type: reply.kind === "delta" ? "text/plain" : "text/html",
        body: reply.body,
      };
    if (redirects >= MAX_REDIRECTS) throw new ServerError("The page redirects to itself endlessly.", 500);
    const location = new URL(reply.location, url).href;
    const redirected: Submission = { method: "GET", url: location, fields: [] };
    if (!submission.partial) return { redirected, ...(await this.send(redirected, redirects + 1)) };
    return {
      status: 200,
      url: submission.url,
      type: "text/plain",
      body: `${location.length}|pageRedirect||${location}|`,
    };
  }
}
