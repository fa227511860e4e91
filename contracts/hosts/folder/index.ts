// Hosts a site from its folder, on loopback, from a temporary copy.
import { CannotCheckError } from "../../client/errors.js";

export interface FolderOptions {
  /** Starts the site even if its configuration names a database or mail server elsewhere. */
  readonly allowRemote?: boolean;
  /** Takes what the user should know before and while the site runs, a line at a time. */
  readonly tell?: (line: string) => void;
}

export interface ServedFolder {
  /** `http://127.0.0.1:port/` */
  readonly url: string;
  /** From the files: URL-encoded paths such as `/Admin/Users.aspx`, sorted. */
  readonly pages: readonly string[];
  readonly runtime: "mono" | "framework";
  /** Ends the server and removes the copy. */
  close(): Promise<void>;
}

/** Rejects with a CannotCheckError or a UsageError. */
export function serveFolder(folder: string, _options: FolderOptions): Promise<ServedFolder> {
  return Promise.reject(new CannotCheckError(`${folder} is a folder, and folders cannot be hosted yet.`));
}

/** One sentence, if the finding is a known fault of Mono and not of the site. */
export function knownMonoFault(_finding: {
  law: string;
  difference: readonly string[];
  pages?: readonly string[];
}): string | undefined {
  return undefined;
}
