import type { Host } from "../../hosts/host.js";
import type { Operation } from "../../hosts/operations.js";
import type { Setup } from "../../hosts/setup.js";
import { type Change, changesBetween, placesOf, withoutPlaces } from "../../page/changes/changes.js";
import type { View } from "../../page/dom/view.js";
import type { Case } from "../cases/cases.js";
import { assume } from "./inconclusive.js";
import { LoggedVisit } from "./logged-visit.js";
import { Run, type RunParts } from "./run.js";
import { staysOnPage, type Step } from "./steps.js";
import { Visit } from "./visit.js";

/** What is known of another law of the suite so far. One that is waived is "broken". */
export type Standing = "holds" | "advice" | "broken" | "absent";

export interface SubjectParts<Serving extends Host> extends RunParts<Serving> {
  readonly standingOf?: (law: string) => Standing;
}

/** The handle through which every law reaches what it checks: a control on any host, or a page on a server. */
export class Subject<Serving extends Host = Host> extends Run<Serving> {
  /** For a law that builds its cases on others. To leave a defect to another law, use `follows` or `overlaps`. */
  readonly standingOf: (law: string) => Standing;
  /** Set during `afterEachVisit`. `visit` is the one that the listener has yet to hear of. */
  #hearing: { listener(visit: LoggedVisit<Serving>): Promise<void>; visit?: LoggedVisit<Serving> } | undefined;

  constructor(parts: SubjectParts<Serving>) {
    super(parts);
    this.standingOf = parts.standingOf ?? (() => "absent");
  }

  /** Opens the page on a fresh site. The operations are done to a control in each request. */
  open(setup: Setup, operations?: readonly Operation[]): Promise<Visit<Serving>> {
    const hearing = this.#hearing;
    if (!hearing) return new Visit(this, setup, operations).open();
    return this.#endVisit().then(() => (hearing.visit = new LoggedVisit(this, setup, operations)).open());
  }

  /** Does the work. The listener hears of each visit that it opens, once that has ended and before the next begins. */
  async afterEachVisit<T>(
    listener: (visit: LoggedVisit<Serving>) => Promise<void>,
    work: () => Promise<T>,
  ): Promise<T> {
    this.#hearing = { listener };
    try {
      const result = await work();
      await this.#endVisit();
      return result;
    } finally {
      this.#hearing = undefined;
    }
  }

  async #endVisit(): Promise<void> {
    const hearing = this.#hearing;
    if (!hearing?.visit?.log.length) return;
    // The listener is not told of the visits that it opens itself.
    this.#hearing = undefined;
    await hearing.listener(hearing.visit);
    this.#hearing = hearing;
  }

  /** Opens the page, and takes the steps. */
  async play(setup: Setup, steps: readonly Step[], operations?: readonly Operation[]): Promise<Visit<Serving>> {
    return (await this.open(setup, operations)).play(steps);
  }

  /** The same, for a law about one visitor in one tab. A case that goes back or opens a tab is inconclusive. */
  async playOnPage({ setup, steps }: Case, operations?: readonly Operation[]): Promise<Visit<Serving>> {
    assume(steps.every(staysOnPage));
    return (await this.open(setup, operations)).play(steps);
  }

  /** Plays `expected`, then `found`, and compares where they end. */
  async compareEndings(
    setup: Setup,
    expected: readonly Step[],
    found: readonly Step[],
  ): Promise<{ visit: Visit<Serving>; plain: Visit<Serving>; changes: Change[] }> {
    const plain = await this.play(setup, expected);
    const visit = await this.play(setup, found);
    this.assumeSameStart(plain, visit);
    const again = async (): Promise<View> => (await this.play(setup, expected)).view;
    return { visit, plain, changes: await this.steadyChanges(plain.view, visit.view, again) };
  }

  /** Two visits can be compared only if nothing, such as a write to shared data, changed the page between them. */
  assumeSameStart(left: Visit, right: Visit): void {
    assume(this.changes(left.opening.view, right.opening.view).length === 0, "the page changed between runs");
  }

  /** How `found` differs from `expected`, apart from what differs anyway when the expected view is made `again`. */
  async steadyChanges(expected: View, found: View, again: () => Promise<View>): Promise<Change[]> {
    let changes = this.changes(expected, found);
    // A random value can come out the same twice, so where requests are cheap one repeat is not trusted.
    for (let repeats = this.byCost({ cheap: 4, costly: 1 }); repeats > 0 && changes.length > 0; repeats--)
      changes = withoutPlaces(changes, placesOf(changesBetween(expected, await again())));
    return changes;
  }

  /** A member as the subject's authors spell it: "selectedIndex" is `SelectedIndex` on .NET. */
  spell(member: string): string {
    return this.host.dialect.name(member);
  }
}
