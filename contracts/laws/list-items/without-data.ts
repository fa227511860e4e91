import type { Control } from "../../../controls/core/control.js";
import type { ListControl } from "../../../controls/lists/list-control.js";

/** Takes away the data that the factory gave a list, so that a law can give it items. */
export function withoutData(control: Control): ListControl {
  const unbound = { dataSourceID: "", dataSource: undefined, dataTextField: "", dataValueField: "" };
  return Object.assign(control as ListControl, unbound, { appendDataBoundItems: false });
}
