// A configuration file of the second release. The keys that it lacks need a folder, a browser or a saved case.
import { defineConfig, invariant } from "control-contracts";

const laws = ["save-writes-input", "pages-hold-each-once", "input-kept", "cycles-settle", "unchanged-save"];

export default defineConfig({
  targets: [`${process.env.SITE}Default.aspx`],
  crawl: true,
  maxPages: 20,
  jobs: 2,
  shard: { index: 1, count: 1 },

  seed: 1,
  laws: { "no-placeholders": invariant("no page shows a placeholder", (page) => !page.text.includes("{0}")) },
  only: [...laws, "no-placeholders"],
  mustExercise: ["no-placeholders"],
  capabilities: ["shared-by-tabs"],
  strict: true,
  ignore: ["#advert"],
  avoid: ["Send newsletter", /^Print/],
  values: { street: "Mill Lane" },
  cases: false,
  pages: {
    "/Default.aspx": { only: ["no-placeholders"] },
    "/Round*": { waivers: { "cycles-settle": "Known since the first version." } },
  },
  waivers: {},

  writes: true,
  isWrite: ["Approve"],
  notWrite: [/^Mark Twain$/],
  reset() {},
  allowRemote: false,

  signIn: { path: "/Login.aspx", user: "ada", password: "open-sesame" },
  headers: { "X-Test": "released" },
  cookies: { theme: "plain-grey" },
  visitors: [{ headers: { "X-Visitor": "the-first" } }, { cookies: { visitor: "the-second" } }],
  timeout: 60,
  maxReplyBytes: 1_000_000,
  fetch: (request) => fetch(request),

  browser: false,

  baseline: "baseline.json",
  updateBaseline: false,
  json: true,
  junit: "reports/junit.xml",
  html: "reports/site.html",
});
