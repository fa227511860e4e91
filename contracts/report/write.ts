import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";

/**
 * Writes a report, or else keeps it in the temporary folder and returns what went wrong, so that a long run is not lost
 * to a bad path.
 */
export function writeReport(file: string, text: string): string | undefined {
  return writeOrKeep("report", file, text, () => {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text);
  });
}

export function writeOrKeep(noun: string, file: string, text: string, write: () => void): string | undefined {
  try {
    write();
    return undefined;
  } catch (error) {
    const problem = `The ${noun} ${file} could not be written: ${(error as Error).message}.`;
    try {
      const spare = join(mkdtempSync(join(tmpdir(), "control-contracts-")), basename(file));
      writeFileSync(spare, text);
      return `${problem} It is in ${spare} instead.`;
    } catch {
      return problem;
    }
  }
}
