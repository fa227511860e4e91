import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { deserialize, serialize } from "../../../controls/core/serializer.js";
import { UsageError } from "../../define/outcomes.js";
import { readJsonText } from "../../report/read-text.js";
import { checkedCase } from "./case-shape.js";
import type { Case } from "./cases.js";

const CASE_FORMAT_VERSION = 1;

export interface SavedCase {
  readonly subject: string;
  readonly law: string;
  readonly case: Case;
}

/** JSON, with the state serializer's tags for what JSON lacks, such as dates in the data. */
export function formatCase({ subject, law, case: { setup, steps, variant } }: SavedCase): string {
  const given = Object.fromEntries(Object.entries(setup).filter(([, value]) => value !== undefined));
  const content = {
    version: CASE_FORMAT_VERSION,
    subject,
    law,
    ...(variant !== undefined && { variant }),
    setup: given,
    steps,
  };
  return `${JSON.stringify(JSON.parse(serialize(content)), null, 2)}\n`;
}

export function readCase(file: string): SavedCase {
  try {
    const content = deserialize(readJsonText(file)) as Record<string, unknown> | null;
    if (typeof content?.version !== "number") throw new Error('it has no "version"');
    if (content.version !== CASE_FORMAT_VERSION) {
      throw new Error(
        `its format version is ${content.version}, and this release reads version ${CASE_FORMAT_VERSION}`,
      );
    }
    const { subject, law, setup = {}, steps, variant } = checkedCase(content);
    return { subject, law, case: { setup, steps, variant } };
  } catch (error) {
    throw new UsageError(
      `The saved case ${file} cannot be used: ${(error as Error).message}. Correct the file, or delete it.`,
      { cause: error },
    );
  }
}

const slug = (text: string): string =>
  text
    .replace(/[^\p{L}\p{N}]+/gu, "-")
    .replace(/^-|-$/g, "")
    .slice(-80);

/** The cases saved for one subject and law. */
export function readCases(folder: string, subject: string, law: string): SavedCase[] {
  const names = existsSync(folder) ? readdirSync(folder).sort() : [];
  return names
    .filter((name) => name.startsWith(`${slug(subject)}.${slug(law)}.`) && name.endsWith(".json"))
    .map((name) => readCase(join(folder, name)));
}

/** The name comes from the content, so the same failure is saved once and another never replaces it. */
export function writeCase(folder: string, saved: SavedCase, text: string): string {
  const file = join(
    folder,
    `${slug(saved.subject)}.${slug(saved.law)}.${createHash("sha256").update(text).digest("hex").slice(0, 8)}.json`,
  );
  mkdirSync(folder, { recursive: true });
  writeFileSync(`${file}.${process.pid}.tmp`, text);
  renameSync(`${file}.${process.pid}.tmp`, file);
  return file;
}
