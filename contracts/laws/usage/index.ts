import { Control, DataControlField } from "../../../controls/index.js";
import { type Contract, defineContract } from "../kit.js";
import { mistakesExplained } from "./mistakes.js";
import { optionsApply } from "./options.js";

/** What a page's author can count on when they write a TypeScript control or field into a page. */
export const UsageContract: Contract<Control | DataControlField> = defineContract<Control | DataControlField>({
  name: "Usage",
  appliesTo: (subject) => subject instanceof Control || subject instanceof DataControlField,
  laws: { "options-apply": optionsApply, "mistakes-explained": mistakesExplained },
});
