// Tells the failures that a site is known to have from new ones.
import { lawsEchoing } from "../laws/page/index.js";
import { defectIn, failuresIn } from "../report/defect.js";
import type { ErrorKind, Outcome } from "../report/outcome.js";
import type { Failure, LawResult } from "../report/report.js";
import type { BaselineNews, BaselineEntry } from "../report/whole-run.js";
import { writeOrKeep } from "../report/write.js";
import { formatBaseline, type Listed, readBaseline, replaceFile } from "./baseline-file.js";
import { baselineName } from "./baseline-page.js";

const MAX_REASON_LENGTH = 200;
/** These errors say nothing about the subject, so the baseline never lists it as one that cannot be checked. */
const ERRORS_OF_THE_RUN = new Set<ErrorKind | undefined>(["interrupted", "unreachable", "sign-in-failed", "internal"]);

/** An editor may respell accents and spaces. */
const keyOf = ({ page, law, mark }: BaselineEntry): string =>
  JSON.stringify([page, law, mark].map((part) => part?.normalize().replace(/\s+/g, " ").trim()));
const withoutReason = ({ page, law, mark }: Listed): BaselineEntry => ({ page, law, mark });

export interface Settled {
  /** With the errors marked that the baseline now lists. */
  readonly outcomes: Outcome[];
  readonly news: BaselineNews;
  readonly problem?: string | undefined;
}

export class Baseline {
  readonly #file: string;
  readonly #updates: boolean;
  readonly #listed: readonly Listed[] | undefined;
  readonly #keys: ReadonlySet<string>;

  /** Throws if the file is there and cannot be used. If it `updates`, whatever the run finds is accepted. */
  constructor(file: string, updates: boolean) {
    this.#file = file;
    this.#updates = updates;
    this.#listed = readBaseline(file);
    this.#keys = new Set(this.#listed?.flatMap(spellingsOf).map(keyOf));
  }

  /** The outcome, with what is known marked so. A law's new failures come before its known ones. */
  judge(outcome: Outcome): Outcome {
    const page = baselineName(outcome.subject);
    const results = outcome.results.map((result) =>
      withKnown(
        result,
        (failure) => this.#updates || entriesOf(page, result.law, failure).every((one) => this.#lists(one)),
      ),
    );
    return { ...outcome, results, known: (isUnchecked(outcome) && this.#lists({ page })) || undefined };
  }

  /** Compares the whole run with the file, and writes the file if that is due. */
  settle(outcomes: readonly Outcome[], isIncomplete: boolean): Settled {
    const found = [...new Map(outcomes.flatMap(foundIn).map((entry) => [keyOf(entry), entry])).values()];
    const unlisted = found.filter((entry) => !this.#lists(entry));
    const noLongerFailing = (this.#listed ?? []).filter(goneFrom(outcomes, found));
    const news = (action: BaselineNews["action"]): BaselineNews => ({
      file: this.#file,
      action,
      unlisted: unlisted.map(withoutReason),
      noLongerFailing: noLongerFailing.map(withoutReason),
    });
    // A server that is down would otherwise be recorded as the site's usual state, and pass from then on.
    const reachedNothing = outcomes.every(({ error, results }) => error !== undefined && !results.some(isJudged));
    const writes = !reachedNothing && (this.#updates || (!this.#listed && !isIncomplete));
    if (!writes) return { outcomes: [...outcomes], news: news(this.#listed ? "read" : "not created") };

    const problem = this.#write(unlisted, noLongerFailing);
    if (problem) return { outcomes: [...outcomes], news: news(this.#listed ? "read" : "not created"), problem };
    const accepted = outcomes.map((one) => (this.#updates && isUnchecked(one) ? { ...one, known: true } : one));
    return { outcomes: accepted, news: news(this.#listed ? "updated" : "created") };
  }

  #lists(entry: BaselineEntry): boolean {
    return this.#keys.has(keyOf(entry));
  }

  #write(added: readonly Listed[], removed: readonly Listed[]): string | undefined {
    if (this.#listed && added.length + removed.length === 0) return undefined;
    const gone = new Set(removed.map(keyOf));
    const changed = (entries: readonly Listed[] = []): string =>
      formatBaseline([...entries.filter((entry) => !gone.has(keyOf(entry))), ...added]);
    // The file is read again, since another shard may have written it meanwhile.
    const replace = (): void => replaceFile(this.#file, changed(readBaseline(this.#file)));
    return writeOrKeep("baseline", this.#file, changed(this.#listed), replace);
  }
}

/** One defect may break several laws in one place, and which of them reports it can turn on the seed. */
function spellingsOf(entry: BaselineEntry): BaselineEntry[] {
  const others = entry.law === undefined ? [] : lawsEchoing(entry.law);
  return [entry, ...others.map((law) => ({ ...entry, law }))];
}

const isJudged = ({ status }: LawResult): boolean => status === "passed" || status === "failed";
const isUnchecked = ({ error, errorKind }: Outcome): boolean =>
  error !== undefined && !ERRORS_OF_THE_RUN.has(errorKind);

function entriesOf(page: string, law: string, failure: Failure): BaselineEntry[] {
  return defectIn(failure).marks.map((mark) => ({ page, law, mark }));
}

function withKnown(result: LawResult, isKnown: (failure: Failure) => boolean): LawResult {
  const marked = failuresIn(result).map((failure) => ({ ...failure, known: isKnown(failure) }));
  const [failure, ...further] = marked.toSorted((a, b) => Number(a.known) - Number(b.known));
  return failure ? { ...result, failure, ...(result.further && { further }), known: failure.known } : result;
}

function foundIn(outcome: Outcome): Listed[] {
  const page = baselineName(outcome.subject);
  const failing = outcome.results.flatMap((result) =>
    failuresIn(result).flatMap((one) => entriesOf(page, result.law, one)),
  );
  return isUnchecked(outcome) ? [...failing, { page, reason: reasonFor(outcome.error ?? "") }] : failing;
}

/** Without hosts and queries, which differ from run to run and may hold secrets. */
function reasonFor(error: string): string {
  return (error.split("\n")[0] ?? "")
    .replace(/https?:\/\/[^/\s]+(?=\/)/g, "")
    .replace(/(?<=\S)\?[^\s"')]+/g, "")
    .slice(0, MAX_REASON_LENGTH);
}

/** Whether the run looked for an entry as hard as it can, at every address of its page, and did not find it. */
function goneFrom(outcomes: readonly Outcome[], found: readonly BaselineEntry[]): (entry: BaselineEntry) => boolean {
  const present = new Set(found.flatMap(spellingsOf).map(keyOf));
  const byPage = new Map<string, Outcome[]>();
  for (const outcome of outcomes) {
    const page = baselineName(outcome.subject);
    byPage.set(page, [...(byPage.get(page) ?? []), outcome]);
  }
  return (entry) => {
    const checks = byPage.get(entry.page) ?? [];
    return !present.has(keyOf(entry)) && checks.length > 0 && checks.every((one) => wouldHaveShown(one, entry));
  };
}

function wouldHaveShown({ error, results, isReplay }: Outcome, { law }: BaselineEntry): boolean {
  if (error !== undefined || isReplay) return false;
  if (law === undefined) return results.some(isJudged);
  const result = results.find((one) => one.law === law);
  if (result?.status === "passed") return !result.advice;
  return result?.further !== undefined && result.reason === undefined;
}
