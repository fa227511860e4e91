/** Up to this many ids, searching a list costs less than making a map. Most scopes are rows, with a few each. */
const MAX_UNINDEXED = 24;

type Found<Named> = Named | "ambiguous" | undefined;

/** What has which id, in one naming scope. */
export class NameIndex<Named extends object> {
  readonly #ids: string[] = [];
  readonly #named: Named[] = [];
  #exact: Map<string, Found<Named>> | undefined;
  #caseless: Map<string, Found<Named>> | undefined;

  add(id: string, named: Named): void {
    this.#ids.push(id);
    this.#named.push(named);
    if (this.#exact) enter(this.#exact, id, named);
    if (this.#caseless) enter(this.#caseless, id.toLowerCase(), named);
  }

  /** ASP.NET ignores letter case. Here ids may differ by case alone, and then only the exact one finds either. */
  find(id: string): Found<Named> {
    const exact = this.#findExact(id);
    if (exact) return exact;
    const found = this.#findCaseless(id.toLowerCase());
    return found === "ambiguous" ? undefined : found;
  }

  #findExact(id: string): Found<Named> {
    if (this.#ids.length <= MAX_UNINDEXED) return this.#search(this.#ids, id);
    return (this.#exact ??= this.#mapBy(this.#ids)).get(id);
  }

  #findCaseless(id: string): Found<Named> {
    if (this.#ids.length <= MAX_UNINDEXED) return this.#search(this.#ids.map(lowerCase), id);
    return (this.#caseless ??= this.#mapBy(this.#ids.map(lowerCase))).get(id);
  }

  #search(keys: readonly string[], key: string): Found<Named> {
    const at = keys.indexOf(key);
    if (at < 0) return undefined;
    return keys.includes(key, at + 1) ? "ambiguous" : this.#named[at];
  }

  #mapBy(keys: readonly string[]): Map<string, Found<Named>> {
    const map = new Map<string, Found<Named>>();
    keys.forEach((key, at) => enter(map, key, this.#named[at] as Named));
    return map;
  }
}

function enter<Named>(map: Map<string, Found<Named>>, key: string, named: Named): void {
  map.set(key, map.has(key) ? "ambiguous" : named);
}

function lowerCase(id: string): string {
  return id.toLowerCase();
}
