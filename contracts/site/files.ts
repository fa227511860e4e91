import { readFileSync } from "node:fs";
import { join } from "node:path";
import { decoded, fileOf, hasPathInfo } from "./addresses.js";

const READS_PARAMETERS = /\bRequest\s*(?:[[(]|\.\s*(?:QueryString|Params|Item|PathInfo)\b)|QueryString|RouteData/i;

/** The pages of a folder, by their addresses on the server that hosts it. */
export class PageFiles {
  readonly addresses: readonly string[];
  readonly #folder: string;
  readonly #byFile: ReadonlyMap<string, string>;

  constructor(folder: string, url: string, paths: readonly string[]) {
    this.#folder = folder;
    this.addresses = paths.map((path) => new URL(path, url).href);
    this.#byFile = new Map(this.addresses.map((address) => [fileOf(address), address]));
  }

  /** With the file's own spelling of the path, so that a page has one name however links spell it. */
  respelt(address: string): string {
    const file = this.#byFile.get(fileOf(address));
    return file === undefined || hasPathInfo(address) ? address : file + new URL(address).search;
  }

  /** Whether a file answers at the address, which may leave out the extension, or go on after it. */
  has(address: string): boolean {
    const file = fileOf(address);
    return [file, `${file}.aspx`, `${file}/`].some((name) => this.#byFile.has(name));
  }

  /** As far as the page and its code-behind show. */
  readsParameters(address: string): boolean {
    const file = join(this.#folder, decoded(new URL(address).pathname));
    return ["", ".cs", ".vb"].some((ending) => READS_PARAMETERS.test(textOf(file + ending)));
  }
}

function textOf(file: string): string {
  try {
    // Without its zero bytes, UTF-16 reads as well as any other encoding does here.
    return readFileSync(file, "latin1").replaceAll("\0", "");
  } catch {
    return "";
  }
}
