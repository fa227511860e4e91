import { describeEvidence } from "../evidence.js";
import { type MarkupContent, markup } from "../markup.js";
import { countOf, type Outcome, STATUS_WORDS, tally } from "../outcome.js";
import { leftAlone } from "../summary.js";
import type { WholeRun } from "../whole-run.js";
import { crawlSections } from "./crawl.js";
import { failureSection } from "./failure.js";
import { POLICY } from "./inert.js";
import { matrix } from "./matrix.js";
import { commonOrigin, notices, siteSections, siteVerdict } from "./site.js";
import { STYLE } from "./style.js";

/** One file that needs no script and no network. A `run` over several subjects is told by its findings. */
export function htmlReport(outcomes: readonly Outcome[], run?: WholeRun): string {
  const { verdict, tone, sections } = run && outcomes.length > 1 ? byFinding(run) : byLaw(outcomes, run);
  const postbacks = outcomes.reduce((sum, outcome) => sum + outcome.postbacks, 0);
  const seeds = [...new Set(outcomes.map(({ seed }) => seed))].join(", ");
  const isSite = run !== undefined && outcomes.length > 1;
  const facts = [
    isSite && commonOrigin(outcomes),
    countOf(outcomes.length, isSite ? run.noun : "subject"),
    run?.shard && `shard ${run.shard.index}/${run.shard.count}`,
    (isSite ? "laws: " : "") + tally(outcomes.flatMap(({ results }) => results)),
    countOf(postbacks, "postback"),
    seeds && `seed ${seeds}`,
  ];

  return markup`<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1"><title>${verdict} · control-contracts</title><style>${STYLE}</style></head>
<body><header><p class="muted">control-contracts</p><h1 class="${tone}">${verdict}</h1>
<p class="muted">${facts.filter(Boolean).join(" · ")}</p></header>
<main>${sections}${run?.crawl && crawlSections(run.crawl, commonOrigin(outcomes))}</main></body></html>
`.text;
}

interface Layout {
  readonly verdict: string;
  readonly tone: "failed" | "passed" | undefined;
  readonly sections: MarkupContent;
}

function byFinding(run: WholeRun): Layout {
  const { words, holds } = siteVerdict(run);
  // Controls differ in which laws apply to them, which the matrix shows. Pages all have the same.
  const laws = run.noun === "control" && matrix(run.outcomes, new Map());
  return { verdict: words, tone: holds ? "passed" : "failed", sections: [siteSections(run), laws] };
}

function byLaw(outcomes: readonly Outcome[], run: WholeRun | undefined): Layout {
  const all = outcomes.flatMap(({ subject, results }) => results.map((result) => ({ subject, result })));
  const explained = all
    .flatMap(({ subject, result }) =>
      [result.failure ?? result.advice ?? [], result.further ?? []]
        .flat()
        .map((failure) => ({ subject, result, failure })),
    )
    .map((one, at) => ({ ...one, id: `failure-${at + 1}` }));
  const anchors = new Map(explained.toReversed().map(({ result, id }) => [result, id]));
  const sections = (status: string, title: string, isKnown = false): MarkupContent => {
    const chosen = explained.filter(
      ({ result, failure }) => result.status === status && Boolean(failure.known) === isKnown,
    );
    return (
      chosen.length > 0 &&
      markup`<h2>${title}</h2>
${chosen.map(({ id, subject, result, failure }) => failureSection(id, subject, result, failure))}`
    );
  };

  const failed = all.filter(({ result }) => result.status === "failed" && !result.known);
  const unchecked = outcomes.filter(({ error }) => error !== undefined);
  const problems = [
    ...failed.map(
      ({ subject, result }) =>
        markup`<li><a href="#${anchors.get(result)}">${subject} breaks <code>${result.law}</code></a>: ${result.says}</li>`,
    ),
    ...unchecked.map(
      ({ subject, error, known }) =>
        markup`<li><strong>${subject}</strong> could not be checked${known && " (known)"}: ${error}</li>`,
    ),
  ];
  const holds = all.some(({ result }) => result.known) ? "No new failure" : "No law is broken";
  const verdict =
    failed.length > 0
      ? countOf(failed.length, "broken law")
      : unchecked.length > 0
        ? `${countOf(unchecked.length, "subject")} could not be checked`
        : run?.problems.length
          ? "The run is incomplete"
          : all.length > 0
            ? holds
            : "No law was checked";
  return {
    verdict,
    tone: problems.length > 0 || run?.problems.length ? "failed" : all.length > 0 ? "passed" : undefined,
    sections: [
      problems.length > 0 && markup`<div class="card failed"><ul>${problems}</ul></div>`,
      run && notices(run),
      sections("failed", "Failures"),
      sections("passed", "Advice"),
      sections("failed", "Known failures", true),
      matrix(outcomes, anchors),
      sections("waived", "Waived failures"),
      reach(outcomes),
      gaps(outcomes),
    ],
  };
}

function reach(outcomes: readonly Outcome[]): MarkupContent {
  const lists = outcomes.flatMap((outcome) => {
    const lines = describeEvidence(outcome).map((line) => markup`<li>${line}</li>`);
    return lines.length === 0 ? [] : markup`<p><strong>${outcome.subject}</strong></p><ul>${lines}</ul>\n`;
  });
  return lists.length > 0 && markup`<h2>What was reached</h2><div class="card">${lists}</div>`;
}

/** What a run without failures still says nothing about. */
function gaps(outcomes: readonly Outcome[]): MarkupContent {
  const lists = outcomes.flatMap((outcome) => {
    const skipped = outcome.results.filter(({ status }) => status === "not-exercised" || status === "waived");
    const lines = [
      ...skipped.map(
        ({ law, status, reason, blocked }) =>
          markup`<code>${law}</code> ${blocked ? markup`<strong>could not be tried</strong>` : `was ${STATUS_WORDS[status]}`}: ${reason}`,
      ),
      ...leftAlone(outcome),
    ];
    return lines.length === 0
      ? []
      : markup`<details${outcomes.length <= 3 && " open"}><summary>${outcome.subject} (${lines.length})</summary>
<ul>${lines.map((line) => markup`<li>${line}</li>`)}</ul></details>\n`;
  });
  return lists.length > 0 && markup`<h2>What was not checked</h2><div class="card">${lists}</div>`;
}
