import { type PageDocument, readDocument } from "./read-document.js";

/** Characters of HTML to keep. A parsed page takes about twenty times its text. */
const CAPACITY = 2_000_000;

/** Reads each distinct HTML text once, since sequences come back to the same pages again and again. */
export class DocumentCache {
  /**
   * Pages by their length, oldest first. A map with the HTML as its key would hash every reply, and that takes ten
   * times as long as comparing it with the pages of the same length.
   */
  readonly #byLength = new Map<number, PageDocument[]>();
  readonly #oldestFirst: PageDocument[] = [];
  readonly #ignore: readonly string[];
  #size = 0;

  constructor(ignore: readonly string[] = []) {
    this.#ignore = ignore;
  }

  read(html: string): PageDocument {
    const sameLength = this.#byLength.get(html.length) ?? [];
    const known = sameLength.findLast((document) => document.html === html);
    if (known) return known;
    const document = readDocument(html, this.#ignore);
    sameLength.push(document);
    this.#byLength.set(html.length, sameLength);
    this.#oldestFirst.push(document);
    this.#size += html.length;
    while (this.#size > CAPACITY && this.#oldestFirst.length > 1) this.#forgetOldest();
    return document;
  }

  #forgetOldest(): void {
    const { length } = (this.#oldestFirst.shift() as PageDocument).html;
    const sameLength = this.#byLength.get(length) ?? [];
    sameLength.shift();
    if (sameLength.length === 0) this.#byLength.delete(length);
    this.#size -= length;
  }
}
