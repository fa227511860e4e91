// Runs in a process of its own, so that each figure is about one workload. It prints one JSON object.
import { checkContract, PageContract } from "control-contracts";
import type { Control } from "control-contracts/controls";
import { liveMegabytes } from "./live-memory.js";
import { postbacksOf } from "./rates.js";
import { gridFactory, ROWS } from "./subject.js";

export interface ScaleFigures {
  readonly rows: number;
  readonly millisecondsPerPostback: number;
  /** The most that was live after any postback, beyond what was live before the first. */
  readonly peakMegabytes: number;
}

export interface EnduranceFigures {
  /** The live heap after each 10,000 postbacks. */
  readonly megabytes: readonly number[];
}

/** Replays the same saved sequence at each size, so that the work differs only in the rows. */
async function scale(rows: number, replay: string): Promise<ScaleFigures> {
  const check = async (count: number, afterRequest?: () => void): Promise<number> => {
    const create = gridFactory(count);
    return postbacksOf(
      await checkContract(PageContract, () => (afterRequest ? create().on("unload", afterRequest) : create()), {
        replay,
      }),
    );
  };
  for (let warmUp = 0; warmUp < 20; warmUp++) await check(50);
  const before = liveMegabytes();
  let peak = before;
  await check(rows, () => (peak = Math.max(peak, liveMegabytes())));

  const start = performance.now();
  let postbacks = 0;
  do postbacks += await check(rows);
  while (performance.now() - start < 1500);
  return { rows, millisecondsPerPostback: (performance.now() - start) / postbacks, peakMegabytes: peak - before };
}

/** One deep run, which is cut off when it has made enough postbacks. */
async function endurance(postbacks: number): Promise<EnduranceFigures> {
  const create = gridFactory(ROWS);
  const megabytes: number[] = [];
  let served = 0;
  const counted = (): Control => {
    const grid = create();
    return grid.on("unload", () => {
      if (!grid.page.isPostBack || ++served % 10_000 !== 0) return;
      megabytes.push(liveMegabytes());
      if (served >= postbacks) report({ megabytes });
    });
  };
  postbacksOf(await checkContract(PageContract, counted, { seconds: 3600 }));
  return { megabytes };
}

function report(figures: ScaleFigures | EnduranceFigures): never {
  console.log(JSON.stringify(figures));
  process.exit(0);
}

const [kind, size = "", replay = ""] = process.argv.slice(2);
report(await (kind === "scale" ? scale(Number(size), replay) : endurance(Number(size))));
