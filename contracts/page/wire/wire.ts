// Turns submissions into bytes and replies into text.
import { randomUUID } from "node:crypto";
import iconv from "iconv-lite";
import type { Submission } from "./transport.js";

/** The encoding of a reply: its byte-order mark, then its header, then a meta element, then whatever fits. */
export function decodeBody(bytes: Buffer, contentType: string): { body: string; charset: string } {
  const mark = bytes.subarray(0, 3).toString("hex");
  const marked =
    mark === "efbbbf"
      ? "utf-8"
      : mark.startsWith("fffe")
        ? "utf-16le"
        : mark.startsWith("feff")
          ? "utf-16be"
          : undefined;
  const declared = /charset\s*=\s*["']?([\w:.-]+)/i.exec(contentType)?.[1];
  const charset =
    marked ??
    knownCharset(declared) ??
    knownCharset(charsetInMeta(bytes)) ??
    (bytes.toString().includes("\ufffd") ? "windows-1252" : "utf-8");
  const body = charset === "utf-8" && !marked ? bytes.toString() : iconv.decode(bytes, charset);
  // A form on a UTF-16 page is sent as UTF-8.
  return { body, charset: charset.startsWith("utf-16") ? "utf-8" : charset };
}

function charsetInMeta(bytes: Buffer): string | undefined {
  return /<meta[^>]+charset\s*=\s*["']?([\w:.-]+)/i.exec(bytes.toString("latin1", 0, 4096))?.[1];
}

/** The name that browsers use for a label: to them "iso-8859-1" means windows-1252, for one. */
function knownCharset(label: string | undefined): string | undefined {
  // Nearly every reply has this label or none, and looking one up takes longer than decoding the reply.
  if (label === undefined || label === "utf-8") return label;
  try {
    const name = new TextDecoder(label).encoding;
    return iconv.encodingExists(name) ? name : undefined;
  } catch {
    return undefined;
  }
}

/** A browser sends a character that the page's encoding lacks as a numeric reference. */
export function asSent(text: string, charset = "utf-8"): string {
  if (charset === "utf-8") return text;
  const fits = (character: string): boolean => iconv.decode(iconv.encode(character, charset), charset) === character;
  return text.replace(/\P{ASCII}/gu, (character) => (fits(character) ? character : `&#${character.codePointAt(0)};`));
}

function encodeText(text: string, charset: string): Buffer {
  return charset === "utf-8" ? Buffer.from(text) : iconv.encode(asSent(text, charset), charset);
}

export function urlEncode({ fields, files = [], charset = "utf-8" }: Submission): string {
  return [...fields, ...files.map((name) => [name, ""] as const)]
    .map(([name, value]) => `${urlEscape(name, charset)}=${urlEscape(value, charset)}`)
    .join("&");
}

/** How a form writes each byte that it cannot send as it is. */
const BYTE_ESCAPES = Array.from({ length: 256 }, (_, byte) =>
  byte === 0x20 ? "+" : `%${byte.toString(16).toUpperCase().padStart(2, "0")}`,
);

function urlEscape(text: string, charset: string): string {
  // Names and state fields, which are most of a postback, are like this. The built-in function is far quicker for them.
  if (charset === "utf-8" && /^[\w$+/=.:-]*$/.test(text)) return encodeURIComponent(text);
  return encodeText(text, charset)
    .toString("latin1")
    .replace(/[^\w*.-]/g, (byte) => BYTE_ESCAPES[byte.charCodeAt(0)] as string);
}

export function encodeBody(submission: Submission): { body: Buffer; contentType: string } {
  if (!submission.multipart) {
    const contentType = `application/x-www-form-urlencoded${submission.partial ? "; charset=utf-8" : ""}`;
    return { body: Buffer.from(urlEncode(submission)), contentType };
  }
  const boundary = `----boundary${randomUUID().replaceAll("-", "")}`;
  const opening = (name: string): string =>
    `--${boundary}\r\nContent-Disposition: form-data; name="${name.replace(/["\r\n]/g, encodeURIComponent)}"`;
  const parts = [
    ...submission.fields.map(([name, value]) => `${opening(name)}\r\n\r\n${value}\r\n`),
    ...(submission.files ?? []).map(
      (name) => `${opening(name)}; filename=""\r\nContent-Type: application/octet-stream\r\n\r\n\r\n`,
    ),
  ];
  return {
    body: encodeText(`${parts.join("")}--${boundary}--\r\n`, submission.charset ?? "utf-8"),
    contentType: `multipart/form-data; boundary=${boundary}`,
  };
}
