import type { BaselineNews, BaselineEntry } from "./whole-run.js";

export interface Paragraph {
  readonly says: string;
  readonly items: readonly string[];
}

const entries = (count: number): string => (count === 1 ? "1 entry" : `${count.toLocaleString("en-US")} entries`);

function describeEntry({ page, law, mark }: BaselineEntry): string {
  return law === undefined ? `${page}: cannot be checked` : `${page}: ${law}, ${mark}`;
}

/** What the run has to say of its baseline. */
export function describeBaseline({ file, action, unlisted, noLongerFailing }: BaselineNews): Paragraph[] {
  const listing = (says: string, listed: readonly BaselineEntry[]): Paragraph[] =>
    listed.length > 0 ? [{ says, items: listed.map(describeEntry) }] : [];
  const only = (says: string): Paragraph[] => [{ says, items: [] }];
  const gone = `${entries(noLongerFailing.length)} that no longer ${noLongerFailing.length === 1 ? "fails" : "fail"}`;
  switch (action) {
    case "not created":
      return only(`The baseline ${file} was not written, since the run is incomplete.`);
    case "created":
      return only(
        `Wrote the baseline ${file}, with ${entries(unlisted.length)}. From now on, only what it does not list fails a run.`,
      );
    case "updated":
      return unlisted.length + noLongerFailing.length === 0
        ? only(`The baseline ${file} is up to date.`)
        : [
            ...listing(`Added ${entries(unlisted.length)} to the baseline ${file}:`, unlisted),
            ...listing(`Removed ${gone} from the baseline ${file}:`, noLongerFailing),
          ];
    case "read":
      return [
        ...(unlisted.length === 0 ? only(`Nothing was found that the baseline ${file} does not list.`) : []),
        ...listing(`Found what the baseline ${file} does not list:`, unlisted),
        ...listing(`The baseline has ${gone}. To remove what is mended, run with --update-baseline:`, noLongerFailing),
      ];
  }
}
