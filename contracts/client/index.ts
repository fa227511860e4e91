export type { Client } from "./client.js";
export { CannotCheckError, ServerError } from "./errors.js";
export type { Where } from "./locate.js";
