// What `browser: true` adds to a passing check of a page that needs no script.
import { checkPage } from "control-contracts";

export interface BrowserCost {
  readonly plain: number;
  readonly withBrowser: number;
}

/** The median seconds of each. They take turns, after a round to warm up. */
export async function measureBrowserCost(url: string, rounds: number): Promise<BrowserCost> {
  const [plain, withBrowser]: [number[], number[]] = [[], []];
  for (let round = 0; round <= rounds; round++) {
    plain.push(await secondsFor(url, false));
    withBrowser.push(await secondsFor(url, true));
  }
  const median = (all: readonly number[]): number => all.slice(1).sort((a, b) => a - b)[rounds >> 1] ?? 0;
  return { plain: median(plain), withBrowser: median(withBrowser) };
}

async function secondsFor(url: string, browser: boolean): Promise<number> {
  const start = performance.now();
  const { ok } = await checkPage(url, { writes: true, browser });
  if (!ok) throw new Error(`${url} is meant to pass.`);
  return (performance.now() - start) / 1000;
}
