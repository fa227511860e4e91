import { complain } from "./terminal.js";

/** As a shell gives for a program that Ctrl-C ended. */
export const EXIT_INTERRUPTED = 130;

/** A build server cancels a job with the second. */
const SIGNALS = ["SIGINT", "SIGTERM"] as const;
/** A terminal signals the whole process group, and npx then passes the same signal on. */
const ECHO_MILLISECONDS = 100;

/** The first Ctrl-C asks the run to end. The second ends the process, whose exit handlers stop what it started. */
export function listenForInterruption(): AbortSignal {
  const controller = new AbortController();
  let echoesUntil = 0;
  const onSignal = (): void => {
    if (!controller.signal.aborted) {
      complain("\nStopping, and writing the reports. Press Ctrl-C again to end at once.");
      controller.abort();
      echoesUntil = performance.now() + ECHO_MILLISECONDS;
    } else if (performance.now() > echoesUntil) process.exit(EXIT_INTERRUPTED);
  };
  for (const name of SIGNALS) process.on(name, onSignal);
  return controller.signal;
}

/** A suite that was given up may still be waiting for a server, or sending to it. */
export async function exitOnceWritten(): Promise<never> {
  for (const stream of [process.stdout, process.stderr]) await new Promise((resolve) => stream.write("", resolve));
  process.exit(EXIT_INTERRUPTED);
}
