// Measures the checkout in the working directory, which may not be this one. It answers each message with a rate.
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type * as Rates from "./rates.js";
import { SECONDS_PER_ROUND } from "./part.js";

export type Workload = "inProcess" | "bareRuntime" | "http";

/** Each checkout's own file is used, since it knows where that checkout keeps its runtime. */
async function load(url: string): Promise<(workload: Workload) => Promise<number>> {
  const rates = (await import(pathToFileURL(resolve("tools/bench/rates.ts")).href)) as typeof Rates;
  const work = {
    inProcess: rates.kitInProcess(),
    bareRuntime: await rates.bareRuntime(),
    http: rates.kitOverHttp(url),
  };
  return (workload) => rates.rate(work[workload], SECONDS_PER_ROUND);
}

const loaded = load(process.argv[2] ?? "");
process.on("message", async (workload: Workload) => process.send?.(await (await loaded)(workload)));
process.on("disconnect", () => process.exit());
