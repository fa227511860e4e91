import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { NODE_ARGUMENTS } from "../cli/command.js";
import { scratch } from "../site/old-site.js";
import { describeWith } from "../support/installed.js";
import { formOf, mockSite } from "./mock.js";

/** The browser's command line names its profile, which is in the temporary folder. */
const programsUsing = (folder: string) =>
  readdirSync("/proc").filter((id) => {
    try {
      return readFileSync(`/proc/${id}/cmdline`, "utf8").includes(`--user-data-dir=${folder}`);
    } catch {
      return false;
    }
  });

describeWith(["Chromium"], "Ctrl-C while the browser waits for a server", () => {
  test.skipIf(process.platform !== "linux")("writes the report, and leaves no browser or profile", async () => {
    const temporary = scratch()("");
    let running = [];
    const { url } = await mockSite(
      formOf(`<button type="button" onclick="fetch('Slow.ashx')">Look</button>`),
      (asked) => {
        if (!asked.url.endsWith("Slow.ashx")) return undefined;
        running = programsUsing(temporary);
        return new Promise(() => child.kill("SIGINT"));
      },
    );
    const flags = ["--browser", "--no-cases", "--json", "--timeout=600"];
    const child = spawn(process.execPath, [...NODE_ARGUMENTS, "check", url, ...flags], {
      env: { ...process.env, TMPDIR: temporary },
    });
    onTestFinished(() => void child.kill("SIGKILL"));
    const [stdout, [code]] = await Promise.all([text(child.stdout), once(child, "exit")]);
    expect([code, JSON.parse(stdout).interrupted]).toEqual([130, true]);
    expect(running).not.toEqual([]);
    await expect.poll(() => programsUsing(temporary), { timeout: 30_000 }).toEqual([]);
    expect(readdirSync(temporary).filter((name) => name.startsWith("playwright"))).toEqual([]);
  });
});
