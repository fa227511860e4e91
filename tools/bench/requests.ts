// How many requests a default check of a page sends, with writes allowed. Counts are the same on any machine.
import { checkPage } from "control-contracts";
import { SAMPLE_VERDICTS } from "../../test/webforms/verdicts.js";

export interface RequestFigures {
  readonly oneButton: number;
  readonly sampleMedian: number;
  readonly sampleMost: number;
}

/** `site` is the address of a sample site that no check has run on, with the benchmark's pages laid over it. */
export async function countRequests(site: string): Promise<RequestFigures> {
  const counts: number[] = [];
  for (const { path } of SAMPLE_VERDICTS) counts.push(await requestsFor(site + path));
  counts.sort((a, b) => a - b);
  return {
    oneButton: await requestsFor(`${site}OneButton.aspx`),
    sampleMedian: counts[counts.length >> 1] ?? 0,
    sampleMost: counts.at(-1) ?? 0,
  };
}

/** A report counts only postbacks. This counts first loads and redirects too. */
async function requestsFor(url: string): Promise<number> {
  let requests = 0;
  const counting = (request: Request): Promise<Response> => {
    requests += 1;
    return fetch(request);
  };
  await checkPage(url, { writes: true, fetch: counting });
  return requests;
}
