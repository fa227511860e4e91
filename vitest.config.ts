import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const source = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      { find: /^control-contracts$/, replacement: source("contracts/index.ts") },
      { find: /^control-contracts\/vitest$/, replacement: source("contracts/vitest.ts") },
      { find: /^control-contracts\/controls$/, replacement: source("controls/index.ts") },
    ],
  },
  test: {
    include: ["suites/**/*.test.ts", "test/**/*.test.ts"],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: "100%",
  },
});
