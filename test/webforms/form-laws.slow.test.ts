import { describeWith } from "../support/installed.js";
import { testCase, useCases } from "./cases.js";

describeWith(["Mono"], "reported bugs of forms", () => {
  const address = useCases();
  for (const [name, broken] of [
    ["multiselect-cleared-by-postback", "advice"],
    ["address-not-saved", "failure"],
    ["filter-restored-into-wrong-field", "failure"],
    ["panel-stays-hidden-after-cancel", "failure"],
    ["children-duplicated", "failure"],
    ["change-event-never-raised", "advice"],
    ["isvalid-not-checked", "advice"],
    ["refresh-repeats-insert", "advice"],
  ] as const) {
    testCase(address, { page: `reported/${name}.aspx`, flags: ["--writes"], exits: [0], broken });
  }
});
