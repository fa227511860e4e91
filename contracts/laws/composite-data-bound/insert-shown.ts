import { property } from "../kit.js";
import { eachStep } from "../support/each-step.js";
import { scenarios } from "../support/row-scenarios.js";
import { freshTabLacksItToo, recordsAdded } from "./excuses.js";

export const insertShown = property({
  says: "an inserted record is shown, if a fresh tab shows it",
  about: "an insert into a list",
  ...eachStep({
    scenarios,
    afterStep({ visit, before, now, frames }) {
      const added = recordsAdded(visit, before, now);
      const hasMoved = frames.some(({ verb }) => verb === "page" || verb === "sort" || verb === "other");
      if (!visit.isList || now.writes.length === 0 || added.length !== 1 || hasMoved || now.page.shown.length === 0)
        return undefined;
      if (added.every((id) => now.page.shown.includes(id))) return "held";
      return {
        detail: `The page does not show ${visit.names(added)}.`,
        cause: "the control is not bound again after the insert.",
      };
    },
  }),
  excuses: [freshTabLacksItToo],
});
