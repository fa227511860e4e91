// A master that is a list knows a choice only by its item's value.
import { ListMasterDetail } from "../../../controls/master-detail/list-master-detail.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { call } from "../../engine/visit/operations.js";
import { instanceIn, localLaw, openScripted } from "../support/local.js";
import { after, PICK, picking } from "./picking.js";

const ARRANGEMENTS = {
  "a binding": "the postback of the choice calls dataBind during load",
  "equal texts": "all the records have the same text",
  "no keys": "the control has no dataKeyNames",
} as const;

export const choiceFindsRecord = localLaw({
  says: "a choice in a list master selects that very item, among equal texts, without keys, and through a binding",
  needs: "a list master",
  follows: ["detail-shows-selection"],
  weight: 0,
  cases: (...args) =>
    args[1].host.create() instanceof ListMasterDetail ? after(PICK, ...Object.keys(ARRANGEMENTS))(...args) : [],

  async checkCase(run, given) {
    const variant = given.variant as keyof typeof ARRANGEMENTS;
    const { visit: plain } = await picking(run, given);
    const [step, ...more] = given.steps;
    const { master, dataTextField, dataValueField } = instanceIn<ListMasterDetail>(plain.last);
    const { data } = given.setup;
    assume(data && step?.do === "enter" && more.length === 0);
    assume(variant !== "equal texts" || ![...data.keys, dataValueField].includes(dataTextField));
    const alike = { ...data, records: data.records.map((record) => ({ ...record, [dataTextField]: "Alike" })) };
    const visit = await openScripted(
      run,
      variant === "equal texts" ? { ...given.setup, data: alike } : given.setup,
      (control) => {
        if (variant === "no keys") (control as ListMasterDetail).dataKeyNames = [];
      },
    );
    await visit.take(step, variant === "a binding" ? [call("dataBind", "load")] : []);
    const { selectedIndex } = instanceIn<ListMasterDetail>(visit.last).master;
    if (selectedIndex === master.selectedIndex) return undefined;
    return {
      visit,
      given: [ARRANGEMENTS[variant]],
      detail: [`- item ${master.selectedIndex} is selected`, `+ item ${selectedIndex} is selected`],
      cause: "the items' values do not tell the records apart, or change when the list is bound again.",
    };
  },
});
