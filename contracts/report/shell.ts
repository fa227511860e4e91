/** A word that a shell takes literally. Double quotes work on Windows too, so they are used wherever they are safe. */
export function shellWord(text: string): string {
  if (/^[\w@:,./=-]+$/.test(text)) return text;
  return /["$`\\!]/.test(text) ? `'${text.replaceAll("'", "'\\''")}'` : `"${text}"`;
}
