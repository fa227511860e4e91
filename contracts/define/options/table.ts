// Every option of the suites, the command and the configuration file. `row.ts` explains the fields.
//
// To add an option, add its row. The compiler then asks for a documented member in each public type that the row
// belongs to (see `option-types.ts`).
import * as v from "valibot";
import { FILLED_TEXT, FUNCTION, listOf, NOT_BLANK, OBJECT, tableOf } from "../schemas.js";
import { asCommaList, asList, asNumber, asShard, asWaivers, asWholeNumber } from "./flag-readers.js";
import { COMMANDS, type OptionRows, SUITE_KINDS } from "./row.js";
import * as values from "./values.js";

const EVERY_RUN = [...SUITE_KINDS, "check", "compare", "controls"] as const;
/** A comparison has no laws to choose from. */
const WITH_LAWS = [...SUITE_KINDS, "check", "controls"] as const;
const WITH_BROWSER = ["page", "hosted control", "check", "compare", "controls"] as const;
const OF_PAGES = ["page", "check", "compare"] as const;
const OF_SITES = ["check", "compare"] as const;
const OF_CONTROLS = ["control", "hosted control", "contract", "hosted contract"] as const;

const SEARCH = {
  seed: {
    where: EVERY_RUN,
    schema: v.number(),
    flags: { "--seed <number>": "Default: 1." },
    read: asWholeNumber,
    isCheckedBySuite: true,
  },
  seconds: {
    where: EVERY_RUN,
    schema: v.message(v.pipe(v.number(), v.gtValue(0), v.finite()), "a number of seconds above 0"),
    commandSchema: values.SECONDS,
    flags: { "--time <seconds>": "Search each page or control for about this long." },
    read: asNumber,
    replay: "without a case",
  },
  ignore: {
    where: EVERY_RUN,
    schema: listOf("CSS selectors", v.string()),
    flags: { "--ignore <selector>": 'Leave a region out, such as "#advert".' },
    read: asList,
    isCheckedBySuite: true,
    merge: "add up",
    replay: "always",
  },
  avoid: {
    where: EVERY_RUN,
    schema: values.LABELS,
    flags: { "--avoid <text>": "Leave alone actions and fields with this in their label or name." },
    read: asList,
    merge: "add up",
    replay: "always",
  },
  cases: {
    where: EVERY_RUN,
    schema: v.message(v.union([v.string(), v.literal(false)]), "the path of a folder, or false"),
    flags: {
      "--cases <folder>": "Where failures are saved, to run first next time. Default: __cases__.",
      "--no-cases": "Neither read nor save cases.",
    },
    read: "with other flags",
    isPath: true,
    isForWholeRun: true,
  },
  replay: {
    where: EVERY_RUN,
    schema: FILLED_TEXT,
    flags: { "--replay <file>": "Run one saved case and nothing else." },
    isPath: true,
    isForWholeRun: true,
  },
  values: { where: EVERY_RUN, schema: values.FIELD_VALUES, merge: "by key" },
  name: { where: SUITE_KINDS, schema: v.string() },
} as const satisfies OptionRows;

const LAWS = {
  laws: {
    where: ["page", "control", "hosted control", "check", "controls"],
    schema: tableOf("laws, by id", OBJECT),
    isCheckedBySuite: true,
    merge: "by key",
  },
  contracts: { where: ["control", "hosted control"], schema: listOf("contracts", OBJECT) },
  only: {
    where: WITH_LAWS,
    schema: values.LAW_IDS,
    flags: { "--only <law,law>": "Run only these." },
    read: asCommaList,
    isCheckedBySuite: true,
  },
  mustExercise: {
    where: WITH_LAWS,
    schema: values.LAW_IDS,
    flags: { "--must-exercise <law,law>": "Fail if one of these is not exercised." },
    read: asCommaList,
    flagAlsoFor: ["compare"],
    isCheckedBySuite: true,
  },
  waivers: {
    where: WITH_LAWS,
    schema: tableOf("reasons, by law id", v.unknown()),
    flags: { "--waive <law=reason>": "Accept a broken law. The waiver fails once the law holds." },
    read: asWaivers,
    isCheckedBySuite: true,
    merge: "by key",
  },
  capabilities: {
    where: WITH_LAWS,
    schema: listOf("names", v.string()),
    flags: { "--capability <name>": "Declare a capability, such as shared-by-tabs." },
    read: asList,
    isCheckedBySuite: true,
    replay: "always",
  },
  strict: { where: WITH_LAWS, schema: v.boolean(), flags: { "--strict": "Make advice a failure." }, replay: "always" },
} as const satisfies OptionRows;

