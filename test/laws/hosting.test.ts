import { join } from "node:path";
import { checkControl } from "control-contracts";
import { expect, test } from "vitest";
import { useProject } from "../support/project.js";
import { button, Tally } from "../faults/twins.js";
import { faulty, judged } from "./one-law.js";

const project = useProject();

class Crashes extends Tally {
  build() {
    const crash = () => {
      throw new Error("Not written yet");
    };
    return [...super.build(), button("reset", "Reset", crash)];
  }
}

class SharesItsCount extends Tally {
  static count = 0;
  get count() {
    return SharesItsCount.count;
  }
  set count(value) {
    SharesItsCount.count = value;
  }
}

test.each([
  ["no-crash", () => new Crashes()],
  ["users-isolated", () => new SharesItsCount()],
])("a defect that is waived under %s does not fail again in a hosting", async (law, factory) => {
  const { verdict } = await judged("holds-nested", factory, { waivers: { [law]: "known" } });
  expect(verdict).toBe("passed");
});

test("a saved case is played with the law that it names", async () => {
  const [factory, only] = [faulty("a fixed element id"), ["holds-beside-another"]];
  const [{ failure }] = (await checkControl(factory, { only, cases: join(project.folder, "cases") })).results;
  const [replayed] = (await checkControl(factory, { only, replay: failure.savedAs })).results;
  expect(replayed.failure.difference[0]).toMatch(/^Here it breaks unique-names/);
});
