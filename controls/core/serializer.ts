/** How deeply state may nest, the control tree included. It also stops a value that contains itself. */
export const MAX_STATE_DEPTH = 400;

/** A value that state cannot hold. `path` leads to it from the value that was being saved. */
export class UnserializableError extends Error {
  override readonly name: string = "UnserializableError";
  readonly path: string[] = [];
}

/** JSON for what JSON can hold; anything else is `{ $: kind, v: value }`. */
type Tagged = { $: string; v?: unknown };

export function serialize(value: unknown): string {
  return JSON.stringify(encode(value, 0));
}

export function deserialize(text: string): unknown {
  const parsed: unknown = JSON.parse(text);
  // Text with no tag needs no decoding, unless it is long enough to nest too deeply: each level takes two characters.
  return text.length <= 2 * MAX_STATE_DEPTH && !text.includes('"$"') ? parsed : decode(parsed, 0);
}

/** Gives the value itself where JSON can hold it as it is. Most state is like that, and copying it all is slow. */
function encode(value: unknown, depth: number): unknown {
  switch (typeof value) {
    case "string":
    case "boolean":
      return value;
    case "number":
      if (Object.is(value, -0)) return { $: "number", v: "-0" };
      return Number.isFinite(value) ? value : { $: "number", v: String(value) };
    case "undefined":
      return { $: "undefined" };
    case "bigint":
      return { $: "bigint", v: String(value) };
    case "object":
      return value === null ? null : encodeObject(value, deeper(depth));
    default:
      throw new UnserializableError(`a ${typeof value}`);
  }
}

function encodeObject(value: object, depth: number): unknown {
  if (Array.isArray(value)) return encodeArray(value, depth);
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype === Object.prototype || prototype === null)
    return encodeRecord(value as Record<string, unknown>, depth);
  if (value instanceof Date) return { $: "date", v: encode(value.getTime(), depth) };
  if (value instanceof Map) return { $: "map", v: encode([...value], depth) };
  if (value instanceof Set) return { $: "set", v: encode([...value], depth) };
  if (value instanceof Uint8Array) return { $: "bytes", v: Buffer.from(value).toString("base64") };
  throw new UnserializableError(
    `an instance of ${value.constructor?.name ?? "a class"}, which would come back without its class`,
  );
}

function encodeArray(items: readonly unknown[], depth: number): unknown {
  // JSON would call the toJSON of an array's subclass.
  let copy = "toJSON" in items ? [...items] : undefined;
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    const encoded = encodeAt(index, item, depth);
    if (encoded !== item) (copy ??= [...items])[index] = encoded;
  }
  return copy ?? items;
}

function encodeRecord(record: Record<string, unknown>, depth: number): unknown {
  let copy: Record<string, unknown> | undefined;
  for (const key in record) {
    if (key === "$" || key === "__proto__") return { $: "object", v: encode(Object.entries(record), depth) };
    const value = record[key];
    if (typeof value === "string") continue;
    const encoded = encodeAt(key, value, depth);
    if (encoded !== value) (copy ??= { ...record })[key] = encoded;
  }
  return copy ?? record;
}

function encodeAt(key: string | number, value: unknown, depth: number): unknown {
  try {
    return encode(value, depth);
  } catch (error) {
    if (error instanceof UnserializableError) error.path.unshift(String(key));
    throw error;
  }
}

/** Decodes in place: the parsed JSON belongs to nobody else. */
function decode(value: unknown, depth: number): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) {
    const inside = deeper(depth);
    for (let index = 0; index < value.length; index++) value[index] = decode(value[index], inside);
    return value;
  }
  const record = value as Record<string, unknown>;
  // A tagged leaf, such as `undefined`, was no level when it was written, so it is none now.
  if (record.$ !== undefined)
    return untag((value as Tagged).$, typeof record.v === "object" ? decode(record.v, deeper(depth)) : record.v);
  const inside = deeper(depth);
  for (const key in record) {
    const inner = record[key];
    const decoded = decode(inner, inside);
    if (decoded !== inner) record[key] = decoded;
  }
  return record;
}

function untag(kind: string, value: unknown): unknown {
  switch (kind) {
    case "undefined":
      return undefined;
    case "number":
      return Number(value);
    case "bigint":
      return BigInt(value as string);
    case "date":
      return new Date(value as number);
    case "map":
      return new Map(value as [unknown, unknown][]);
    case "set":
      return new Set(value as unknown[]);
    case "bytes":
      return new Uint8Array(Buffer.from(value as string, "base64"));
    case "object":
      return Object.fromEntries(value as [string, unknown][]);
    default:
      throw new UnserializableError(`a value of the unknown kind "${kind}"`);
  }
}

function deeper(depth: number): number {
  if (depth >= MAX_STATE_DEPTH)
    throw new UnserializableError(
      `a value nested more than ${MAX_STATE_DEPTH} levels deep, or one that contains itself`,
    );
  return depth + 1;
}
