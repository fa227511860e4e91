import { describeWith } from "../support/installed.js";
import { testCase, useCases } from "./cases.js";

const CORRECT = [
  "nameless-box",
  "no-postback-offered",
  "any-post-is-submit",
  "framework-div",
  "no-accept-language",
  "pretty-url",
];

describeWith(["Mono"], "only what a browser could do", () => {
  const address = useCases();
  for (const name of CORRECT) testCase(address, { page: `everyday/${name}.aspx`, exits: [0] });
  testCase(address, {
    page: "reported/listitem-attributes-lost.aspx",
    flags: ["--writes"],
    exits: [0],
    broken: "failure",
  });
});
