#!/usr/bin/env node
import { exitOnceWritten, listenForInterruption } from "./interrupt.js";
import { run } from "./run.js";

// A reader that has gone, such as `head`, must not cost the reports or change the exit code.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") process.exitCode = 2;
  });
}

const interruption = listenForInterruption();
const code = await run(process.argv.slice(2), interruption);
if (interruption.aborted) await exitOnceWritten();
process.exitCode ??= code;
