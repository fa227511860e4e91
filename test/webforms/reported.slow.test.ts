import { expect, test } from "vitest";
import { checkInProcess } from "../cli/in-process.js";
import { describeWith } from "../support/installed.js";
import { useCases } from "./cases.js";

const BREAKS = {
  "inserted-control-shifts-state": "idle-postback",
  "buttons-come-a-postback-late": "idle-postback",
  "list-filled-too-late": "input-kept",
  "update-reads-data-item": "no-crash",
  "stale-choice-added-twice": "no-crash",
  "remembered-page-size-crashes": "no-crash",
  "unposted-box-overwrites-record": "unchanged-save",
};

describeWith(["Mono"], "reported bugs of postbacks", () => {
  const address = useCases();
  for (const [name, law] of Object.entries(BREAKS))
    test(`${name} passes as it stands, and breaks ${law} with its bug`, async () => {
      const intact = await checkInProcess(address(`reported/${name}.aspx`), ["--writes"]);
      expect(intact.exit, intact.told).toBe(0);
      const broken = await checkInProcess(address(`reported/${name}.aspx?broken=1`), ["--writes", "--only", law]);
      expect(broken.failed, broken.told).toEqual([law]);
    });
});
