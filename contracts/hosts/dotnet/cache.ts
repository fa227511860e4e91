// Compiled code, kept by the content that it was made from, in a folder that the user's runs share.
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { CannotCheckError } from "../../page/wire/errors.js";

const KEPT_MILLISECONDS = 30 * 24 * 60 * 60 * 1000;

/** A folder of the cache. It is whole or absent, and `mainFile` tells which. */
export class CacheEntry {
  readonly folder: string;
  readonly mainFile: string;
  readonly #cache = cacheFolder();

  constructor(mainFile: string, settings: unknown, contents: readonly Uint8Array[]) {
    const hash = createHash("sha256").update(JSON.stringify([mainFile, settings]));
    for (const content of contents) hash.update(`${content.length}:`).update(content);
    this.folder = join(this.#cache, hash.digest("hex").slice(0, 32));
    this.mainFile = join(this.folder, mainFile);
  }

  /** Asking counts as using it. */
  exists(): boolean {
    if (!fs.existsSync(this.mainFile)) return false;
    try {
      fs.utimesSync(this.folder, new Date(), new Date());
    } catch {
      // A cache that is read-only is never pruned either.
    }
    return true;
  }

  async fill(write: (folder: string) => unknown): Promise<void> {
    const draft = this.#newDraft();
    try {
      await write(draft);
      this.#publish(draft);
    } finally {
      fs.rmSync(draft, { recursive: true, force: true });
    }
    this.#removeUnused();
  }

  #newDraft(): string {
    try {
      fs.mkdirSync(this.#cache, { recursive: true, mode: 0o700 });
      return fs.mkdtempSync(join(this.#cache, "draft-"));
    } catch (cause) {
      const problem = `Compiled code is kept in ${this.#cache}, which cannot be written to.`;
      throw new CannotCheckError(`${problem} Set CONTROL_CONTRACTS_CACHE to a folder that can be.`, { cause });
    }
  }

  /** A rename is atomic, so nobody sees half an entry. Of two processes that compiled at once, the first wins. */
  #publish(draft: string): void {
    // A cleaner of old files may have left the folder without its contents.
    if (fs.existsSync(this.folder) && !this.exists()) fs.rmSync(this.folder, { recursive: true, force: true });
    try {
      fs.renameSync(draft, this.folder);
    } catch (error) {
      if (!this.exists()) throw error;
    }
  }

  /** Each edit of a control leaves an entry behind. */
  #removeUnused(): void {
    const names = fs.readdirSync(this.#cache).filter((name) => /^(?:[\da-f]{32}|draft-\w{6})$/.test(name));
    for (const folder of names.map((name) => join(this.#cache, name))) {
      const used = fs.statSync(folder, { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
      if (Date.now() - used > KEPT_MILLISECONDS) fs.rmSync(folder, { recursive: true, force: true });
    }
  }
}

function cacheFolder(): string {
  const { CONTROL_CONTRACTS_CACHE: chosen, LOCALAPPDATA, XDG_CACHE_HOME } = process.env;
  if (chosen) return resolve(chosen);
  const shared = process.platform === "win32" ? LOCALAPPDATA : XDG_CACHE_HOME;
  return join(shared || join(homedir(), ".cache"), "control-contracts", "dotnet");
}
