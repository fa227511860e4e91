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
  const meta = (): string | undefined =>
    /<meta[^>]+charset\s*=\s*["']?([\w:.-]+)/i.exec(bytes.subarray(0, 4096).toString("latin1"))?.[1];
  const charset =
    marked ??
    knownCharset(declared) ??
    knownCharset(meta()) ??
    (bytes.toString().includes("\ufffd") ? "windows-1252" : "utf-8");
  // A form on a UTF-16 page is sent as UTF-8.
  return { body: iconv.decode(bytes, charset), charset: charset.startsWith("utf-16") ? "utf-8" : charset };
}

/** The name that browsers use for a label: to them "iso-8859-1" means windows-1252, for one. */
function knownCharset(label: string | undefined): string | undefined {
  try {
    const name = label === undefined ? "" : new TextDecoder(label).encoding;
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
  const escapeByte = (byte: string): string =>
    byte === " " ? "+" : `%${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`;
  const escape = (text: string): string =>
    encodeText(text, charset)
      .toString("latin1")
      .replace(/[^\w*.-]/g, escapeByte);
  return [...fields, ...files.map((name) => [name, ""] as const)]
    .map(([name, value]) => `${escape(name)}=${escape(value)}`)
    .join("&");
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