const BROWSER = {
  browser: {
    where: WITH_BROWSER,
    schema: v.boolean(),
    flags: { "--browser": "Run the page's script, in the machine's Chrome, Edge or Chromium." },
    replay: "always",
  },
  browserPath: {
    where: WITH_BROWSER,
    schema: v.string(),
    flags: { "--browser-path <file>": "The browser's program, if it is not in a usual place." },
    isPath: true,
    replay: "always",
  },
  allowOrigins: {
    where: WITH_BROWSER,
    schema: listOf("origins", v.string()),
    flags: { "--allow-origin <origin>": "Let it load scripts and styles from another origin." },
    read: asList,
    isCheckedBySuite: true,
    replay: "always",
  },
} as const satisfies OptionRows;

const CONTROLS = {
  controls: { where: ["controls"], schema: listOf("a file and then types", NOT_BLANK) },
  references: {
    where: ["controls"],
    schema: listOf("paths", NOT_BLANK),
    flags: { "--reference <dll>": "A further assembly that the controls need." },
    read: asList,
    isPath: true,
    replay: "always",
  },
  webConfig: {
    where: ["controls"],
    schema: FILLED_TEXT,
    flags: { "--web-config <file>": "The web.config to host them under." },
    isPath: true,
    replay: "always",
  },
  properties: { where: OF_CONTROLS, schema: values.ARBITRARIES },
  data: { where: OF_CONTROLS, schema: listOf("records", v.nonOptional(v.unknown())) },
  siblings: {
    where: ["control", "contract"],
    schema: v.message(FUNCTION, "a function that builds the controls anew for each request"),
  },
} as const satisfies OptionRows;

const SITE = {
  targets: { where: OF_SITES, schema: listOf("addresses or folders", NOT_BLANK) },
  pages: { where: OF_SITES, schema: tableOf("options, by path", OBJECT) },
  crawl: {
    where: OF_SITES,
    schema: v.boolean(),
    flags: { "--crawl": "Follow links, and the pages that postbacks lead to." },
    isDroppedByReplay: true,
  },
  maxPages: {
    where: OF_SITES,
    schema: values.COUNT,
    flags: { "--max-pages <number>": "End a crawl at this many pages. Default: 500." },
    read: asWholeNumber,
  },
  paths: {
    where: OF_SITES,
    schema: listOf("paths", v.string()),
    flags: { "--page <path>": "Check only this page of a folder. With --crawl, start there." },
    read: asList,
  },
  signIn: {
    where: OF_PAGES,
    schema: values.CHECKED_BY_HOST,
    commandSchema: values.SIGN_IN_IN_FILE,
    flags: {
      "--sign-in <path>": "Fill in the login form at this path.",
      "--user <name>":
        "Sign in as this user, with the password in CONTROL_CONTRACTS_PASSWORD.\n" +
        "A second user's password is in CONTROL_CONTRACTS_PASSWORD_2.",
    },
    read: "with other flags",
    replay: "always",
  },
  jobs: {
    where: OF_SITES,
    schema: values.JOB_COUNT,
    flags: { "--jobs <number>": "Check this many pages side by side. Default: 1." },
    read: asWholeNumber,
  },
  shard: {
    where: OF_SITES,
    schema: values.SHARD,
    flags: { "--shard <part/parts>": "Check one part of the pages, such as 2/3." },
    read: asShard,
    isDroppedByReplay: true,
  },
} as const satisfies OptionRows;

