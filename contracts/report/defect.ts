import type { Defect, Failure, LawResult } from "./report.js";
import { withoutAutomaticIds } from "../page/identity/families.js";

const MAX_MARK_LENGTH = 160;

/** "FormatException". .NET gives the namespace in some places and not in others. */
export function exceptionTypeIn(message: string): string | undefined {
  return /^(?:\d{3} )?(?:[\w+`]+\.)*([\w+`]*(?:Exception|Error)|(?<=\.)[\w+`]+):/.exec(message)?.[1];
}

/** A message without its addresses, numbers and quoted values. */
export function withoutData(message: string): string {
  return message
    .replace(/https?:\/\/\S+|"[^"]*"|(?<!\w)'[^']*'/g, "…")
    .replace(/(?<![a-z\d])\d+(?:[.,]\d+)*/gi, "N")
    .trim();
}

/** A custom law, or a report of an earlier release, gives only words to go by. */
export function defectIn({ defect, difference, steps }: Failure): Defect {
  if (defect) return defect;
  const control = steps.flatMap((step) => /\(([^(), ]+)(?:, [^()]*)?\)(?:, [a-z' ]+)*$/.exec(step)?.[1] ?? []).at(-1);
  const name = control && withoutAutomaticIds(control);
  const words = withoutData(difference.find((line) => !/^[-+] /.test(line)) ?? "").slice(0, MAX_MARK_LENGTH);
  const mark = [words, name && `at ${name}`].filter(Boolean).join(" ") || "the subject";
  return { marks: [mark], ...(steps.length > 0 && { signature: JSON.stringify([steps, difference]) }) };
}

/** Each defect that breaks the law. */
export function failuresIn({ status, failure, further = [] }: LawResult): Failure[] {
  return status === "failed" && failure ? [failure, ...further] : [];
}
