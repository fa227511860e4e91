export type FormFields = readonly (readonly [name: string, value: string])[];

/** A request as the browser means it, before it is put into bytes. */
export interface Submission {
  readonly method: "GET" | "POST";
  readonly url: string;
  readonly fields: FormFields;
  /** The names of file inputs, which are sent empty. */
  readonly files?: readonly string[];
  readonly multipart?: boolean;
  /** Whether it asks for a partial update. */
  readonly partial?: boolean;
  /** The encoding of the page that it comes from. */
  readonly charset?: string;
  /** The address of the page that it comes from. */
  readonly referrer?: string | undefined;
  /** Set if a real browser made the request. It is sent as it is, and `fields` are only for judging it. */
  readonly asSent?: {
    readonly method: string;
    readonly headers: Readonly<Record<string, string>>;
    readonly body: Uint8Array | undefined;
  };
  /** Whether the reply is for the page's script or style, and no page to show. It is read whatever its type. */
  readonly isResource?: boolean;
  /** On every request for a real browser: the cookies that script has set since the last one. */
  readonly cookiesSet?: readonly string[];
}

export interface Reply {
  readonly status: number;
  /** Where the reply came from, after redirects. */
  readonly url: string;
  /** Without parameters, such as "text/html". */
  readonly type: string;
  readonly body: string;
  readonly charset?: string;
  /** Whether a browser would save the reply, or has nothing to show. Its body is not read. */
  readonly isDownload?: boolean;
  /** After a redirect, the request that this reply answers. It is what reloading sends. */
  readonly redirected?: Submission;
  /** The WWW-Authenticate header of a 401. */
  readonly challenge?: string | undefined;
  /** If the request was for a real browser: the body as it came, and the cookies that script may read. */
  readonly forBrowser?: {
    readonly bytes: Uint8Array;
    readonly contentType: string;
    readonly cookies: readonly string[];
  };
}

/** One visitor's connection to a server. It keeps their cookies, and follows redirects within the origin. */
export interface Transport {
  send(submission: Submission): Promise<Reply>;
  /** Forgets the session, as if it had timed out. */
  expireSession(): void;
}
