// Why a save changed a record, though nothing was edited.
import { isEditable, type Wording } from "../../kit.js";
import { bringsWords, type ChangedBySave, wasEdited } from "../excuses/saves.js";

export function writesLockedInput({ wiped = [] }: ChangedBySave): Wording | undefined {
  if (wiped.every(isEditable)) return undefined;
  return "the save writes a disabled or read-only input, whose value does not come with the post.";
}

export function writesWhatWasShown({ editor, changes }: ChangedBySave): Wording | undefined {
  if (!changes?.some((change) => wasEdited(change, editor))) return undefined;
  return "the save writes back what the editor showed rather than what is stored, such as formatted or encoded text, or a null's stand-in.";
}

export function changesOtherField({ changes }: ChangedBySave): Wording | undefined {
  return changes?.every(bringsWords) ? "the save changes a field that was not edited." : undefined;
}

export function writesWhatWasNotSent({ editor }: ChangedBySave): Wording | undefined {
  if (!editor?.replaced.length) return undefined;
  return "the save also writes a field that the editor has no input for, and so has no value for.";
}
