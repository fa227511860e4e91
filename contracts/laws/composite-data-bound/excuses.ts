import { Frame, type RowID, RowVisit, type Violation } from "../kit.js";

export const recordsAdded = (visit: RowVisit, before: Frame, now: Frame): RowID[] =>
  visit.idsIn(now).filter((id) => !visit.exists(id, before));

/** The new record may belong on another page, or be one that the control leaves out. */
export async function freshTabLacksItToo(found: Violation): Promise<Violation | undefined> {
  const { visit } = found;
  if (!(visit instanceof RowVisit)) return found;
  const { shown } = await visit.freshPage();
  return recordsAdded(visit, visit.previous, visit.last).every((id) => shown.includes(id)) ? found : undefined;
}
