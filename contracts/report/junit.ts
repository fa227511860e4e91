import { failuresIn } from "./defect.js";
import { describeEvidence } from "./evidence.js";
import { markup, type Markup } from "./markup.js";
import { hasNewError, type Outcome, STATUS_WORDS } from "./outcome.js";
import type { LawResult } from "./report.js";
import { failureText, leftAlone } from "./summary.js";

/**
 * A test suite for each subject, and a test case for each law. What the baseline lists is skipped, so that the build
 * is green and nothing broken counts as a pass. `problems` are the errors that belong to no subject.
 */
export function junitReport(subjects: readonly Outcome[], problems: readonly string[] = []): string {
  const run = { subject: "the run", ok: false, seed: subjects[0]?.seed ?? 1, postbacks: 0, results: [], unreached: [] };
  const outcomes = problems.length > 0 ? [...subjects, { ...run, error: problems.join("\n") }] : subjects;
  return markup`<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="control-contracts" ${counts(outcomes)}>
${outcomes.map(testSuite)}</testsuites>
`.text;
}

function counts(outcomes: readonly Outcome[]): Markup {
  const statuses = outcomes.flatMap(({ results }) => results.map(({ status, known }) => (known ? "known" : status)));
  const errors = outcomes.filter(hasNewError).length;
  const knownErrors = outcomes.filter(({ known }) => known).length;
  const failures = statuses.filter((status) => status === "failed").length;
  const skipped = statuses.filter((status) => status !== "failed" && status !== "passed").length + knownErrors;
  return markup`tests="${statuses.length + errors + knownErrors}" failures="${failures}" errors="${errors}" skipped="${skipped}"`;
}

function testSuite(outcome: Outcome): Markup {
  const { subject, seed, results, error } = outcome;
  const testCase = (name: string, body: Markup | undefined): Markup =>
    markup`    <testcase classname="${subject}" name="${name}">${body}</testcase>\n`;
  const cases = results.map((result) => testCase(result.law, verdict(result)));
  if (outcome.known) cases.push(testCase("can be checked", markup`<skipped message="known: ${error}"/>`));
  else if (error !== undefined)
    cases.push(testCase("can be checked", markup`<error message="${error}">${error}</error>`));
  const notes = outcome.actions ? [...describeEvidence(outcome), ...leftAlone(outcome)] : [];
  return markup`  <testsuite name="${subject}" ${counts([outcome])}>
    <properties><property name="seed" value="${seed}"/>${properties(outcome)}</properties>
${cases}${notes.length > 0 && markup`    <system-out>${notes.join("\n")}</system-out>\n`}  </testsuite>\n`;
}

function properties({ actions, validation, redirectedTo }: Outcome): Markup[] {
  const values = {
    "actions.offered": actions?.offered,
    "actions.taken": actions?.taken,
    "validation.passed": validation?.passed,
    redirectedTo,
  };
  return Object.entries(values).flatMap(([name, value]) =>
    value === undefined ? [] : markup`<property name="${name}" value="${String(value)}"/>`,
  );
}

function verdict(result: LawResult): Markup | undefined {
  const { status, law, says, reason, known, advice } = result;
  const text = failuresIn(result)
    .map((one) => (one.known ? "Known: " : "") + failureText(one))
    .join("\n\n");
  if (known) return markup`<skipped message="known failure: ${says}">${text}</skipped>`;
  if (status === "failed") return markup`<failure type="${law}" message="${says}">${text}</failure>`;
  if (advice) return markup`<system-out>${failureText(advice)}</system-out>`;
  return status === "passed" ? undefined : markup`<skipped message="${STATUS_WORDS[status]}: ${reason}"/>`;
}
