export type { Client } from "./client.js";
export { CannotCheckError, ServerError } from "./wire/errors.js";
export type { Where } from "./dom/locate.js";
