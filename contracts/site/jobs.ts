// Runs checks side by side, and gives their results in order.

export interface Job<Result> {
  /** Gives nothing if it turns out that the job must have the site to itself. */
  besideOthers(jobs: number): Promise<Result | undefined>;
  /** Whether other jobs could have brought this result about. */
  isInDoubt(result: Result): boolean;
  alone(doubted?: Result): Promise<Result>;
}

export interface Schedule<Result> {
  readonly jobs: number;
  /** Whether to start nothing more. */
  isStopped(): boolean;
  /** Says not even to wait for what has been started. */
  readonly stop: AbortSignal;
  deliver(result: Result): void;
}

/**
 * Results wait in memory for those before them, so jobs that must run alone are not put off for longer than this. It
 * does not depend on the number of jobs, since the order of writes and reads would then.
 */
const BATCH = 64;

/** Gives nothing as soon as the signal comes. */
export function unlessStopped<Result>(stop: AbortSignal, work: Promise<Result>): Promise<Result | undefined> {
  return new Promise((resolve, reject) => {
    const giveUp = (): void => resolve(undefined);
    if (stop.aborted) giveUp();
    stop.addEventListener("abort", giveUp);
    work.then(resolve, reject).finally(() => stop.removeEventListener("abort", giveUp));
  });
}

/** The results are in the order of the items. */
export async function inPool<Item, Result>(
  items: readonly Item[],
  size: number,
  work: (item: Item, at: number) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  const queue = items.entries();
  const worker = async (): Promise<void> => {
    for (const [at, item] of queue) results[at] = await work(item, at);
  };
  await Promise.all(Array.from({ length: Math.min(size, items.length) }, worker));
  return results;
}

/** `jobOf` is called late, so that only the jobs of one batch exist at a time. */
export async function runJobs<Item, Result>(
  items: readonly Item[],
  jobOf: (item: Item) => Job<Result>,
  schedule: Schedule<Result>,
): Promise<void> {
  const size = schedule.jobs === 1 ? 1 : BATCH;
  for (let start = 0; start < items.length && !schedule.isStopped(); start += size)
    await runBatch(items.slice(start, start + size).map(jobOf), schedule);
}

async function runBatch<Result>(
  batch: readonly Job<Result>[],
  { jobs, isStopped, stop, deliver }: Schedule<Result>,
): Promise<void> {
  const settled = new Map<number, Result>();
  const doubted = new Map<number, Result>();
  let next = 0;
  const settle = (at: number, result: Result): void => {
    for (settled.set(at, result); settled.has(next); settled.delete(next++)) deliver(settled.get(next) as Result);
  };
  const isOpen = (at: number): boolean => at >= next && !settled.has(at);

  const together = inPool(batch.length > 1 ? batch : [], jobs, async (job, at) => {
    const result = isStopped() ? undefined : await job.besideOthers(Math.min(jobs, batch.length));
    if (result === undefined || stop.aborted) return;
    if (job.isInDoubt(result)) doubted.set(at, result);
    else settle(at, result);
  });
  await unlessStopped(stop, together);
  // Doubts come first, while the data is as those jobs found it.
  const byDoubt = [...batch.keys()].sort((a, b) => Number(doubted.has(b)) - Number(doubted.has(a)));
  for (const at of byDoubt.filter(isOpen)) {
    const job = batch[at] as Job<Result>;
    const result = isStopped() ? undefined : await unlessStopped(stop, job.alone(doubted.get(at)));
    if (result !== undefined) settle(at, result);
  }

  for (let at = next; at < batch.length; at++) {
    const result = settled.get(at) ?? doubted.get(at);
    if (result !== undefined) deliver(result);
  }
}
