import { type Flag, FLAGS } from "../define/options/index.js";

const USAGE_WIDTH = 26;

function entryOf({ usage, help }: Pick<Flag, "usage" | "help">): string {
  return help
    .split("\n")
    .map((line, at) => `  ${(at === 0 ? usage : "").padEnd(USAGE_WIDTH)} ${line}`)
    .join("\n");
}

const SECTIONS = [...new Set(FLAGS.map(({ option }) => option.section))].map((heading) =>
  [`${heading}:`, ...FLAGS.filter(({ option }) => option.section === heading).map(entryOf)].join("\n"),
);

export const HELP = `Usage:
  control-contracts check <url...>        Hold Web Forms pages to the page laws.
  control-contracts check <folder>        Host the site in this folder, and check all its pages.
  control-contracts compare <url> <url>   Find the shortest sequence on which two pages, or two sites, differ.
  control-contracts controls <dll, .cs or .ascx> [type...]
                                          Hold .NET controls to their laws: those named, or every public one.
  control-contracts merge <json...>       Join the JSON reports of shards into the reports of one run.

Configuration:
  --config <file>            Default: control-contracts.config.ts, .mts, .js or .mjs, if there is one. Flags win.
  --no-config                Use no file. --no-crawl, --no-writes and so on leave out one thing that it says.

${SECTIONS.join("\n\n")}
  --help, --version

Options that name one thing, such as --ignore or --header, may be repeated.
Exit code: 0 the laws hold, 1 a law is broken or the pages differ, 2 could not check, 130 interrupted.
`;
