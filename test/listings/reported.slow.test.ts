import { describeWith } from "../support/installed.js";
import { testCase, useCases } from "../webforms/cases.js";

const BUGS = {
  "paging-repeats-and-skips-rows": "failure",
  "last-row-of-last-page": "failure",
  "sort-does-nothing": "failure",
  "command-hits-wrong-record": "failure",
  "selection-follows-index": "advice",
  "radio-group-split-by-rows": "advice",
} as const;

describeWith(["Mono"], "reported bugs of listings", () => {
  const address = useCases();
  for (const [name, broken] of Object.entries(BUGS))
    testCase(address, { page: `reported/${name}.aspx`, flags: ["--writes"], exits: [0], broken });
});
