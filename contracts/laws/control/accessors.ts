import { isSlip } from "../../hosts/observation.js";
import type { Operation } from "../../hosts/operations.js";
import { show } from "../../page/show.js";
import { controlLaw, fixedCases } from "../support/controls.js";

export const accessorsWork = controlLaw({
  says: "a property can be read and set without crashing",
  needs: "a page",
  weight: 0,
  cases: fixedCases(),

  async checkCase(run, { setup }) {
    const { description, dialect } = run.host;
    const settable = (await run.host.properties()).filter(({ values }) => values.length > 0);
    const reads = description.members.map((name): Operation => ({
      do: "get",
      path: [name],
      fields: [],
      as: `Reading ${dialect.name(name)}`,
    }));
    const sets = settable.map(({ name, values: [value] }): Operation => ({
      do: "set",
      path: [name],
      value,
      as: `Setting ${dialect.name(name)} to ${show(value)}`,
    }));
    // Each value goes to an instance of its own, since one setter may rightly change what another takes.
    for (const operations of [reads, ...sets.map((one) => [one])]) {
      const visit = await run.open(setup, operations);
      for (const { as = "" } of operations) {
        const { threw } = visit.last.result(as);
        // An accessor may refuse on purpose, and then says why.
        if (!threw || !isSlip(threw)) continue;
        return {
          visit,
          detail: [`${as} threw ${threw.message}`, ...threw.frames],
          cause: "the accessor uses something that is not there, such as an entry of view state that was never set.",
        };
      }
    }
    return undefined;
  },
});
