import { spawn } from "node:child_process";
import { mkdtempSync, realpathSync } from "node:fs";
import { rm } from "node:fs/promises";
import type { Socket } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { CannotCheckError } from "../../page/wire/errors.js";

const REMOVAL = { recursive: true, force: true, maxRetries: 10 };
/** Its input ends when the kit does, however that happens. The second removal is for what a dying compiler wrote. */
const JANITOR = `
  const remove = () => require("node:fs").rm(process.argv[1], ${JSON.stringify(REMOVAL)}, () => {});
  process.stdin.on("close", () => [0, 2000].forEach((wait) => setTimeout(remove, wait))).resume();`;

export interface WorkFolder {
  readonly path: string;
  remove(): Promise<void>;
}

/** A temporary folder that goes even if the kit is killed, since it holds a site's data and passwords. */
export function newWorkFolder(): WorkFolder {
  const path = newFolder();
  const janitor = spawn(process.execPath, ["-e", JANITOR, path], {
    cwd: tmpdir(),
    env: { ...process.env, NODE_OPTIONS: "" },
    stdio: ["pipe", "ignore", "ignore"],
    // Out of the reach of Ctrl-C.
    detached: true,
    windowsHide: true,
  });
  janitor.on("error", () => undefined).unref();
  (janitor.stdin as Socket).unref();
  return {
    path,
    // What cannot be removed yet is left to the janitor.
    remove: () =>
      rm(path, REMOVAL).then(
        () => void janitor.kill(),
        () => void janitor.stdin.end(),
      ),
  };
}

function newFolder(): string {
  try {
    return realpathSync.native(mkdtempSync(join(tmpdir(), "control-contracts-")));
  } catch (cause) {
    throw new CannotCheckError(`The site is served from a copy in ${tmpdir()}, which cannot be written to.`, { cause });
  }
}
