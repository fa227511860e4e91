import { fileURLToPath } from "node:url";
import { NotOnPageError, UnsavableStateError } from "../../../controls/core/errors.js";
import { describeThrown } from "../../define/outcomes.js";
import type { Fault } from "../fault.js";
import { UnhandledRejection } from "./rejections.js";
import { RunawayError } from "./runaways.js";

const FRAME = /^\s+(at .*)$/gm;

export function faultOf(thrown: unknown): Fault {
  const kind = kindOf(thrown);
  return { message: describeThrown(thrown), frames: originOf(thrown), ...(kind && { kind }) };
}

function kindOf(thrown: unknown): Fault["kind"] {
  if (thrown instanceof UnhandledRejection) return "unhandled";
  if (thrown instanceof RunawayError) return "endless-loop";
  if (thrown instanceof NotOnPageError) return "needs-page";
  return thrown instanceof UnsavableStateError ? "unsavable-state" : undefined;
}

function originOf(thrown: unknown): string[] {
  const innermost = thrown instanceof Error && thrown.cause instanceof Error ? thrown.cause : thrown;
  const stack = innermost instanceof Error ? (innermost.stack ?? "") : "";
  const frames = Array.from(stack.matchAll(FRAME), (match) => match[1] ?? "");
  const origin = frames.find(isAuthors) ?? frames[0];
  return origin === undefined ? [] : [origin];
}

/** The kit's and the runtime's own folders, whose frames tell an author nothing. */
const OWN_CODE = ["../../", "../../../controls/"].map((path) => fileURLToPath(new URL(path, import.meta.url)));

function isAuthors(frame: string): boolean {
  return /:\d+:\d+/.test(frame) && !["node:", ...OWN_CODE].some((place) => frame.includes(place));
}
