import { Markup } from "../markup.js";

export const STYLE: Markup = new Markup(`
:root {
  color-scheme: light dark;
  --page: #f5f6f8; --card: #fff; --ink: #1b2029; --muted: #566070; --line: #d9dde4; --link: #1550b8; --code: #f1f3f6;
  --passed: #116333; --passed-fill: #e0f4e6; --failed: #b3182b; --failed-fill: #fde6e8; --waived: #764c00; --waived-fill: #fcefc9;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #101318; --card: #191e26; --ink: #e3e7ee; --muted: #a0aab9; --line: #323a47; --link: #8db7ff; --code: #11151b;
    --passed: #7fdc9f; --passed-fill: #16301f; --failed: #ff9ba4; --failed-fill: #411a20; --waived: #f0ca6b; --waived-fill: #382c0e;
  }
}
* { box-sizing: border-box; }
body { max-width: 78rem; margin: 0 auto; padding: 2rem 1.25rem 4rem; background: var(--page); color: var(--ink); font: 15px/1.5 system-ui, sans-serif; }
h1 { margin: 0; font-size: 2rem; line-height: 1.25; }
h1.failed { color: var(--failed); }
h1.passed { color: var(--passed); }
h2 { margin: 2.25rem 0 .75rem; font-size: 1.3rem; }
h3 { margin: 0; font-size: 1.1rem; }
h2 small, h3 small { margin-left: .5rem; color: var(--muted); font-size: .875rem; font-weight: 400; }
h4 { margin: 1.1rem 0 .35rem; color: var(--muted); font-size: .75rem; letter-spacing: .06em; text-transform: uppercase; }
p, ul { margin: .35rem 0; }
h3, p, li, dd, summary { overflow-wrap: anywhere; }
a { color: var(--link); }
code, pre, .trace dt { font-family: ui-monospace, SFMono-Regular, Menlo, Consolas, monospace; font-size: .9em; }
summary { padding: .2rem 0; cursor: pointer; }
.muted { color: var(--muted); }
.card { margin: 1rem 0; padding: 1rem 1.25rem; border: 1px solid var(--line); border-radius: 8px; background: var(--card); scroll-margin: 1rem; }
.card.failed { border-left: 4px solid var(--failed); }
.card.advice { border-left: 4px solid var(--link); }
.card.waived { border-left: 4px solid var(--waived); }
ul { padding-left: 1.25rem; }
.card:target { outline: 2px solid var(--link); }

pre { margin: 0 0 .6rem; padding: .5rem 0; border-radius: 6px; background: var(--code); white-space: pre-wrap; overflow-wrap: anywhere; }
.command { padding: .5rem .75rem; user-select: all; }
.lines > * { display: block; padding: .05rem .75rem; text-decoration: none; }
del { background: var(--failed-fill); color: var(--failed); }
ins { background: var(--passed-fill); color: var(--passed); }
.steps { margin: 0; padding-left: 1.5rem; }
.shots { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(20rem, 100%), 1fr)); gap: .75rem; margin: .25rem 0 .5rem; }
figure { margin: 0; }
figcaption { color: var(--muted); font-size: .8rem; }
iframe, img, .absent { display: block; margin: 0; border: 1px solid var(--line); border-radius: 6px; }
img { max-width: 100%; }
iframe { width: 100%; height: var(--wide); background: #fff; color-scheme: light; resize: vertical; }
@media (max-width: 56rem) { iframe { height: var(--narrow); } }
.absent { display: grid; height: 3rem; place-items: center; border-style: dashed; color: var(--muted); }
.trace { display: grid; grid-template-columns: fit-content(45%) 1fr; gap: .15rem 1.25rem; align-items: baseline; margin: .25rem 0; }
.trace dt { color: var(--muted); }
.trace dd { margin: 0; }

.badge { display: inline-block; min-width: 1.75rem; padding: 0 .5rem; border-radius: 1rem; background: var(--code); color: var(--muted); font-size: .8rem; line-height: 1.4rem; text-align: center; text-decoration: none; white-space: nowrap; }
.badge.failed { background: var(--failed-fill); color: var(--failed); }
.badge.passed { background: var(--passed-fill); color: var(--passed); }
.badge.known { background: var(--waived-fill); color: var(--waived); }
.badge.advice { color: var(--link); }
.badge.unchecked { box-shadow: inset 0 0 0 1px var(--muted); color: var(--ink); }
.bar { display: flex; gap: 2px; height: .75rem; margin: .25rem 0 .75rem; border-radius: 6px; overflow: hidden; }
.bar span { min-width: 4px; background: var(--line); }
.bar .failed { background: var(--failed); }
.bar .passed { background: var(--passed); }
.bar .known { background: #d9a521; }
.bar .unchecked { background: var(--muted); }
.list { border: 1px solid var(--line); border-radius: 8px; background: var(--card); }
.list > * { scroll-margin: 1rem; }
.list > * + * { border-top: 1px solid var(--line); }
.list > :target { outline: 2px solid var(--link); }
.finding > summary, .subject summary, .line { display: grid; grid-template-columns: var(--first) minmax(0, 1fr) fit-content(45%) .5rem; gap: 0 .75rem; align-items: baseline; padding: .45rem 1rem; overflow-wrap: anywhere; }
.finding > summary:hover, .subject summary:hover { background: color-mix(in srgb, var(--code) 60%, transparent); }
.finding > summary::after, .subject summary::after { content: "›"; grid-area: 1 / -2; color: var(--muted); }
.finding[open] > summary::after, .subject [open] > summary::after { rotate: 90deg; }
.finding { --first: 2.25rem; }
.finding > summary { padding-block: .65rem; }
.finding h3 { font-size: 1rem; }
.subject { --first: 6.75rem; }
.says { display: block; font-size: .875rem; }
.where { color: var(--muted); font-size: .875rem; text-align: right; }
.body, .aside { margin: 0; padding: 0 1rem .6rem calc(var(--first) + 1.75rem); }
ul.body { padding-left: calc(var(--first) + 2.75rem); font-size: .875rem; }
.error { color: var(--muted); font-size: .875rem; white-space: pre-line; }
.subjects { columns: 18rem; font-size: .875rem; }
@media (min-width: 64rem) {
  .subject { display: grid; grid-template-columns: minmax(0, 1fr) 13rem; }
  .subject .error { grid-area: 2 / 1; }
  .subject .links { grid-area: 1 / 2 / 3; padding: .4rem .75rem .4rem 0; }
}
@media (max-width: 40rem) {
  body { padding-inline: .75rem; }
  h1 { font-size: 1.5rem; }
  .finding > summary, .subject summary, .line { grid-template-columns: var(--first) minmax(0, 1fr) .5rem; padding-inline: .75rem; }
  .subject { --first: 6rem; }
  .where { grid-area: 2 / 2; text-align: left; }
  .finding .body { padding-inline: .75rem; }
  .aside { padding-left: calc(var(--first) + 1.5rem); }
  ul.body { padding-left: 2rem; }
}

.legend { display: flex; flex-wrap: wrap; gap: .35rem 1.25rem; padding: 0; list-style: none; }
.sign { display: inline-block; width: 1.6rem; border: 1px solid var(--line); border-radius: 4px; text-align: center; }
.scroll { margin: .5rem 0; }
/* Headings can stick to the window only outside a scrolling box, so there is one only where a table may not fit. */
@media (max-width: 64rem) { .scroll { max-height: 88vh; overflow: auto; } }
.scroll:has(th:nth-child(26)) { max-height: 88vh; overflow: auto; }
.matrix { border-collapse: separate; border-spacing: 0; font-size: .85rem; }
.matrix th { position: sticky; background: var(--card); font-weight: 400; text-align: left; }
.matrix thead th { top: 0; z-index: 1; padding: .4rem 0; vertical-align: bottom; }
.matrix thead th:first-child { left: 0; z-index: 2; color: var(--muted); }
.matrix thead div { margin: auto; white-space: nowrap; writing-mode: vertical-rl; rotate: 180deg; }
.matrix tbody th { left: 0; min-width: min(13rem, 35vw); max-width: 30rem; padding-right: .75rem; border-top: 1px solid var(--line); overflow-wrap: anywhere; }
.matrix td { width: 2.1rem; min-width: 2.1rem; height: 1.75rem; padding: 0; border: 1px solid var(--card); border-radius: 4px; text-align: center; }
.overview td { width: 3.5rem; min-width: 3.5rem; }
.matrix td a { display: block; color: inherit; line-height: 1.6rem; text-decoration: none; }
.matrix tbody tr:hover th { background: var(--code); }
td.passed, .sign.passed { background: var(--passed-fill); color: var(--passed); }
td.failed, .sign.failed { background: var(--failed); color: var(--card); font-weight: 700; }
td.waived, .sign.waived { background: var(--waived-fill); color: var(--waived); }
td.not-exercised, .sign.not-exercised { background: var(--code); color: var(--muted); }
td.not-applicable, .sign.not-applicable { color: var(--muted); }
`);
