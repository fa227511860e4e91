/** One sentence, if the finding is a known fault of Mono and not of the site. */
export function knownMonoFault(_finding: {
  law: string;
  difference: readonly string[];
  pages?: readonly string[];
}): string | undefined {
  return undefined;
}
