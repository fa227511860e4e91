// The one module for a law that is about the kit's own TypeScript classes. Only the local host has those, so only such a
// law may touch live objects.
export * from "./kit.js";
export * from "./support/local.js";
export * from "../hosts/local/own-members.js";
export type { Script } from "../hosts/local/local-host.js";
