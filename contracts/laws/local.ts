// The one module for a law that is about the kit's own TypeScript classes. Only the local host has those, so only such a
// law may touch live objects.
export * from "./kit.js";
export * from "./support/local.js";
export * from "../hosts/local/own-members.js";
export type { Script } from "../hosts/local/local-host.js";
export * from "../hosts/local/field-view.js";
export type { LocalHost } from "../hosts/local/local-host.js";
export * from "../hosts/local/own-members.js";
export { discoverProperties } from "../hosts/local/properties.js";
export { resultOf } from "../hosts/local/perform.js";
export { openPage } from "../open.js";
