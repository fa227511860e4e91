import { createHash } from "node:crypto";
import type { Shard } from "../report/whole-run.js";
import { pageOf } from "./addresses.js";

/**
 * Whether a page is this shard's. The pages that are `known` without asking a server are dealt out evenly. The others
 * go by a hash of the path, so that machines whose servers have other data, or another port, still agree.
 */
export function ownership(shard: Shard | undefined, known: readonly string[]): (address: string) => boolean {
  if (!shard) return () => true;
  const pathOf = (address: string): string => pageOf(address).slice(new URL(address).origin.length);
  const places = new Map([...new Set(known.map(pathOf))].sort().map((path, place) => [path, place]));
  const hashOf = (path: string): number => createHash("sha256").update(path).digest().readUInt32BE();
  return (address) => (places.get(pathOf(address)) ?? hashOf(pathOf(address))) % shard.count === shard.index - 1;
}
