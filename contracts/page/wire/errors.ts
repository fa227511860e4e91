/** The reasons that say something about the server or the run, and not about the subject. */
export type CannotCheckReason =
  /** A reply came too late, or too few came in the time allowed. */
  | "too-slow"
  /** The page opened at first, and stopped opening during the check. */
  | "cut-short"
  | "unreachable"
  | "sign-in-failed";

/** The subject could not be checked at all, which says nothing about its laws. */
export class CannotCheckError extends Error {
  override readonly name: string = "CannotCheckError";
  /** It has none if the subject itself is in the way, as a page without a form is. */
  readonly reason: CannotCheckReason | undefined;

  constructor(message?: string, options?: ErrorOptions & { readonly reason?: CannotCheckReason | undefined }) {
    super(message, options);
    this.reason = options?.reason;
  }
}

/**
 * The server answered a request with an error. The message has the exception's type and text, if the reply gave them.
 */
export class ServerError extends Error {
  override readonly name: string = "ServerError";
  readonly status: number;
  /**
   * A refusal, such as request validation, is the server protecting itself. A malformed partial reply cannot be
   * applied.
   */
  readonly kind: "crash" | "refusal" | "malformed";
  /** The exception's stack trace, if the error page gave it. The innermost frame comes first. */
  readonly frames: readonly string[];

  constructor(
    message: string,
    status: number,
    kind: ServerError["kind"] = "crash",
    options?: ErrorOptions & { readonly frames?: readonly string[] },
  ) {
    super(message, options);
    this.frames = options?.frames ?? [];
    this.status = status;
    this.kind = kind;
  }
}

/** A request would have gone where the client must not or cannot go. */
export class NotSentError extends Error {
  override readonly name: string = "NotSentError";
}

export class LeftOriginError extends NotSentError {
  override readonly name: string = "LeftOriginError";
  readonly address: string;

  constructor(url: { readonly origin: string; readonly protocol: string; readonly href: string }) {
    super(`The page leads to ${url.origin === "null" ? url.protocol : url.origin}, which is another origin.`);
    this.address = url.href;
  }
}

/** In a browser, the page asked for something that the rules for writes do not allow. The message is the reason. */
export class HeldBackError extends NotSentError {
  override readonly name: string = "HeldBackError";
}

/** In a browser, a visitor could not have taken the step just then. The message is the reason. */
export class OutOfReachError extends NotSentError {
  override readonly name: string = "OutOfReachError";
}

/** In a browser, the page's own script failed. It ends a sequence as a server's error does. */
export class ScriptError extends ServerError {
  override readonly name: string = "ScriptError";
  /** False if the page had been denied a script or a request, which may be the cause. */
  readonly isPagesOwn: boolean;

  constructor(message: string, isPagesOwn: boolean) {
    super(message, 200);
    this.isPagesOwn = isPagesOwn;
  }
}
