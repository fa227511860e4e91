/** The subject could not be checked at all, which says nothing about its laws. */
export class CannotCheckError extends Error {
  override readonly name: string = "CannotCheckError";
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
