import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const source = (path: string): string => fileURLToPath(new URL(path, import.meta.url));
const SOURCE = ["contracts", "controls"];
/**
 * A run is short, and is spread over many functions. So it pays to let garbage die young, and to let the optimising
 * compiler inline less, which otherwise takes a quarter of the processor's time.
 */
const V8_FLAGS = [
  "--max-semi-space-size=64",
  "--no-allocation-site-pretenuring",
  "--max-inlined-bytecode-size-cumulative=200",
];

export default defineConfig({
  resolve: {
    alias: [
      { find: /^control-contracts$/, replacement: source("contracts/index.ts") },
      { find: /^control-contracts\/vitest$/, replacement: source("contracts/vitest.ts") },
      { find: /^control-contracts\/dotnet$/, replacement: source("contracts/dotnet.ts") },
      { find: /^control-contracts\/controls$/, replacement: source("controls/index.ts") },
    ],
  },
  test: {
    include: ["suites/**/*.test.ts", "test/**/*.test.ts"],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: "100%",
    // Vite turns each use of an import into a getter call, which doubles the cost of a postback. So Node loads the
    // source itself, as it does an installed package, and workers are reused so that it stays compiled.
    server: { deps: { external: SOURCE.map((folder) => new RegExp(`^${source(folder).replace(/\W/g, "\\$&")}/`)) } },
    execArgv: ["--import", "tsx", ...V8_FLAGS],
    isolate: false,
    forceRerunTriggers: SOURCE.map((folder) => `${source(folder)}/**`),
  },
});
