// Reads what the browser is about to send, so that the guards of the client can judge it.
import iconv from "iconv-lite";
import type { FormFields, Submission } from "../../page/wire/transport.js";
import type { Intercepted } from "./page-driver.js";

/** The client sets these, for the visitor that it keeps. */
const CLIENTS_HEADERS =
  /^(?:cookie|user-agent|accept-(?:encoding|language)|content-length|host|connection|sec-.*|upgrade-.*)$/;

export function submissionOf({ type, url, method, headers, body }: Intercepted, pageCharset = "utf-8"): Submission {
  const isPage = type === "Page";
  // Script always sends UTF-8.
  const charset = isPage ? pageCharset : "utf-8";
  const contentType = headers["content-type"] ?? "";
  const kept = Object.entries(headers).filter(([name]) => !CLIENTS_HEADERS.test(name));
  return {
    method: method === "GET" ? "GET" : "POST",
    url,
    fields: body ? fieldsIn(Buffer.from(body), contentType, charset) : [],
    multipart: /^multipart\//i.test(contentType),
    partial: "x-microsoftajax" in headers,
    charset,
    referrer: headers.referer,
    asSent: { method, headers: Object.fromEntries(kept), body },
    isResource: !isPage,
  };
}

function fieldsIn(body: Buffer, contentType: string, charset: string): FormFields {
  const decode = (bytes: string): string => iconv.decode(Buffer.from(bytes, "latin1"), charset);
  const boundary = /boundary="?([^";]+)/i.exec(contentType)?.[1];
  if (boundary !== undefined) {
    const parts = body.toString("latin1").split(`--${boundary}`);
    return parts.flatMap((part): FormFields => {
      const [, name, value] = /^\r\nContent-Disposition: form-data; name="([^"]*)"\r\n\r\n(.*)\r\n$/s.exec(part) ?? [];
      return name === undefined || value === undefined ? [] : [[decode(name), decode(value)]];
    });
  }
  const text = body.toString("latin1");
  if (/^\s*\{/.test(text)) return membersOf(body.toString());
  const unescape = (escaped: string): string =>
    decode(
      escaped
        .replaceAll("+", " ")
        .replace(/%([\da-f]{2})/gi, (_, byte: string) => String.fromCharCode(parseInt(byte, 16))),
    );
  return text
    .split("&")
    .filter(Boolean)
    .map((pair) => {
      const [name = "", ...value] = pair.split("=");
      return [unescape(name), unescape(value.join("="))];
    });
}

/** The arguments of a page method or a service. */
function membersOf(json: string): FormFields {
  try {
    const members = Object.entries(JSON.parse(json) as object);
    return members.map(([name, value]) => [name, typeof value === "string" ? value : JSON.stringify(value)]);
  } catch {
    // Pages build these by hand, with single quotes that ASP.NET accepts.
    return [["", json]];
  }
}
