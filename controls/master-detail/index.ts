export { BaseMasterDetail, type ContainerType, MasterDetailContainer } from "./base-master-detail.js";
export { DataBoundMasterDetail, type MasterDetailEvents } from "./data-bound-master-detail.js";
export { MasterDetailParameter } from "./detail-view.js";
export { GridMasterDetail } from "./grid-master-detail.js";
export { DropDownMasterDetail, ListBoxMasterDetail, SessionMasterDetail } from "./list-master-detail.js";
export { MasterDetailField } from "./master-detail-field.js";
export {
  type SelectedValueStore,
  SessionSelectedValueStore,
  ViewStateSelectedValueStore,
} from "./selected-value-store.js";
