import { waysToPost } from "../../page/actions/ways-to-post.js";
import { IDLE } from "../../engine/visit/steps.js";
import type { Visit } from "../../engine/visit/visit.js";
import { type Change, countLines } from "../../page/changes/changes.js";

/**
 * A page with one way to post may take any postback for that one, and answer it. So what the visit's idle postback put
 * in is left out, if it is new to the page and any first postback shows it. What was lost or repeated still counts.
 */
export async function withoutAnswer(visit: Visit, changes: Change[]): Promise<Change[]> {
  const { run, setup, opening, previous } = visit;
  const isNew = ({ removed, added }: Change): boolean =>
    removed.length === 0 && added.every(({ kind, text }) => kind === "look" || countLines(previous.view, text) === 0);
  if (run.host.isControl || !changes.some(isNew) || waysToPost(opening.view).length !== 1) return changes;
  const { view: answer } = await run.play(setup, [IDLE]);
  return changes.filter((change) => !(isNew(change) && change.added.every(({ text }) => countLines(answer, text) > 0)));
}
