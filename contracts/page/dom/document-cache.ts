import { type PageDocument, readDocument } from "./read-document.js";

/** Characters of HTML to keep. A parsed page takes about twenty times its text. */
const CAPACITY = 2_000_000;

/** Reads each distinct HTML text once, since sequences come back to the same pages again and again. */
export class DocumentCache {
  readonly #documents = new Map<string, PageDocument>();
  readonly #ignore: readonly string[];
  #size = 0;

  constructor(ignore: readonly string[] = []) {
    this.#ignore = ignore;
  }

  read(html: string): PageDocument {
    const known = this.#documents.get(html);
    if (known) return known;
    const document = readDocument(html, this.#ignore);
    this.#documents.set(html, document);
    this.#size += html.length;
    for (const oldest of this.#documents.keys()) {
      if (this.#size <= CAPACITY || oldest === html) break;
      this.#documents.delete(oldest);
      this.#size -= oldest.length;
    }
    return document;
  }
}
