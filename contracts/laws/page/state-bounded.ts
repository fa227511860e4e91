import {
  effectsIn,
  Frame,
  hiddenFields,
  lastStep,
  linesOf,
  longestUnlessSifted,
  onPage,
  property,
  sizeOfState,
  type Violation,
  Visit,
} from "../kit.js";
import { everyPostbackRedirects } from "./excuses/redirects.js";

/**
 * Idle postbacks before each measurement. State may settle over the first few, grow in steps, or fill a bounded
 * history, so it must grow in every stretch to break the law. Encrypted state grows by blocks of 16 bytes, so no later
 * stretch is shorter than that.
 */
const STRETCHES = [1, 17, 30, 60, 20];
/** A counter gains a digit now and then, and a timestamp's encoding varies. */
const SLACK = 4;

export const stateBounded = property({
  says: "idle postbacks do not keep growing the state",
  about: "a page to post back",
  overlaps: ["idle-postback"],
  cases(sequences, subject) {
    const short = onPage(sequences).filter(({ steps }) => steps.length <= 1);
    return [...short.slice(0, 3), ...longestUnlessSifted(onPage(sequences), subject)];
  },
  search: { situations: lastStep, browser: "where script leads" },

  async check(subject, given): Promise<Violation | undefined> {
    const visit = await subject.playOnPage(given);
    const start = visit.last;
    const sizes = await growingSizes(visit);
    if (!sizes) return undefined;
    const asOneStep = { do: "idle", times: STRETCHES.reduce((sum, times) => sum + times, 1) } as const;
    return {
      visit: visit.upTo(start, new Frame({ ...visit.last, step: asOneStep })),
      detail: `The state grew from ${sizes.join(" to ")} characters.`,
      at: linesOf(subject.changes(visit.previous.view, visit.view)).map(({ node }) => node),
      cause:
        "something is appended to view state, control state or a hidden field on every request, not only on the first.",
    };
  },
  excuses: [everyPostbackRedirects],
});

/**
 * Where an idle postback gives back the very state that it sent, more would be the same request again. The server may
 * count requests, though, so they are saved only after one case of the run has gone on regardless.
 */
const shortcut = (): { isAllowed: boolean } => ({ isAllowed: false });

/** The size of the state after each stretch. Nothing, once it stops growing. */
async function growingSizes(visit: Visit): Promise<number[] | undefined> {
  const { run } = visit;
  const sizes: number[] = [];
  // This one may carry input, and gives the state that the next sends.
  await visit.postBack();
  for (const times of STRETCHES) {
    const { screen } = await visit.take({ do: "idle", times });
    if (sizes.length === 0 && run.once(shortcut).isAllowed && gaveBackItsState(visit)) return undefined;
    if (sizeOfState(screen) <= (sizes.at(-1) ?? -Infinity) + SLACK) {
      run.once(shortcut).isAllowed = run.once(effectsIn) !== undefined;
      return undefined;
    }
    sizes.push(sizeOfState(screen));
  }
  return sizes;
}

function gaveBackItsState({ previous, last }: Visit): boolean {
  const [sent, received] = [previous, last].map(({ screen }) => JSON.stringify([...hiddenFields(screen)]));
  return sent === received;
}
