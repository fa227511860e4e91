// Postbacks per second, in this checkout and in another.
import { type ChildProcess, fork } from "node:child_process";
import { startSampleSite } from "../mono.js";
import { type Findings, here, mediansInTurn, rounded } from "./part.js";
import type { Workload } from "./rates-process.js";

const TITLES: Readonly<Record<Workload, string>> = {
  inProcess: "In process:           ",
  bareRuntime: "The bare runtime:     ",
  http: "Over HTTP:            ",
};

/** Each checkout runs in a process of its own, and both are sent to the same server on Mono. */
export async function compareRates(other: string): Promise<Findings> {
  const mono = await startSampleSite(here("site"));
  const startIn = (cwd: string): ChildProcess =>
    fork(here("rates-process.ts"), [`${mono.url}Grid.aspx`], { cwd, execArgv: ["--import", "tsx"] });
  const [ours, theirs] = [startIn(here("../..")), startIn(other)];
  try {
    const figures: Record<string, object> = {};
    const lines: string[] = [];
    for (const [workload, title] of Object.entries(TITLES) as [Workload, string][]) {
      const rates = await mediansInTurn({ own: () => rateIn(ours, workload), other: () => rateIn(theirs, workload) });
      const ratio = rounded(rates.own / rates.other);
      figures[workload] = { ratio, ...rates };
      lines.push(`${title} ${ratio} times the other's postbacks (${rates.own} and ${rates.other} a second)`);
    }
    return { figures: { ratesVsOther: figures }, lines };
  } finally {
    ours.kill();
    theirs.kill();
    await mono.stop();
  }
}

function rateIn(child: ChildProcess, workload: Workload): Promise<number> {
  return new Promise((resolve, reject) => {
    const onExit = (): void => reject(new Error(`The process that measures "${workload}" ended before it answered.`));
    child.once("exit", onExit).once("message", (rate: number) => {
      child.off("exit", onExit);
      resolve(rate);
    });
    child.send(workload, (error) => error && onExit());
  });
}
