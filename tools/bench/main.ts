import { existsSync } from "node:fs";
import { cpus } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { parsed, refuse } from "../arguments.js";
import { chromiumPath } from "../chromium.js";
import { hasMono } from "../mono.js";
import { compareRates } from "./compare-rates.js";
import { compareSuites } from "./compare-suites.js";
import type { Findings } from "./part.js";
import {
  browserPart,
  dotnetPart,
  jobsPart,
  memoryPart,
  ratesPart,
  requestsPart,
  scalePart,
  sitesPart,
} from "./parts.js";

interface Part {
  readonly about: string;
  readonly needs: readonly ("Mono" | "Chromium")[];
  /** `other` is the checkout to compare with, for the parts that do. */
  measure(other: string): Findings | Promise<Findings>;
}

type Parts = Readonly<Record<string, Part>>;

const PARTS: Parts = {
  rates: {
    about: "postbacks a second, against a browser and the bare runtime",
    needs: ["Mono", "Chromium"],
    measure: ratesPart,
  },
  dotnet: { about: "one suite on .NET and in TypeScript", needs: ["Mono"], measure: dotnetPart },
  browser: { about: "what --browser adds to a page without script", needs: ["Mono", "Chromium"], measure: browserPart },
  requests: { about: "the requests that a default check of a page sends", needs: ["Mono"], measure: requestsPart },
  scale: { about: "the time and memory of a postback, by the rows of a grid", needs: [], measure: scalePart },
  memory: { about: "live memory over 100,000 postbacks", needs: [], measure: memoryPart },
  jobs: { about: "a crawl with one job and with four", needs: [], measure: jobsPart },
  sites: { about: "the memory of a crawl, by its pages", needs: [], measure: sitesPart },
};

const COMPARISONS: Parts = {
  suites: { about: "the processor time of the TypeScript suites", needs: [], measure: compareSuites },
  rates: {
    about: "postbacks a second: in process, over HTTP and in the bare runtime",
    needs: ["Mono"],
    measure: compareRates,
  },
};

const listOf = (parts: Parts): string =>
  Object.entries(parts)
    .map(([name, { about }]) => `  ${name.padEnd(10)}${about}`)
    .join("\n");

const USAGE = `Measures the kit's speed and memory. With no part named, it runs them all.

npm run bench -- [part...] [--json]
${listOf(PARTS)}

npm run bench -- [part...] --against <another checkout, with its packages installed> [--json]
${listOf(COMPARISONS)}`;

const { values, positionals } = parsed(USAGE, () =>
  parseArgs({ allowPositionals: true, options: { json: { type: "boolean" }, against: { type: "string" } } }),
);
const other = resolve(values.against ?? "");
if (
  values.against !== undefined &&
  !["tools/bench/rates.ts", "node_modules"].every((path) => existsSync(join(other, path)))
)
  refuse(`--against takes a checkout of this project with its packages installed, and "${other}" is not one.`, USAGE);

const offered = values.against === undefined ? PARTS : COMPARISONS;
const isInstalled = { Mono: hasMono, Chromium: chromiumPath !== undefined };
const chosen = (positionals.length > 0 ? positionals : Object.keys(offered)).map((name) => {
  const part = Object.hasOwn(offered, name) ? offered[name] : undefined;
  if (!part) refuse(`There is no part "${name}" ${offered === PARTS ? "without" : "with"} --against.`, USAGE);
  const missing = part.needs.filter((program) => !isInstalled[program]);
  if (missing.length > 0)
    refuse(`The part "${name}" needs ${missing.join(" and ")}. .ci/run shows how to install what is missing.`, USAGE);
  return part;
});

const machine = `${cpus().length} × ${cpus()[0]?.model}, Node ${process.versions.node}`;
const results = {};
if (!values.json) console.log(machine);
for (const part of chosen) {
  const { figures, lines } = await part.measure(other);
  Object.assign(results, figures);
  if (!values.json) console.log(lines.join("\n"));
}
if (values.json) console.log(JSON.stringify({ ...results, machine }, null, 2));
