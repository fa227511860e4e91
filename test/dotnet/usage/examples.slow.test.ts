import { join } from "node:path";
import { openControl } from "control-contracts";
import { dotnet } from "control-contracts/dotnet";
import { expect, test } from "vitest";
import { describeWith } from "../../support/installed.js";
import { ROOT } from "../../support/project.js";

const open = (file, type) => openControl(dotnet(join(ROOT, "examples/dotnet", file), type));

describeWith(["Mono"], "openControl on a C# example", () => {
  test("the pager's links follow the first click", async () => {
    const tab = await open("Pager.cs", "Pager");
    expect(tab.actions).toEqual(["2", "3"]);
    await tab.click("3");
    expect([tab.text, tab.actions]).toEqual([expect.stringContaining("Page 3"), ["1", "2", "4", "5"]]);
  });

  test.each([
    ["MasterDetail", "(none)"],
    ["SessionMasterDetail", "Fig"],
  ])("%s shows the chosen record, and a new tab starts at %s", async (type, inNewTab) => {
    const tab = await open("MasterDetail.cs", type);
    expect(tab.html).not.toContain("<table");
    await tab.choose("master", "Fig");
    await tab.idle();
    expect(tab.rows()).toContainEqual(["name", "Fig"]);
    expect((await tab.newTab()).value("master")).toEqual([inNewTab]);
    expect((await tab.newVisitor()).value("master")).toEqual(["(none)"]);
  });
});
