// The start of a report on several subjects: each cause once, and then each subject with what was reached.
import { describeBaseline } from "../baseline-text.js";
import { describeEvidence } from "../evidence.js";
import { printable } from "../failure-text.js";
import { type MarkupContent, type Markup, markup } from "../markup.js";
import { countOf, hasNewError, hasNewFailure, type Outcome, tally } from "../outcome.js";
import type { Failure } from "../report.js";
import { leftAlone, reasonsIn } from "../summary.js";
import { type GroupedFinding, findingsBySubject, isKnownFailure, isNewFailure, type WholeRun } from "../whole-run.js";
import { failureParts } from "./failure.js";

/** More pages than this are folded away under a finding. */
const MAX_UNFOLDED = 6;

const STATUS_LABELS = {
  failed: "fails",
  unchecked: "not checked",
  known: "known to fail",
  passed: "holds",
  untried: "no law tried",
} as const;
type SubjectStatus = keyof typeof STATUS_LABELS;

function statusOf(outcome: Outcome): SubjectStatus {
  const has = (wanted: string): boolean => outcome.results.some(({ status }) => status === wanted);
  if (hasNewFailure(outcome)) return "failed";
  if (outcome.error !== undefined) return "unchecked";
  return has("failed") ? "known" : has("passed") ? "passed" : "untried";
}

/** What every address starts with, which is said once. */
export function commonOrigin(outcomes: readonly Outcome[]): string {
  const origin = /^https?:\/\/[^/]+(?=\/)/.exec(outcomes[0]?.subject ?? "")?.[0] ?? "";
  return outcomes.every(({ subject }) => subject.startsWith(`${origin}/`)) ? origin : "";
}

export function siteVerdict({ findings, outcomes, noun, baseline, problems }: WholeRun): {
  words: string;
  holds: boolean;
} {
  const [fresh, unchecked] = [findings.filter(isNewFailure), outcomes.filter(hasNewError)];
  const hasKnown = findings.some(isKnownFailure) || outcomes.some(({ known }) => known);
  const failing = countOf(outcomes.filter(hasNewFailure).length, noun);
  if (fresh.length > 0) {
    const failures = countOf(fresh.length, hasKnown || baseline?.action === "read" ? "new failure" : "failure");
    return { words: `${failures} on ${failing}`, holds: false };
  }
  if (unchecked.length > 0) return { words: `${countOf(unchecked.length, noun)} could not be checked`, holds: false };
  if (problems.length > 0) return { words: "The run is incomplete", holds: false };
  return { words: hasKnown ? "No new failure" : "No law is broken", holds: true };
}

/** What the reader must know before the rest: that the run is incomplete, and what it did with the baseline. */
export function notices({ problems, baseline }: Pick<WholeRun, "problems" | "baseline">): MarkupContent {
  const paragraphs = (baseline ? describeBaseline(baseline) : []).map(({ says, items }) =>
    items.length === 0
      ? markup`<p>${says}</p>`
      : markup`<details><summary>${says.replace(/:$/, ".")}</summary><ul>${items.map((item) => markup`<li>${item}</li>`)}</ul></details>`,
  );
  return [
    problems.length > 0 &&
      markup`<div class="card failed">${problems.map((one) => markup`<p><strong>${one}</strong></p>`)}</div>`,
    paragraphs.length > 0 && markup`<div class="card">${paragraphs}</div>`,
  ];
}

export function siteSections(run: WholeRun): MarkupContent {
  const { findings, outcomes, noun } = run;
  const origin = commonOrigin(outcomes);
  const places = new Map(outcomes.map(({ subject }, at) => [subject, at]));
  const linkTo = (subject: string): Markup =>
    markup`<a href="#subject-${(places.get(subject) ?? 0) + 1}">${subject.slice(origin.length)}</a>`;
  const section = (title: string, belongs: (finding: GroupedFinding) => boolean): MarkupContent =>
    findings.some(belongs) &&
    markup`<h2>${title} <small>${findings.filter(belongs).length}</small></h2>
<div class="list">${findings.map((finding, at) => belongs(finding) && findingCard(finding, at, run, origin, linkTo))}</div>`;
  const bySubject = findingsBySubject(findings);
  const rows = outcomes.map((outcome, at) =>
    subjectRow(
      outcome,
      at,
      origin,
      (bySubject.get(outcome.subject) ?? []).map((place) => findingLink(findings, place)),
    ),
  );
  return [
    overview(outcomes, noun),
    notices(run),
    uncheckedCard(outcomes.filter(hasNewError), noun, linkTo),
    section(findings.some(isKnownFailure) ? "New failures" : "Failures", isNewFailure),
    section("Advice", ({ level }) => level === "advice"),
    section("Known failures", isKnownFailure),
    markup`<h2>${noun === "page" ? "Pages" : "Controls"} <small>${outcomes.length}</small></h2><div class="list">${rows}</div>`,
  ];
}

/** They decide the exit code, so they are not left to be found among the rest. */
function uncheckedCard(
  unchecked: readonly Outcome[],
  noun: string,
  linkTo: (subject: string) => Markup,
): MarkupContent {
  const items = unchecked.map(
    ({ subject, error = "" }) => markup`<li>${linkTo(subject)}: ${error.split("\n")[0]}</li>`,
  );
  return (
    items.length > 0 &&
    markup`<details class="card failed"${items.length <= MAX_UNFOLDED && " open"}><summary>${countOf(items.length, noun)} could not be checked</summary><ul>${items}</ul></details>`
  );
}

