import type { Accounts } from "./account.js";

/** The key under which the options of a page carry its `InRun`. It is a symbol, since it is not for users to give. */
export const IN_RUN = Symbol("in a run");

/** What a page has from the run over many pages that it is part of. */
export interface InRun {
  readonly accounts: Accounts;
  /** Set if the kit started the server. Its port means nothing afterwards, so reports have only paths. */
  readonly isHosted: boolean;
}

export interface MayBeInRun {
  readonly [IN_RUN]?: InRun;
}
