// The command `merge`, which joins the JSON reports of shards into the reports of one run.
import { commandsTaking, FLAGS } from "../define/options/index.js";
import { UsageError } from "../define/outcomes.js";
import { joinedCrawls } from "../report/crawl.js";
import type { Outcome } from "../report/outcome.js";
import { readJsonReport, type SavedRun } from "../report/read-json.js";
import type { Arguments } from "./arguments.js";
import { refuseOverwriting, startConclusion } from "./conclude.js";
import { optionsOfFlags } from "./flags.js";

const OWN_FLAGS = new Set<string>(
  FLAGS.filter((flag) => commandsTaking(flag).includes("merge")).map(({ name }) => name),
);
const MAX_NAMED = 10;

interface ShardReport extends SavedRun {
  readonly file: string;
}

export async function merge(args: Arguments): Promise<number> {
  const files = args.positionals.slice(1);
  const stray = Object.keys(args.values).find((flag) => !OWN_FLAGS.has(flag));
  if (stray) throw new UsageError(`--${stray} is not for merge, which checks nothing itself.`);
  if (files.length === 0) throw new UsageError("merge needs the files that --json printed.");
  const settings = optionsOfFlags(args);
  refuseOverwriting([settings.junit, settings.html], files);
  const given = files.map((file) => ({ file, ...readJsonReport(file) }));
  const { parts, repeats } = withoutRepeats(given);

  const conclusion = await startConclusion({
    command: parts.some(({ noun }) => noun === "control") ? "controls" : "check",
    settings,
  });
  conclusion.note({
    wasInterrupted: parts.some(({ interrupted }) => interrupted),
    crawl: joinedCrawls(parts.flatMap(({ crawl }) => crawl ?? [])),
  });
  for (const outcome of outcomesOf(parts)) conclusion.add(outcome);
  const own = parts.flatMap(({ file, problems }) => problems.map((problem) => `${file}: ${problem}`));
  return conclusion.finish([...missingShards(parts), ...repeats, ...own]);
}

/** A page that only postbacks lead to is checked by each shard that comes upon it. The worst outcome stands. */
function outcomesOf(parts: readonly ShardReport[]): Outcome[] {
  const kept = new Map<unknown, Outcome>();
  for (const { crawl, shard, outcomes } of parts) {
    for (const outcome of outcomes) {
      const key = crawl && shard ? outcome.subject : outcome;
      if (kept.get(key)?.ok ?? true) kept.set(key, outcome);
    }
  }
  return [...kept.values()];
}

/** A shard is told by its number, and a report without one by its content. */
function withoutRepeats(given: readonly ShardReport[]): { parts: ShardReport[]; repeats: string[] } {
  const firsts = new Map<string, ShardReport>();
  const repeats: string[] = [];
  for (const part of given) {
    const { shard, outcomes, problems, file } = part;
    const key = JSON.stringify(shard ? [shard.index, shard.count] : [outcomes, problems]);
    const first = firsts.get(key);
    const what = shard ? `Shard ${shard.index}/${shard.count}` : "A report";
    if (first) repeats.push(`${what} is repeated, in ${first.file} and ${file}. Only the first was used.`);
    else firsts.set(key, part);
  }
  return { parts: [...firsts.values()].sort((a, b) => (a.shard?.index ?? 0) - (b.shard?.index ?? 0)), repeats };
}

function missingShards(parts: readonly ShardReport[]): string[] {
  const shards = parts.flatMap(({ shard }) => shard ?? []);
  const [count = 0, ...otherCounts] = new Set(shards.map((shard) => shard.count));
  if (otherCounts.length > 0)
    return [
      `The reports are from runs in ${[count, ...otherCounts].join(" and in ")} shards, so pages may be missing or repeated.`,
    ];
  const missing: string[] = [];
  for (let index = 1; index <= count && missing.length < MAX_NAMED; index++)
    if (!shards.some((shard) => shard.index === index)) missing.push(`${index}/${count}`);
  if (missing.length === 0) return [];
  const more = count - shards.length > missing.length ? " and more" : "";
  return [
    missing.length === 1 ? `Shard ${missing[0]} is missing.` : `Shards ${missing.join(", ")}${more} are missing.`,
  ];
}
