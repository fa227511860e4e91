export type Status = "passed" | "failed" | "waived" | "not-applicable" | "not-exercised";

/** What tells one defect from another under the same law. Other seeds, data and hosts give the same. */
export interface Defect {
  /** Where it is: an exception with its method, the parts of the page that are wrong, or the control acted on. */
  readonly marks: readonly string[];
  /** Equal for the failures on different pages that have one cause, such as a master page. */
  readonly signature?: string;
}

/** What a check of the user's threw. */
export interface Thrown {
  readonly name: string;
  readonly message: string;
  /** The places in the user's own code, as `file:line:column` from the working folder. The innermost comes first. */
  readonly stack: readonly string[];
  /** The values that a failed comparison was given, as text. */
  readonly expected?: string;
  readonly actual?: string;
  readonly cause?: Thrown;
}

export interface Failure {
  /** The whole failure as text, in a few lines. */
  readonly message: string;
  /** What was unusual about the control's page: its hosting, lifecycle order, properties or data. */
  readonly setting: readonly string[];
  /** What was done after opening the page. */
  readonly steps: readonly string[];
  /** What went wrong: sentences, then lines that begin with "- " for expected and "+ " for found. */
  readonly difference: readonly string[];
  readonly cause?: string;
  /** `difference` has the same in words. */
  readonly thrown?: Thrown;
  /** What happened to the control in each phase of the last request. */
  readonly trace?: readonly string[];
  /** The saved values that differed. */
  readonly state?: readonly string[];
  /** The HTML on opening and after each step, with hidden fields emptied. */
  readonly pages?: readonly string[];
  /** What a browser showed for each of `pages`, as base64 JPEG, with the acted-on element marked. */
  readonly screenshots?: readonly string[];
  /** The text of a saved case. Write it to a file, and `replay` takes that file. */
  readonly savedCase?: string;
  /** Where the saved case was written, if it was. */
  readonly savedAs?: string;
  readonly replay?: string;
  readonly defect?: Defect;
  /** The baseline lists it. */
  readonly known?: boolean;
  /** Set if the site ran on Mono, and this is a known fault of Mono's. It says which. */
  readonly monoFault?: string;
}

export interface LawResult {
  readonly law: string;
  readonly contract: string;
  readonly says: string;
  readonly status: Status;
  /** Why the law was waived, does not apply or was not exercised; or what a pass leaves out. */
  readonly reason?: string;
  readonly failure?: Failure;
  /**
   * The other defects that break the law, if the search went on past the first, as it does with a baseline.
   * `reason` says so if it ended early.
   */
  readonly further?: readonly Failure[];
  /** On a law that failed: the baseline lists all its defects. */
  readonly known?: boolean;
  /**
   * On a law that was not exercised: something stood in its way, so a defect may have gone unseen. Otherwise there was
   * nothing to check.
   */
  readonly blocked?: boolean;
  /** On a law that passed: what goes against it but is convention, or may well be meant. */
  readonly advice?: Failure;
  /** The innocent explanations that the kit took for what it saw, such as "passing-notice". */
  readonly excuses?: readonly string[];
}

export interface Advice extends Failure {
  readonly subject: string;
  readonly law: string;
  readonly says: string;
}

export interface ActionNotTaken {
  readonly action: string;
  readonly reason: string;
}

/** What the check of a page got to. A control's report has only `leftAlone` and `warnings`, if any. */
export interface Evidence {
  /** The actions that were never performed, or not again once they were seen to write. `unreached` has them as text. */
  readonly leftAlone?: readonly ActionNotTaken[];
  /** Buttons, links and inputs that post back, or that script may. Those that differ only in a number count once. */
  readonly actions?: {
    readonly offered: number;
    readonly taken: number;
    readonly notTaken: readonly ActionNotTaken[];
  };
  /** Set if validation, in the browser or on the server, stood in front of some action. */
  readonly validation?: {
    /** Whether any submit got past it. */
    readonly passed: boolean;
    /** The actions that never did, each with what turned it down. */
    readonly refused: readonly { readonly action: string; readonly message: string }[];
  };
  /** The page that was checked, if opening the address redirected to another. */
  readonly redirectedTo?: string;
  /** Why a pass says less than it seems to. They do not count against `ok`. */
  readonly warnings?: readonly string[];
}

export interface Report extends Evidence {
  readonly subject: string;
  /** Whether no law failed. */
  readonly ok: boolean;
  readonly seed: number;
  /** How many postbacks were made. First loads are not counted. */
  readonly postbacks: number;
  readonly results: readonly LawResult[];
  /** It does not count against `ok`. With `strict`, each is a failure instead. */
  readonly advice?: readonly Advice[];
  /**
   * The kinds of step that no sequence took, and the actions that were seen but never performed, each with the reason.
   */
  readonly unreached: readonly string[];
}
