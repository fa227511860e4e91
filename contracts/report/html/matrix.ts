// One table of every law would be wider than any screen and mostly empty, so there is an overview, and a table for each
// contract.
import { type MarkupContent, markup, type Markup } from "../markup.js";
import { countOf, type Outcome, STATUS_WORDS, tally } from "../outcome.js";
import type { LawResult, Status } from "../report.js";

const SIGNS: Readonly<Record<Status, string>> = {
  failed: "✕",
  passed: "✓",
  waived: "W",
  "not-exercised": "○",
  "not-applicable": "·",
};

const ADVICE_SIGN = "i";

/** The id of the section that explains a result, if there is one. */
export type Anchors = ReadonlyMap<LawResult, string>;

const applies = ({ status }: LawResult): boolean => status !== "not-applicable";
const resultsIn = (contract: string, { results }: Outcome): LawResult[] =>
  results.filter((result) => result.contract === contract && applies(result));

export function matrix(outcomes: readonly Outcome[], anchors: Anchors): MarkupContent {
  const contracts = [
    ...new Set(outcomes.flatMap(({ results }) => results.filter(applies).map(({ contract }) => contract))),
  ];
  const legend = Object.entries(SIGNS).map(
    ([status, sign]) =>
      markup`<li><span class="sign ${status}" aria-hidden="true">${sign}</span> ${STATUS_WORDS[status as Status]}</li>`,
  );
  return (
    contracts.length > 0 &&
    markup`<h2 id="laws">Subjects against laws</h2>
<ul class="legend">${legend}<li><span class="sign passed" aria-hidden="true">${ADVICE_SIGN}</span> passed, with advice</li></ul>
${contracts.length > 1 && overview(outcomes, contracts)}
${contracts.map((contract, at) => contractTable(`contract-${at}`, contract, outcomes, anchors))}`
  );
}

function table(name: string, headings: MarkupContent[], rows: [subject: string, cells: Markup[]][]): Markup {
  return markup`<div class="scroll" role="group" aria-label="${name}" tabindex="0"><table class="matrix">
<thead><tr><th scope="col">Subject</th>${headings.map((heading) => markup`<th scope="col"><div>${heading}</div></th>`)}</tr></thead>
<tbody>${rows.map(([subject, cells]) => markup`<tr><th scope="row">${subject}</th>${cells}</tr>\n`)}</tbody></table></div>`;
}

function overview(outcomes: readonly Outcome[], contracts: string[]): Markup {
  const cell = (results: LawResult[], at: number): Markup => {
    if (results.length === 0) return signCell(undefined, undefined);
    const count = (status: Status): number => results.filter((result) => result.status === status).length;
    const status = (["failed", "waived", "passed"] as const).find(count) ?? "not-exercised";
    const text =
      status === "failed"
        ? markup`<a href="#contract-${at}">${SIGNS.failed} ${count("failed")}</a>`
        : `${count("passed")}/${results.length}`;
    return markup`<td class="${status}" title="${contracts[at]}: ${tally(results)}">${text}</td>`;
  };
  const headings = contracts.map((contract, at) => markup`<a href="#contract-${at}">${contract}</a>`);
  const rows = outcomes.map((outcome): [string, Markup[]] => [
    outcome.subject,
    contracts.map((contract, at) => cell(resultsIn(contract, outcome), at)),
  ]);
  return markup`<section class="card overview"><h3>By contract <small>laws passed, of those that apply</small></h3>
${table("By contract", headings, rows)}</section>`;
}

function contractTable(id: string, contract: string, outcomes: readonly Outcome[], anchors: Anchors): Markup {
  const held = outcomes
    .map((outcome) => ({ subject: outcome.subject, results: resultsIn(contract, outcome) }))
    .filter(({ results }) => results.length > 0);
  const all = held.flatMap(({ results }) => results);
  const laws = [...new Map(all.map(({ law, says }) => [law, says]))];
  const rows = held.map(({ subject, results }): [string, Markup[]] => [
    subject,
    laws.map(([law]) => {
      const result = results.find((one) => one.law === law);
      return signCell(result, result && anchors.get(result));
    }),
  ]);
  return markup`<section class="card" id="${id}"><h3>${contract} <small>${tally(all)}</small></h3>
${table(
  `${contract} laws`,
  laws.map(([law, says]) => markup`<span title="${says}">${law}</span>`),
  rows,
)}
<details><summary>What the ${countOf(laws.length, "law")} ${laws.length === 1 ? "says" : "say"}</summary>
<dl class="trace">${laws.map(([law, says]) => markup`<dt>${law}</dt><dd>${says}</dd>`)}</dl></details></section>\n`;
}

function signCell(result: LawResult | undefined, anchor: string | undefined): Markup {
  const status = result?.status ?? "not-applicable";
  const [words, shown] = result?.advice ? ["passed, with advice", ADVICE_SIGN] : [STATUS_WORDS[status], SIGNS[status]];
  const sign = markup`<span role="img" aria-label="${words}">${shown}</span>`;
  const title = result && markup` title="${result.law}: ${words}${result.reason && `, ${result.reason}`}"`;
  return markup`<td class="${status}"${title}>${anchor ? markup`<a href="#${anchor}">${sign}</a>` : sign}</td>`;
}
