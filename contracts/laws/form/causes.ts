// Why a cancel did not give the page as it was.
import type { Wording } from "../kit.js";
import type { NotRestored } from "./excuses/cancels.js";

export function editorLeftBehind({ changes, ofEditor = [] }: NotRestored): Wording | undefined {
  if (!changes?.some(({ added }) => added.some((line) => ofEditor.includes(line)))) return undefined;
  return "the cancel leaves part of the editor behind, or the control is not bound again after it.";
}

export function notPutBack({ gone }: NotRestored): Wording | undefined {
  return gone?.length ? "opening the editor hides or changes something that the cancel does not put back." : undefined;
}
