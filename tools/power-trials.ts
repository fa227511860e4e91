import { readdirSync } from "node:fs";
import { checkPage, type Report } from "control-contracts";
import { startSampleSite } from "./mono.js";

export interface Trial {
  readonly name: string;
  readonly isFaulty: boolean;
  check(seed: number): Promise<Report>;
}

export interface Trials {
  readonly trials: readonly Trial[];
  stop(): Promise<void>;
}

interface Fault {
  readonly name: string;
  readonly faulty: unknown;
  readonly correct: unknown;
  check(factory: unknown, options: { seed: number }): Promise<Report>;
}

const TESTS = new URL("../test/", import.meta.url);

export async function faultTrials(): Promise<Trials> {
  const files = readdirSync(new URL("faults", TESTS)).filter((name) => name.endsWith(".faults.ts"));
  const families = await Promise.all(files.map((name) => import(new URL(`faults/${name}`, TESTS).href) as Promise<{ faults: Fault[] }>));
  const trials = families.flatMap(({ faults }) => faults).flatMap(({ name, faulty, correct, check }): Trial[] => [
    { name, isFaulty: true, check: (seed) => check(faulty, { seed }) },
    { name: `${name} (twin)`, isFaulty: false, check: (seed) => check(correct, { seed }) },
  ]);
  return { trials, stop: () => Promise.resolve() };
}

export async function pageTrials(): Promise<Trials> {
  const site = await startSampleSite();
  const pagesIn = (folder: string): string[] => readdirSync(new URL(`webforms/site/${folder}`, TESTS)).map((name) => `${folder}/${name}`);
  const paths = [...pagesIn("stock"), ...pagesIn("twins").flatMap((path) => [path, `${path}?broken=1`])];
  const trials = paths.map((name): Trial => ({ name, isFaulty: name.endsWith("?broken=1"), check: (seed) => checkPage(site.url + name, { seed, writes: true }) }));
  return { trials, stop: site.stop };
}
