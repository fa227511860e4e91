export { ScriptManager } from "./script-manager.js";
export { AsyncPostBackTrigger, PostBackTrigger } from "./triggers.js";
export { UpdatePanel, type UpdatePanelRenderMode, type UpdatePanelUpdateMode } from "./update-panel.js";
