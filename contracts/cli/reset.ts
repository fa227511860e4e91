import { spawn } from "node:child_process";
import { CannotCheckError } from "../page/wire/errors.js";

const MAX_SECONDS = 300;

/**
 * Runs the command in a shell. What it prints on stdout is dropped, so that `--json` stays JSON; its stderr is the
 * user's to see.
 */
export function resetWith(command: string, folder?: string): () => Promise<void> {
  return () =>
    new Promise((resolve, reject) => {
      const child = spawn(command, {
        shell: true,
        cwd: folder,
        stdio: ["ignore", "ignore", "inherit"],
        timeout: MAX_SECONDS * 1000,
        killSignal: "SIGKILL",
      });
      const fail = (why: string): void => reject(new CannotCheckError(`The reset command ${why}.`));
      child.once("error", (error) => fail(`could not start: ${error.message}`));
      child.once("exit", (code, signal) => {
        if (code === 0) resolve();
        else
          fail(
            child.killed ? `did not end within ${MAX_SECONDS} seconds` : `ended with ${signal ?? `exit code ${code}`}`,
          );
      });
    });
}
