import type { LogEntry } from "../engine/visit/logged-visit.js";
import type { InRun } from "../hosts/http/connection.js";
import { HttpHost } from "../hosts/http/http-host.js";
import type { PageOptions } from "../suite/options.js";
import type { Mismatch } from "./mismatches.js";

export interface CompareOptions extends PageOptions {
  /** Whether a difference is a known one. `log` is the first server's, up to the entry that differs. */
  readonly isExpected?: (mismatches: readonly Mismatch[], log: readonly LogEntry[]) => boolean;
}

/** The first server, which the engine explores. It brings the second along, and keeps the secrets of both. */
export class ComparingHost extends HttpHost {
  readonly second: HttpHost;
  readonly isExpected: CompareOptions["isExpected"];

  constructor(address: string, options: CompareOptions, second: HttpHost, inRun?: InRun) {
    super(address, options, inRun);
    this.second = second;
    this.isExpected = options.isExpected;
  }

  override redact(text: string): string {
    return super.redact(this.second.redact(text));
  }

  override async close(): Promise<void> {
    await super.close();
    await this.second.close();
  }
}
