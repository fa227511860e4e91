// Finds a key of the configuration in its source, with the loader's own parser.
import type { Jiti } from "jiti";

/** From the top of the configuration to one key, such as `["pages", "/Admin/*", "writes"]`. */
export type KeyPath = readonly string[];

/** The little that is needed of a Babel path. */
interface SyntaxPath {
  readonly parentPath: SyntaxPath | null;
  readonly node: {
    readonly key?: { readonly name?: string; readonly value?: unknown };
    readonly loc?: { readonly start: { readonly line: number } } | null;
  };
}

interface WrittenKey {
  /** With the keys of the object literals around it. */
  readonly keys: KeyPath;
  readonly line: number | undefined;
}

/**
 * An object may be built apart and then used, so a literal counts if its keys are the end of the path. A key that this
 * file does not spell out is put at the key above it.
 */
export function lineOfKey(loader: Jiti, filename: string, source: string, wanted: KeyPath): number | undefined {
  const written = keysIn(loader, filename, source).toSorted((a, b) => b.keys.length - a.keys.length);
  for (let path = wanted; path.length > 0; path = path.slice(0, -1)) {
    const found = written.find(({ keys }) => keys.every((key, at) => key === path[path.length - keys.length + at]));
    if (found) return found.line;
  }
  return undefined;
}

function keysIn(loader: Jiti, filename: string, source: string): WrittenKey[] {
  const written: WrittenKey[] = [];
  const keysAbove = (path: SyntaxPath | null): string[] => {
    if (!path) return [];
    const { key } = path.node;
    return [...keysAbove(path.parentPath), ...(key ? [key.name ?? String(key.value)] : [])];
  };
  const ObjectMember = (path: SyntaxPath): void => {
    if (path.node.loc) written.push({ keys: keysAbove(path), line: path.node.loc.start.line });
  };
  const babel = { plugins: [{ visitor: { ObjectMember } }] };
  loader.transform({ source, filename, ts: /ts$/i.test(filename), async: true, babel });
  return written;
}
