// Given to `node --import`, it writes the address of each module that is loaded to the file that MODULE_LIST names.
import { appendFileSync } from "node:fs";
import { register } from "node:module";
import { isMainThread } from "node:worker_threads";

// Node runs the hook in a thread of its own.
if (isMainThread) register(import.meta.url);

export function load(url, context, nextLoad) {
  appendFileSync(process.env.MODULE_LIST, `${url}\n`);
  return nextLoad(url, context);
}
