import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { startConclusion } from "../../contracts/cli/conclude.js";
import { NODE_ARGUMENTS } from "../cli/command.js";
import { describeWith } from "../support/installed.js";
import { command, scratch } from "./old-site.js";

const CRASHES = {
  "/a.aspx": "500 System.MissingMethodException: Method not found: void System.Web.UI.Page.Unload(string)",
  "/b.aspx": "500 System.FormatException: No.",
};

test.each(["mono", "framework"] as const)(
  "a known fault of Mono is marked, and comes last, only on Mono: %s",
  async (runtime) => {
    const path = scratch();
    const write = vi.spyOn(process.stdout, "write").mockReturnValue(true);
    onTestFinished(() => write.mockRestore());
    const conclusion = await startConclusion({
      command: "check",
      settings: { html: path("r.html"), junit: path("j.xml") },
    });
    conclusion.note({ runtime });
    for (const [subject, crash] of Object.entries(CRASHES)) {
      const failure = { message: `${subject} breaks it`, setting: [], steps: [], difference: [crash] };
      const results = [{ law: "no-crash", contract: "Page", says: "", status: "failed", failure }];
      conclusion.add({ subject, ok: false, seed: 1, postbacks: 1, results, unreached: [] });
    }
    expect(conclusion.finish()).toBe(1);
    const summary = write.mock.calls.join("");
    expect(summary).toContain(runtime === "mono" ? "[1] /b.aspx" : "[1] /a.aspx");
    for (const told of [summary, readFileSync(path("r.html"), "utf8"), readFileSync(path("j.xml"), "utf8")])
      expect(told.includes("Mono lacks System.Web.UI.Page.Unload")).toBe(runtime === "mono");
  },
);

test.skipIf(process.platform === "win32")("a second Ctrl-C ends a run that does not close", async () => {
  const module = new URL("../../contracts/cli/interrupt.ts", import.meta.url).href;
  const script = `(await import("${module}")).listenForInterruption(); setInterval(() => console.log(), 50);`;
  const child = spawn(process.execPath, [...NODE_ARGUMENTS.slice(0, 2), "--input-type=module", "-e", script]);
  onTestFinished(() => void child.kill("SIGKILL"));
  await once(child.stdout, "data");
  child.kill("SIGINT");
  expect(String(await once(child.stderr, "data"))).toContain("Press Ctrl-C again");
  child.stdout.on("data", () => child.kill("SIGINT"));
  expect(await once(child, "exit")).toEqual([130, null]);
});

describeWith(["Mono"], "a baseline of controls", () => {
  const property = (name) =>
    `public string ${name} { get { return (string)ViewState["${name}"] ?? ""; } set { ViewState["${name}"] = value; } }`;
  const source = (...lost) => `using System; using System.Web.UI.WebControls;
    public class Card : WebControl {
      ${["First", "Second"].map(property).join("\n")}
      protected override void LoadViewState(object state) {
        base.LoadViewState(state);
        ${lost.map((name) => `ViewState.Remove("${name}");`).join(" ")}
      }
    }`;

  test("knows one property's defect from another's", async () => {
    const path = scratch();
    const check = (lost, ...more) => {
      writeFileSync(path("Card.cs"), source(...lost));
      const flags = ["--no-cases", "--only=properties-survive", "--baseline", path("known.json")];
      return command(["controls", path("Card.cs"), flags, ...more]);
    };
    expect((await check(["First"])).code).toBe(1);
    expect((await check(["First"], "--seed=5")).code).toBe(0);
    const { code, stdout } = await check(["First", "Second"]);
    expect([code, stdout]).toEqual([
      1,
      expect.stringMatching(/does not list:\n {2}Card: properties-survive, second\n$/),
    ]);
  });
});
