import { printable } from "../report/failure-text.js";

export function print(text: string): void {
  process.stdout.write(text);
}

export function complain(text: string): void {
  const lines = text.split("\n").map((line) => printable(line, Infinity));
  process.stderr.write(`${lines.join("\n")}\n`);
}
