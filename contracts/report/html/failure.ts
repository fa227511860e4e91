import { printable } from "../failure-text.js";
import { type MarkupContent, type Markup, markup } from "../markup.js";
import type { Failure, LawResult } from "../report.js";
import { frameHeight } from "./frame-height.js";
import { inertPage } from "./inert.js";

const MAX_LINES = 200;
const MAX_LINE_LENGTH = 2000;
/** The widths of a frame on a laptop and on a phone. */
const FRAME_WIDTHS = { wide: 540, narrow: 290 };
const BASE64 = /^[A-Za-z\d+/]+={0,2}$/;

export function failureSection(
  id: string,
  subject: string,
  { law, says, status, reason }: LawResult,
  failure: Failure,
): Markup {
  const isAdvice = status === "passed";
  return markup`<article id="${id}" class="card ${isAdvice ? "advice" : failure.known ? "waived" : status}">
<h3>${isAdvice ? `Advice for ${subject}, on` : `${subject} breaks`} <code>${law}</code></h3>
<p class="muted">The law says: ${says}.</p>
${status === "waived" && markup`<p><strong>Waived:</strong> ${reason}</p>`}
${failureParts(failure, `${subject}, ${law}`, status === "failed" && !failure.known)}
</article>\n`;
}

/** `owner` names the failure in the titles of its frames. */
export function failureParts(failure: Failure, owner: string, opensLast: boolean): Markup {
  const { setting, difference, cause, state = [], trace = [], replay, monoFault } = failure;
  return markup`${monoFault && markup`<p><strong>Known fault of Mono:</strong> ${monoFault}</p>`}
${setting.length > 0 && markup`<h4>Given</h4><ul>${setting.map((condition) => markup`<li>${condition}</li>`)}</ul>`}
${steps(failure, owner, opensLast)}
<h4>Difference</h4>${changedLines(difference)}
${cause && markup`<p><strong>Likely cause:</strong> ${cause}</p>`}
${state.length > 0 && markup`<h4>State that differed</h4>${changedLines(state)}`}
${trace.length > 0 && markup`<h4>Lifecycle of the last request</h4><dl class="trace">${trace.map(phase)}</dl>`}
${replay && markup`<h4>Replay</h4><pre class="command">${replay}</pre>`}`;
}

function steps({ steps: taken, pages, screenshots = [] }: Failure, owner: string, opensLast: boolean): MarkupContent {
  const isCaptured = pages !== undefined || screenshots.length > 0;
  if (!isCaptured && taken.length === 0) return undefined;
  const items = ["open the page", ...taken].map((step, at) => {
    const words = printable(step, MAX_LINE_LENGTH);
    if (!isCaptured) return markup`<li>${words}</li>`;
    const shot = (when: string, shown: number): Markup =>
      markup`<figure><figcaption>${when}</figcaption>${picture(`${owner}: ${when.toLowerCase()} step ${at + 1}`, pages?.[shown], screenshots[shown])}</figure>`;
    const unchanged =
      at > 0 &&
      !screenshots[at] &&
      pages?.[at] !== undefined &&
      pages[at] === pages[at - 1] &&
      markup`<p class="muted">The HTML is the same. Frames show only input that the server sent.</p>`;
    return markup`<li><details${opensLast && at === taken.length && " open"}><summary>${words}</summary>
<div class="shots">${at > 0 && shot("Before", at - 1)}${shot("After", at)}</div>${unchanged}</details></li>\n`;
  });
  return markup`<h4>Steps</h4><ol class="steps">${items}</ol>`;
}

function picture(title: string, html: string | undefined, screenshot = ""): Markup {
  if (BASE64.test(screenshot)) return markup`<img alt="${title}" src="data:image/jpeg;base64,${screenshot}">`;
  if (html === undefined) return markup`<p class="absent">No page came back.</p>`;
  const heights = Object.entries(FRAME_WIDTHS).map(([name, width]) => `--${name}:${frameHeight(html, width)}px`);
  return markup`<iframe sandbox="" title="${title}" style="${heights.join(";")}" srcdoc="${inertPage(html)}"></iframe>`;
}

function changedLines(lines: readonly string[]): Markup {
  const shown =
    lines.length > MAX_LINES ? [...lines.slice(0, MAX_LINES), `… and ${lines.length - MAX_LINES} more lines`] : lines;
  return markup`<pre class="lines">${shown.map((line) => {
    const text = printable(line, MAX_LINE_LENGTH);
    return line.startsWith("- ")
      ? markup`<del>${text}</del>`
      : line.startsWith("+ ")
        ? markup`<ins>${text}</ins>`
        : markup`<span>${text}</span>`;
  })}</pre>`;
}

function phase(line: string): Markup {
  const [name, ...notes] = line.split(": ");
  return markup`<dt>${name}</dt><dd>${notes.join(": ")}</dd>`;
}
