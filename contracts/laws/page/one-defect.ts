// One defect often breaks several laws: a list that grows on every request is not idle, not bounded and never settles.
import { law, oldDefinitionOf, type OldLaw, type SequenceLaw } from "../support/old-shape.js";
import { everyPostbackRedirects } from "./excuses/redirects.js";

const LOSES_STATE = ["partial-equals-full", "idle-postback", "first-click"];

/** For each law, the earlier ones whose defects break it too. */
const ECHOES: Readonly<Record<string, readonly string[]>> = {
  "idle-postback": ["partial-equals-full"],
  "first-click": ["partial-equals-full", "idle-postback"],
  "input-kept": LOSES_STATE,
  "state-bounded": ["idle-postback"],
  "cycles-settle": [...LOSES_STATE, "input-kept"],
  "unchanged-save": LOSES_STATE,
  "writes-shown": LOSES_STATE,
  "inputs-commute": [...LOSES_STATE, "input-kept", "cycles-settle"],
  "cancel-writes-nothing": [...LOSES_STATE, "cycles-settle"],
  "save-writes-input": [...LOSES_STATE, "input-kept", "unchanged-save", "text-stays-text"],
  "server-validates": [...LOSES_STATE, "users-isolated"],
  "refresh-is-safe": [...LOSES_STATE, "users-isolated", "tabs-isolated"],
  "pages-hold-each-once": LOSES_STATE,
  "sorting-orders": LOSES_STATE,
  "command-reaches-record": LOSES_STATE,
  "tabs-isolated": ["users-isolated"],
  "no-crash": ["partial-equals-full", "unique-names"],
};

/** The laws under which a defect of this one may be reported instead, if the search happens to meet it there first. */
export function lawsEchoing(id: string): string[] {
  const later = Object.keys(ECHOES).filter((other) => ECHOES[other]?.includes(id));
  return [...(Object.hasOwn(ECHOES, id) ? (ECHOES[id] ?? []) : []), ...later];
}

export function eachDefectOnce(laws: Readonly<Record<string, OldLaw>>): Record<string, OldLaw> {
  const wrap = (id: string, one: OldLaw): OldLaw => {
    const inner = oldDefinitionOf(one);
    if (!inner) return one;
    const redirects = ["first-click", "state-bounded", "cycles-settle"].includes(id);
    const checkCase: SequenceLaw["checkCase"] = async (run, given) => {
      const found = await inner.checkCase(run, given);
      return found && redirects ? everyPostbackRedirects(found, run) : found;
    };
    return law({ inBrowser: "where script leads", ...inner, checkCase, overlaps: ECHOES[id] });
  };
  return Object.fromEntries(Object.entries(laws).map(([id, one]) => [id, wrap(id, one)]));
}
