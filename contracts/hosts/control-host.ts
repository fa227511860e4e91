import type { Arbitrary } from "fast-check";
import { DocumentCache } from "../page/dom/document-cache.js";
import { viewOf } from "../page/dom/view.js";
import { Tab } from "../page/tab.js";
import { ServerError } from "../page/wire/errors.js";
import type { Description, Property } from "./description.js";
import type { Dialect } from "./dialect.js";
import type { Abilities, Host, Site } from "./host.js";
import type { Operation, Results } from "./operations.js";
import type { Dataset, Setup } from "./setup.js";

/** The ids of the elements around the instance under test, and around the other one where there are two. */
export const SUBJECT_REGION = "subjectRegion";
export const OTHER_REGION = "otherRegion";
/** Around the other instance and its partners, on a host that gives it any. */
export const OTHER_GROUP = "otherGroup";

/** What hostings put before the subject's own names. */
export const HOSTING_PREFIXES = /outer[$_]inner[$_]|repeater[$_]ctl\d+[$_]/g;

/** A page of bound rows costs five times as much to serve as a plain control, and has laws of its own besides. */
const ROWS_EFFORT = 0.4;
const MAX_PROBED_ACTIONS = 8;

/** The options of a suite that every host of controls heeds. */
export interface ControlHostOptions {
  /**
   * Arbitraries for properties that are not strings, numbers or booleans, or that take only some values; `false` leaves
   * a property alone.
   */
  readonly properties?: Readonly<Record<string, Arbitrary<unknown> | false>>;
  /** Records for a data-bound control, in place of generated ones. */
  readonly data?: readonly object[];
}

/** Works on an instance that is on no page. */
export interface Workbench {
  /**
   * Builds a new instance and does the operations in turn, whatever their moments. A throw is a result, not an error.
   */
  tryAlone(operations: readonly Operation[]): Promise<Results>;
}

/** A control on a page that the kit builds around it. */
export abstract class ControlHost implements Host, Workbench {
  readonly has: Abilities = { cheapRequests: true, freshData: true, builtPage: true, insideView: true };
  readonly allowsWrites = true;
  readonly identities = 0;
  abstract readonly url: string;
  abstract readonly dialect: Dialect;
  abstract readonly description: Description;

  get effort(): number {
    const { kinds, takesData } = this.description;
    return takesData && kinds.includes("composite") ? ROWS_EFFORT : 1;
  }

  abstract start(setup: Setup): Site;
  abstract close(): Promise<void>;
  abstract tryAlone(operations: readonly Operation[]): Promise<Results>;
  /** The properties to try, with the values that they have after the first request. */
  abstract properties(): Promise<Property[]>;
  /** Data that the control can be bound to, the usual set first, even if it has its own. */
  abstract datasets(): Promise<Dataset[]>;
  /** Whether the control came with data or items, and the options give none. The kit then leaves them in place. */
  protected abstract keepsOwnData(): boolean;

  async usualSetup(): Promise<Setup> {
    return !this.description.takesData || this.keepsOwnData() ? {} : { data: (await this.datasets())[0] };
  }

  /** The usual setup, then other data, then each switch or mode of the control's own set the other way. */
  async setups(): Promise<Setup[]> {
    const usual = await this.usualSetup();
    const others = usual.data ? (await this.datasets()).slice(1) : [];
    const modes = (await this.properties()).filter(({ isMode }) => isMode);
    return [
      usual,
      ...others.map((data) => ({ data })),
      ...modes.flatMap(({ name, values }) => values.map((value) => ({ ...usual, properties: { [name]: value } }))),
    ];
  }

  redact(text: string): string {
    return text;
  }

  /** Shows the control and tries its first actions. Resolves to whether showing it crashed. */
  protected async crashesWith(setup: Setup): Promise<boolean> {
    const tab = new Tab(this.start(setup).newVisitor(), new DocumentCache());
    try {
      await tab.open(this.url);
    } catch (error) {
      ignoreServerError(error);
      return true;
    }
    // Edit and insert templates read fields that the first page does not.
    const actions = new Map(viewOf(tab.screen).actions.map((action) => [action.label, action]));
    for (const action of [...actions.values()].slice(0, MAX_PROBED_ACTIONS))
      await tab.duplicate().click(action).catch(ignoreServerError);
    return false;
  }
}

/** The laws will meet the same crash, and report it properly. */
export function ignoreServerError(error: unknown): void {
  if (!(error instanceof ServerError)) throw error;
}