const CONNECTION = {
  headers: {
    where: OF_PAGES,
    schema: values.CHECKED_BY_HOST,
    commandSchema: values.NAMED_STRINGS,
    flags: { '--header "<name>: <value>"': "Send a header." },
    read: "with other flags",
    isCheckedBySuite: true,
    merge: "by key",
  },
  cookies: {
    where: OF_PAGES,
    schema: values.CHECKED_BY_HOST,
    commandSchema: values.NAMED_STRINGS,
    flags: { "--cookie <name=value>": "Start with a cookie." },
    read: "with other flags",
    isCheckedBySuite: true,
    merge: "by key",
  },
  visitors: {
    where: OF_PAGES,
    schema: values.VISITORS,
    commandSchema: values.VISITORS_IN_FILE,
    flags: { "--visitor <name>": "The headers and cookies that follow are this visitor's alone." },
    read: "with other flags",
  },
  timeout: {
    where: OF_PAGES,
    schema: v.number(),
    commandSchema: values.SECONDS,
    flags: { "--timeout <seconds>": "How long to wait for one reply. Default: 15, or 60 for a folder." },
    read: asNumber,
    replay: "always",
  },
  maxReplyBytes: { where: OF_PAGES, schema: v.number(), isCheckedBySuite: true },
  fetch: { where: OF_PAGES, schema: FUNCTION },
} as const satisfies OptionRows;

const SAFETY = {
  writes: {
    where: OF_PAGES,
    schema: v.boolean(),
    flags: { "--writes": "Allow actions that look like writes. Sign-out is never allowed." },
    replay: "always",
  },
  isWrite: {
    where: EVERY_RUN,
    schema: values.LABELS,
    flags: { "--is-write <text>": "Actions with this in their label or name are writes." },
    read: asList,
    merge: "add up",
    replay: "always",
  },
  notWrite: {
    where: EVERY_RUN,
    schema: values.LABELS,
    flags: { "--not-write <text>": "They are not, whatever they are called or seem to do." },
    read: asList,
    replay: "always",
  },
  reset: {
    where: EVERY_RUN,
    schema: FUNCTION,
    commandSchema: v.message(v.union([NOT_BLANK, FUNCTION]), "a shell command or a function"),
    flags: { "--reset <command>": "Run a shell command before each sequence, to put data back." },
    replay: "always",
  },
  allowRemote: {
    where: OF_PAGES,
    schema: v.boolean(),
    flags: { "--allow-remote": "Allow a host other than loopback, or a folder whose configuration names one." },
    isForWholeRun: true,
    replay: "always",
  },
} as const satisfies OptionRows;

const KNOWN_FAILURES = {
  baseline: {
    where: COMMANDS,
    schema: FILLED_TEXT,
    flags: { "--baseline <file>": "Fail only on what this file does not list. If there is none, write it." },
    isPath: true,
    replay: "without a case",
    isDroppedByReplay: true,
  },
  updateBaseline: {
    where: COMMANDS,
    schema: v.boolean(),
    flags: { "--update-baseline": "Accept what this run finds, and remove what no longer fails." },
  },
} as const satisfies OptionRows;

const OUTPUT = {
  json: { where: COMMANDS, schema: v.boolean(), flags: { "--json": "Print only JSON." } },
  junit: {
    where: COMMANDS,
    schema: FILLED_TEXT,
    flags: { "--junit <file>": "Write JUnit XML." },
    isPath: true,
    isDroppedByReplay: true,
  },
  html: {
    where: COMMANDS,
    schema: FILLED_TEXT,
    flags: { "--html <file>": "Write a report to look at." },
    isPath: true,
    isDroppedByReplay: true,
  },
} as const satisfies OptionRows;

/** The rows by key, under the headings of `--help`. */
export const SECTIONS = {
  Search: SEARCH,
  "Laws (check and controls)": LAWS,
  Browser: BROWSER,
  Controls: CONTROLS,
  "A whole site (check and compare)": SITE,
  "Connection (check and compare)": CONNECTION,
  Safety: SAFETY,
  "Known failures": KNOWN_FAILURES,
  Output: OUTPUT,
} as const;
