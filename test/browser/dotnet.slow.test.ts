import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { checkControl } from "control-contracts";
import { dotnet } from "control-contracts/dotnet";
import { describeWith } from "../support/installed.js";

const WIDGETS = fileURLToPath(new URL("Widgets.cs", import.meta.url));

describeWith(["Mono", "Chromium"], "a .NET control in a browser", () => {
  test.each([
    ["DateBox", "passed", "passed"],
    ["SetUpOnce", "failed", "passed"],
    ["IgnoresScript", "passed", "failed"],
  ])("%s: widgets-survive is %s, and script-value-kept is %s", async (type, ...statuses) => {
    const only = ["no-crash", "widgets-survive", "script-value-kept"];
    const { results, warnings } = await checkControl(dotnet(WIDGETS, `Widgets.${type}`), { browser: true, only });
    const told = results.map(({ failure, reason }) => failure?.message ?? reason).join("\n");
    expect([...results.map(({ status }) => status), warnings], told).toEqual(["passed", ...statuses, undefined]);
  });
});
