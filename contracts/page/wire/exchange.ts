// Two ways to send one request. Neither follows a redirect.
import http from "node:http";
import https from "node:https";
import { pipeline, type Transform } from "node:stream";
import zlib from "node:zlib";

/** The global `fetch` is one, and so is a handler from `createHandler`. */
export type Fetch = (request: Request) => Promise<Response>;

export interface Outgoing {
  readonly url: URL;
  readonly method: string;
  readonly headers: Readonly<Record<string, string>>;
  readonly body: Uint8Array | undefined;
}

export interface Incoming {
  readonly status: number;
  readonly cookies: readonly string[];
  header(name: string): string | undefined;
  /** Decompressed. */
  body(): AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}

export interface Pending {
  readonly incoming: Promise<Incoming>;
  /** Drops the request, or the rest of its reply. */
  cancel(): void;
}

export type Exchange = (outgoing: Outgoing) => Pending;

export function throughFetch(fetch: Fetch): Exchange {
  return ({ url, method, headers, body }) => {
    const abort = new AbortController();
    const send = async (): Promise<Incoming> => {
      const response = await fetch(
        new Request(url, {
          method,
          headers,
          body: body ? new Uint8Array(body) : null,
          signal: abort.signal,
          redirect: "manual",
        }),
      );
      const header = (name: string): string | undefined => response.headers.get(name) ?? undefined;
      return {
        status: response.status,
        cookies: response.headers.getSetCookie(),
        header,
        body: () => response.body ?? [],
      };
    };
    return { incoming: send(), cancel: () => abort.abort() };
  };
}

/** Connections that are kept alive between requests. Idle ones do not hold the process open. */
export class Sockets {
  readonly #agents = { http: new http.Agent({ keepAlive: true }), https: new https.Agent({ keepAlive: true }) };

  /** A check takes about half the processor time with Node's own client that it does with `fetch`. */
  readonly exchange: Exchange = (outgoing) =>
    throughAgent(outgoing.url.protocol === "https:" ? this.#agents.https : this.#agents.http, outgoing);

  close(): void {
    for (const agent of Object.values(this.#agents)) agent.destroy();
  }
}

function throughAgent(agent: http.Agent, { url, method, headers, body }: Outgoing): Pending {
  const client = url.protocol === "https:" ? https : http;
  let request: http.ClientRequest;
  let isSettled = false;
  const incoming = new Promise<Incoming>((resolve, reject) => {
    const send = (): void => {
      request = client.request(
        url,
        { method, agent, headers: { "accept-encoding": "gzip, deflate, br", ...headers } },
        (response) => {
          isSettled = true;
          const header = (name: string): string | undefined => response.headers[name]?.toString();
          resolve({
            status: response.statusCode ?? 0,
            cookies: response.headers["set-cookie"] ?? [],
            header,
            body: () => decompressed(response),
          });
        },
      );
      // A server may close an idle connection just as it is used again. Browsers try again too.
      request.on("error", (error: NodeJS.ErrnoException) =>
        !isSettled && request.reusedSocket && error.code === "ECONNRESET" ? send() : reject(error),
      );
      request.end(body);
    };
    send();
  });
  return { incoming, cancel: () => void ((isSettled = true), request?.destroy()) };
}

function decompressed(response: http.IncomingMessage): AsyncIterable<Uint8Array> {
  const encoding = response.headers["content-encoding"]?.trim().toLowerCase() ?? "";
  return /^(?:(?:x-)?gzip|deflate|br)$/.test(encoding) ? inflated(response, encoding) : response;
}

async function* inflated(response: http.IncomingMessage, encoding: string): AsyncIterable<Uint8Array> {
  const chunks: AsyncIterableIterator<Buffer> = response[Symbol.asyncIterator]();
  const first = await chunks.next();
  if (first.done) return;
  // A page that ends its response early leaves a compressing filter unfinished, and browsers accept that.
  const lenient = { finishFlush: zlib.constants.Z_SYNC_FLUSH };
  // IIS and .NET's DeflateStream send "deflate" without the zlib header.
  const isRaw = encoding === "deflate" && ((first.value[0] ?? 0) & 0x0f) !== 8;
  const decoder: Transform =
    encoding === "br"
      ? zlib.createBrotliDecompress()
      : isRaw
        ? zlib.createInflateRaw(lenient)
        : zlib.createUnzip(lenient);
  decoder.write(first.value);
  yield* pipeline(chunks, decoder, () => undefined);
}
