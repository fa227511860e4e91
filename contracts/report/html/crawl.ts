import { type CrawlReport, describeLimit, type Omission } from "../crawl.js";
import { type MarkupContent, markup } from "../markup.js";

/** What a crawl met and did not check. `origin` is said elsewhere. */
export function crawlSections({ notChecked, leftAlone, limit }: CrawlReport, origin: string): MarkupContent {
  const row = ({ page, reason }: Omission): MarkupContent =>
    markup`<li>${page.startsWith(`${origin}/`) ? page.slice(origin.length) : page} <span class="muted">${reason}</span></li>`;
  const section = (title: string, omissions: readonly Omission[]): MarkupContent =>
    omissions.length > 0 &&
    markup`<h2>${title} <small>${omissions.length}</small></h2><div class="card"><ul>${omissions.map(row)}</ul></div>`;
  return [
    limit && markup`<div class="card"><p><strong>${describeLimit(limit)}</strong></p></div>`,
    section("Found, with nothing to check", notChecked),
    section("Links not followed", leftAlone),
  ];
}
