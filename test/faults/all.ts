import { readdirSync } from "node:fs";

const families = readdirSync(import.meta.dirname).flatMap((file) => /^(.+)\.faults\.ts$/.exec(file)?.[1] ?? []);

/** The faults of every `*.faults.ts` file in this folder. */
export const FAULTS = (await Promise.all(families.map((name) => import(`./${name}.faults.ts`)))).flatMap(
  ({ faults }) => faults,
);
