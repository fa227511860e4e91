// One cause is one finding, however many pages show it.
import { defectIn } from "../report/defect.js";
import type { Outcome } from "../report/outcome.js";
import type { Failure, LawResult } from "../report/report.js";
import type { GroupedFinding } from "../report/whole-run.js";
import { baselineName } from "./baseline-page.js";

/** The laws whose failures cost most: one visitor reaches another, data is lost or wrong, and a visitor is stopped. */
const GRAVEST_FIRST: readonly (readonly string[])[] = [
  ["users-isolated", "text-stays-text", "strings-stay-text"],
  ["command-reaches-record", "unchanged-save", "save-writes-input", "cancel-writes-nothing", "tabs-isolated"],
  ["no-crash"],
];

/** A browser opens a report of this size with ease. Later examples are told in words alone. */
const MAX_CAPTURED_CHARACTERS = 20_000_000;

interface Growing extends GroupedFinding {
  readonly subjects: string[];
}

export class Findings {
  readonly #all: Growing[] = [];
  readonly #byKey = new Map<string, Growing>();
  #room: number;

  /** Pages and screenshots are kept only if something is going to show them. */
  constructor(keepsCaptures: boolean) {
    this.#room = keepsCaptures ? MAX_CAPTURED_CHARACTERS : 0;
  }

  /** Gives the outcome to keep: pages and screenshots are left only in the first example of each finding. */
  add(outcome: Outcome): Outcome {
    const results = outcome.results.map((result): LawResult => {
      const { failure, further, advice, status } = result;
      const note = (one: Failure): Failure => this.#note(outcome.subject, result, one, "failure");
      return {
        ...result,
        ...(failure && { failure: status === "failed" ? note(failure) : this.#kept(failure, true) }),
        ...(further && { further: status === "failed" ? further.map(note) : [] }),
        ...(advice && { advice: this.#note(outcome.subject, result, advice, "advice") }),
      };
    });
    return { ...copyOf({ ...outcome, results: [], advice: [] }), results: results.map(withOwnStrings) };
  }

  /** The weightiest first. `subjects` gives the order of each finding's own. */
  inOrder(subjects: readonly string[]): GroupedFinding[] {
    const places = new Map(subjects.map((subject, at) => [subject, at]));
    const placeOf = (subject = ""): number => places.get(subject) ?? 0;
    const rankOf = ({ level, known, law, subjects: [first, ...more], example }: GroupedFinding): number[] => [
      known ? 2 : Number(level === "advice"),
      Number(example.failure.monoFault !== undefined),
      GRAVEST_FIRST.concat([[law]]).findIndex((laws) => laws.includes(law)),
      -more.length,
      placeOf(first),
    ];
    return this.#all
      .map((finding) => ({ ...finding, subjects: finding.subjects.toSorted((a, b) => placeOf(a) - placeOf(b)) }))
      .map((finding) => ({ finding, rank: rankOf(finding) }))
      .sort((a, b) => a.rank.map((value, at) => value - (b.rank[at] ?? 0)).find(Boolean) ?? 0)
      .map(({ finding }) => finding);
  }

  #note(subject: string, { law, says }: LawResult, given: Failure, level: GroupedFinding["level"]): Failure {
    const { marks, signature } = defectIn(given);
    const known = given.known === true;
    const host = /^https?:\/\/[^/]+/.exec(subject)?.[0];
    const likenesses = [[host, baselineName(subject), marks], ...(signature === undefined ? [] : [signature])];
    const keys = likenesses.map((likeness) => JSON.stringify([law, level, known, likeness]));
    let finding = keys.map((key) => this.#byKey.get(key)).find(Boolean);
    const failure = this.#kept(given, finding === undefined);
    if (!finding) {
      finding = { law, says, level, known, marks: copyOf(marks), subjects: [], example: { subject, failure } };
      this.#all.push(finding);
    }
    if (!finding.subjects.includes(subject)) finding.subjects.push(subject);
    for (const key of keys) if (!this.#byKey.has(key)) this.#byKey.set(key, finding);
    return failure;
  }

  #kept(failure: Failure, isExample: boolean): Failure {
    const { pages = [], screenshots = [], ...words } = failure;
    const size = [...pages, ...screenshots].reduce((sum, { length }) => sum + length, 1);
    if (!isExample || size > this.#room) return copyOf(words);
    this.#room -= size;
    return copyOf(failure);
  }
}

/** A string that was cut from a page keeps the whole page in memory, and a copy does not. */
function copyOf<Value>(value: Value): Value {
  return structuredClone(value);
}

function withOwnStrings(result: LawResult): LawResult {
  return result.reason === undefined ? result : { ...result, reason: copyOf(result.reason) };
}