function overview(outcomes: readonly Outcome[], noun: string): Markup {
  const counts = (Object.keys(STATUS_LABELS) as SubjectStatus[])
    .map((status) => ({ status, count: outcomes.filter((one) => statusOf(one) === status).length }))
    .filter(({ count }) => count > 0);
  const total = (key: "taken" | "offered"): number =>
    outcomes.reduce((sum, { actions }) => sum + (actions?.[key] ?? 0), 0);
  return markup`<div class="card"><div class="bar" aria-hidden="true">${counts.map(
    ({ status, count }) => markup`<span class="${status}" style="flex-grow:${count}"></span>`,
  )}</div><ul class="legend">${counts.map(
    ({ status, count }) =>
      markup`<li><span class="badge ${status}">${STATUS_LABELS[status]}</span> ${countOf(count, noun)}</li>`,
  )}${total("offered") > 0 && markup`<li class="muted">${total("taken")} of ${countOf(total("offered"), "action")} taken</li>`}</ul></div>`;
}

const toneOf = (finding: GroupedFinding): string =>
  finding.known ? "known" : finding.level === "advice" ? "advice" : "failed";

function findingLink(findings: readonly GroupedFinding[], at: number): Markup {
  const finding = findings[at] as GroupedFinding;
  return markup`<a class="badge ${toneOf(finding)}" href="#finding-${at + 1}">${at + 1} · ${finding.law}</a> `;
}

/** What went wrong in a sentence, where the failure has one, or else its likely cause. */
function gistOf({ difference: [first = ""], cause }: Failure): string | undefined {
  const isSentence = first !== "" && !/^[-+] |:$/.test(first);
  const gist = isSentence ? first : cause && `Likely cause: ${cause.split(/(?<=\.) (?=[A-Z])/)[0]}`;
  return gist && printable(gist);
}

function findingCard(
  finding: GroupedFinding,
  at: number,
  { noun }: WholeRun,
  origin: string,
  linkTo: (subject: string) => Markup,
): Markup {
  const { law, says, marks, subjects, example } = finding;
  const where = subjects.length > 1 ? countOf(subjects.length, noun) : example.subject.slice(origin.length);
  const links = markup`<ul class="subjects">${subjects.map((subject) => markup`<li>${linkTo(subject)}</li>`)}</ul>`;
  const others =
    subjects.length > 1 &&
    markup`<details${subjects.length <= MAX_UNFOLDED && " open"}><summary>One cause, on ${where}</summary>${links}</details>`;
  return markup`<details id="finding-${at + 1}" class="finding"><summary><span class="badge ${toneOf(finding)}">${at + 1}</span>
<span><strong>${law}</strong> <code>${marks.join(", ")}</code>${example.failure.monoFault && markup` <span class="badge unchecked">fault of Mono</span>`}
<span class="muted says">${gistOf(example.failure) ?? `The law says: ${says}.`}</span></span><span class="where">${where}</span></summary>
<div class="body"><h3>As seen on ${linkTo(example.subject)}</h3><p class="muted">The law says: ${says}.</p>${others}
${failureParts(example.failure, `Finding ${at + 1}`, true)}</div></details>\n`;
}

function subjectRow(outcome: Outcome, at: number, origin: string, findings: readonly Markup[]): Markup {
  const { subject, actions, results, error, known, postbacks, warnings = [] } = outcome;
  const status = statusOf(outcome);
  const passed = results.filter(({ status }) => status === "passed").map(({ law }) => law);
  const idle = results.filter((one) => one.status === "not-exercised" && !one.blocked).map(({ law }) => law);
  const blocked = results.filter((result) => result.blocked).length;
  const reach = [
    actions &&
      (actions.offered === 0 ? "no action offered" : `${actions.taken} of ${countOf(actions.offered, "action")}`),
    results.length > 0 && `${countOf(passed.length, "law")} passed`,
    blocked > 0 && `${blocked} could not be tried`,
    warnings.length > 0 && countOf(warnings.length, "warning"),
  ].filter(Boolean);
  const details = [
    ...(results.length > 0 ? [`Laws: ${tally(results)}, in ${countOf(postbacks, "postback")}.`] : []),
    ...describeEvidence(outcome),
    ...leftAlone(outcome),
    ...reasonsIn(outcome, "failed", "Not searched to the end"),
    ...reasonsIn(outcome, "not-exercised", "Could not be tried", true),
    ...reasonsIn(outcome, "waived", "Waived"),
    ...(passed.length > 0 ? [`Passed: ${passed.join(", ")}`] : []),
    ...reasonsIn(outcome, "passed", "Passed in part"),
    ...(idle.length > 0 ? [`Not exercised, since nothing came up that they are about: ${idle.join(", ")}`] : []),
  ];
  const line = markup`<span class="badge ${status}">${STATUS_LABELS[status]}</span><span>${subject.slice(origin.length)}</span><span class="where">${reach.join(" · ")}</span>`;
  return markup`<div id="subject-${at + 1}" class="subject">${
    details.length > 0
      ? markup`<details><summary>${line}</summary><ul class="body">${details.map((one) => markup`<li>${one}</li>`)}</ul></details>`
      : markup`<div class="line">${line}</div>`
  }${error !== undefined && markup`<p class="aside error">${known && "Known: "}${error}</p>`}${findings.length > 0 && markup`<p class="aside links">${findings}</p>`}</div>\n`;
}
