import type { BindValues, Database, JSValue } from "node-sqlite3-wasm";
import { requirePeer } from "../core/optional-peer.js";
import type { FieldValues } from "../data/records.js";
import type { SqlConnection } from "./connection.js";

/** A database lives in WebAssembly memory, which the garbage collector does not free. */
const abandoned = new FinalizationRegistry<Database>((database) => {
  if (database.isOpen) database.close();
});

/** Embedded SQLite, through the package node-sqlite3-wasm. SQLite has no date or boolean: they are stored as ISO text, and as 1 or 0. */
export class SqliteConnection implements SqlConnection {
  readonly #database: Database;

  constructor(file = ":memory:") {
    const sqlite = requirePeer<{ Database: typeof Database }>("node-sqlite3-wasm", "SqliteConnection");
    this.#database = new sqlite.Database(file);
    abandoned.register(this, this.#database);
  }

  query(sql: string, parameters: FieldValues = {}): FieldValues[] { return this.#database.all(sql, toBindings(parameters)); }
  execute(sql: string, parameters: FieldValues = {}): number { return this.#database.run(sql, toBindings(parameters)).changes; }
  /** Runs several statements that take no parameters, such as a schema. */
  executeScript(sql: string): void { this.#database.exec(sql); }

  close(): void {
    if (this.#database.isOpen) this.#database.close();
  }
}

function toBindings(parameters: FieldValues): BindValues {
  return Object.fromEntries(Object.entries(parameters).map(([name, value]) => [`@${name}`, toSqlite(name, value)]));
}

function toSqlite(name: string, value: unknown): JSValue {
  if (value == null) return null;
  if (value instanceof Date) return value.toISOString();
  // The library would store only what comes before it.
  if (typeof value === "string" && value.includes("\0")) throw new RangeError(`The value of @${name} cannot contain a NUL character.`);
  if (typeof value === "object" && !(value instanceof Uint8Array)) throw new TypeError(`The value of @${name} is an object, which SQLite cannot store.`);
  return value as JSValue;
}
