// The HTTP side. It is Node's, since .NET's listener needs an administrator on Windows, and would go with a restart.
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer, type IncomingMessage, type Server, type ServerResponse, STATUS_CODES } from "node:http";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";
import { obstaclePage } from "../../page/wire/build-errors.js";
import type { Addresses } from "./addresses.js";
import type { SiteReply, SiteRequest } from "./running-site.js";

const LOOPBACK = "127.0.0.1";
const MAX_HEADER_BYTES = 64 * 1024;
/** These describe the connection, which is this server's business. */
const OF_CONNECTION = /^(?:connection|keep-alive|content-length|transfer-encoding)$/i;
const HTML = ["Content-Type", "text/html; charset=utf-8"] as const;

interface ServedResponse {
  readonly status: number;
  readonly headers: readonly (readonly [string, string])[];
  readonly body: Buffer;
}

export class WebServer {
  readonly #addresses: Addresses;
  readonly #serve: (request: SiteRequest) => Promise<SiteReply>;
  // An idle connection is never closed, so that none is closed just as a request sets out on it.
  readonly #server: Server = createServer({ maxHeaderSize: MAX_HEADER_BYTES, keepAliveTimeout: 0 });

  constructor(addresses: Addresses, serve: (request: SiteRequest) => Promise<SiteReply>) {
    this.#addresses = addresses;
    this.#serve = serve;
    this.#server.on("request", (request, response) => {
      this.#answer(request)
        .then((answer) => send(answer, response))
        .catch(() => response.destroy());
    });
  }

  /** Gives the site's address. */
  async listen(): Promise<string> {
    await once(this.#server.listen(0, LOOPBACK), "listening");
    return `http://${LOOPBACK}:${this.#port}/`;
  }

  /** Starts the site, with a request for its home page as a visitor would. */
  start(): Promise<SiteReply> {
    const home = this.#addresses.destinationOf("/");
    const place = home.kind === "site" ? home : { path: "/", pathInfo: "" };
    const headers = { host: `${LOOPBACK}:${this.#port}`, "user-agent": "Mozilla/5.0", "accept-language": "en-US" };
    const request = { method: "GET", rawUrl: "/", query: "", headers, body: "", isFirst: true };
    return this.#serve({ ...request, ...place, serverName: LOOPBACK, port: this.#port });
  }

  async close(): Promise<void> {
    const closed = new Promise((resolve) => this.#server.close(resolve));
    this.#server.closeAllConnections();
    await closed;
  }

  get #port(): number {
    return (this.#server.address() as AddressInfo).port;
  }

  async #answer(request: IncomingMessage): Promise<ServedResponse> {
    const { url: rawUrl = "/", method = "GET" } = request;
    const [, path = "", search = ""] = /^([^?]*)(.*)$/s.exec(rawUrl) ?? [];
    const body = await buffer(request);
    const destination = this.#addresses.destinationOf(path);
    switch (destination.kind) {
      case "refused":
        return plain(destination.status);
      case "obstacle":
        return page(500, obstaclePage(destination.problem));
      case "folder without slash":
        return { ...plain(301), headers: [["Location", `${path.replace(/^[/\\]+/, "/")}/${search}`]] };
      case "file":
        if (method !== "GET" && method !== "HEAD") return plain(405);
        return { status: 200, headers: [["Content-Type", destination.type]], body: await readFile(destination.file) };
      case "site":
        return answerFrom(
          await this.#serve({
            method,
            rawUrl: decodeURI(path) + search,
            path: destination.path,
            pathInfo: destination.pathInfo,
            query: search.slice(1),
            serverName: request.headers.host?.replace(/:\d+$/, "") || LOOPBACK,
            port: this.#port,
            headers: headersOf(request, body),
            body: body.toString("base64"),
          }),
        );
    }
  }
}

function headersOf({ headers }: IncomingMessage, body: Buffer): Record<string, string> {
  const passed = Object.entries(headers).filter(([name]) => !OF_CONNECTION.test(name));
  const decoded = passed.map(([name, value]) => [name, Buffer.from(String(value), "latin1").toString()]);
  const hasBody = body.length > 0 || "content-length" in headers;
  return { ...Object.fromEntries(decoded), ...(hasBody && { "content-length": String(body.length) }) };
}

function answerFrom({ status, headers, body, obstacle, monoCrash, crash }: SiteReply): ServedResponse {
  if (obstacle) return page(500, obstaclePage(obstacle));
  const exception = monoCrash ?? crash;
  if (exception) return page(500, crashPage(exception));
  return { status, headers: headers.filter(([name]) => !OF_CONNECTION.test(name)), body: Buffer.from(body, "base64") };
}

function crashPage(exception: string): string {
  const [message, ...frames] = exception.replaceAll("&", "&amp;").replaceAll("<", "&lt;").split(/\r?\n/);
  return `<h1>${message}</h1>${frames.length > 0 ? `<pre>Stack trace:\n${frames.join("\n")}</pre>` : ""}`;
}

function plain(status: number): ServedResponse {
  return page(status, `<h1>${STATUS_CODES[status]}</h1>`);
}

function page(status: number, html: string): ServedResponse {
  return { status, headers: [HTML], body: Buffer.from(html) };
}

/** A site may put any text in a header. IIS sends it as UTF-8, where Node would throw. */
function send({ status, headers, body }: ServedResponse, response: ServerResponse): void {
  const sendable = (value: string): string => Buffer.from(value.replace(/\p{Cc}/gu, " ")).toString("latin1");
  const lines = headers.flatMap(([name, value]) => [name.replace(/[^\w!#$%&'*+.^`|~-]/g, "") || "-", sendable(value)]);
  response.writeHead(status, [...lines, "Content-Length", String(body.length)]).end(body);
}
