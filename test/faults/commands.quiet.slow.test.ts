import { checkControl } from "control-contracts";
import { GridView } from "control-contracts/controls";
import { expect, test } from "vitest";
import { CommandsContract } from "../../contracts/laws/composite-data-bound/commands.js";
import { ViewContract } from "../../contracts/laws/view/index.js";
import { GRID } from "./commands.faults.js";
import { failuresIn } from "./fault.js";

const only = [CommandsContract, ViewContract].flatMap(({ lineage }) => Object.keys(lineage.at(-1).laws));
const veto = (args) => (args.cancel = true);

test.each(
  Object.entries({
    "refuses each delete": () => new GridView(GRID).on("rowDeleting", veto),
    "stays on its page after a sort": () => {
      const grid = new GridView(GRID);
      let pageIndex = 0;
      return grid.on("sorting", () => ({ pageIndex } = grid)).on("sorted", () => (grid.pageIndex = pageIndex));
    },
    "handles the source's errors itself": () =>
      new GridView(GRID).on("rowUpdated", (args) => (args.exceptionHandled = true)),
    "stays in its editor after a save": () =>
      new (class extends GridView {
        onSaved() {}
      })(GRID),
  }),
)("a grid that %s breaks no law of commands or views", async (_, factory) => {
  expect(failuresIn(await checkControl(factory, { only })).map(({ failure }) => failure.message)).toEqual([]);
});
