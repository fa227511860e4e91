// What the command line names: addresses, and folders that the kit hosts.
import { statSync } from "node:fs";
import { UsageError } from "../define/outcomes.js";
import type { FolderOptions, ServedFolder } from "../hosts/folder/index.js";
import type { CheckRequest } from "./request.js";

export interface Place {
  /** As the user wrote it. */
  readonly target: string;
  readonly url: string;
  readonly isFolder: boolean;
  readonly served?: ServedFolder;
}

/** A folder has these until it is hosted, so that its options can be checked first. Nothing is sent to them. */
const standInFor = (place: number): string => `http://127.0.0.1:${place + 1}/`;

export function placesOf({ command, targets, settings }: CheckRequest): Place[] {
  const places = targets.map((target, at) => {
    const isFolder = namesFolder(target);
    return { target, isFolder, url: isFolder ? standInFor(at) : target };
  });
  const hasFolder = places.some(({ isFolder }) => isFolder);
  if (hasFolder && command === "check" && places.length > 1)
    throw new UsageError("A folder is checked by itself. To check some of its pages, name each with --page.");
  if (!hasFolder && settings.paths?.length)
    throw new UsageError("--page is for a folder. Give each page's whole address.");
  return places;
}

function namesFolder(target: string): boolean {
  const stats = /^https?:\/\//i.test(target) ? undefined : statsOf(target);
  if (stats?.isFile())
    throw new UsageError(`${target} is a file. Give the site's folder, and the page's path in it with --page.`);
  return stats?.isDirectory() === true;
}

function statsOf(path: string): ReturnType<typeof statSync> {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** The host of folders is imported only here, since a check of addresses does not need it. */
async function serve(folder: string, options: FolderOptions): Promise<ServedFolder> {
  const { serveFolder } = await import("../hosts/folder/index.js");
  return serveFolder(folder, options);
}

/** Hosts the folders for as long as `use` takes. */
export async function withHosted<Result>(
  places: readonly Place[],
  options: FolderOptions,
  use: (hosted: readonly Place[]) => Promise<Result>,
): Promise<Result> {
  const hosted: Place[] = [];
  try {
    for (const place of places) {
      const served = place.isFolder ? await serve(place.target, options) : undefined;
      hosted.push(served ? { ...place, url: served.url, served } : place);
    }
    return await use(hosted);
  } finally {
    await Promise.all(hosted.map(({ served }) => served?.close()));
  }
}
