import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { checkControl } from "control-contracts";
import { dotnet } from "control-contracts/dotnet";
import { afterEach, expect, onTestFinished, test, vi } from "vitest";
import { compileLibrary } from "../../../contracts/hosts/dotnet/compile.js";
import { requireToolchain } from "../../../contracts/hosts/dotnet/toolchain.js";
import { HostStopped } from "../../../contracts/hosts/fault.js";
import { describeWith } from "../../support/installed.js";
import { fixture, folderWith, hostOf, useHost, visit } from "./support.js";

const HALTING = fixture("Halting.cs");
const SLOWLY = { timeout: 60_000, interval: 50 };

/** A process whose parent has died may stay listed until somebody collects it. */
function isRunning(pid: number) {
  try {
    process.kill(pid, 0);
    return !existsSync("/proc") || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}

/** Starts a host in a Node of its own, which never closes it. */
async function hostElsewhere(how: string) {
  const [temporary, report] = [folderWith(), join(folderWith(), "pid")];
  const script = `
    const { dotnet } = await import(${JSON.stringify(new URL("../../../contracts/dotnet.ts", import.meta.url))});
    await dotnet(${JSON.stringify(HALTING)}, ${JSON.stringify({ set: { How: how, Report: report } })})
      .source.startHost({}, 1);`;
  const node = spawn(process.execPath, ["--import", "tsx", "--input-type=module", "-e", script], {
    env: { ...process.env, TMPDIR: temporary },
    detached: true,
    stdio: "inherit",
  });
  onTestFinished(() => void node.kill("SIGKILL"));
  const exited = once(node, "exit");
  await vi.waitFor(() => expect(readFileSync(report, "utf8")).toMatch(/\d/), SLOWLY);
  const leftovers = () => ({
    isRunning: isRunning(Number(readFileSync(report, "utf8"))),
    folders: readdirSync(temporary).filter((name) => name.startsWith("control-")),
  });
  return { node, exited, leftovers };
}

afterEach(() => vi.unstubAllEnvs());

describeWith(["Mono"], "a control that stops its host", () => {
  const host = useHost(dotnet(HALTING));

  test.each([
    ["loop", { kind: "endless-loop", message: expect.stringContaining("did not end") }, "Halting.Spin"],
    ["overflow", { message: expect.stringContaining("StackOverflowException") }, "Halting.Descend"],
    ["thread", { kind: "unhandled", message: expect.stringContaining("Nobody catches this.") }, "Halting.Fail"],
    ["exit", { message: expect.stringContaining("exit code 3") }, undefined],
  ])("by %s is reported, and the next request is served", async (how, fault, frame) => {
    const error = await visit(host(), { properties: { how } }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(HostStopped);
    expect(error.fault).toMatchObject(fault);
    expect(error.fault.frames[0]).toEqual(frame && expect.stringContaining(frame));
    expect((await visit(host())).html()).toContain("subjectRegion");
  });

  test("on its first request fails a law", async () => {
    const report = await checkControl(dotnet(HALTING, { set: { How: "overflow" } }));
    const failures = report.results.flatMap(({ failure }) => failure?.message ?? []);
    expect(failures).toEqual([expect.stringContaining("StackOverflowException")]);
  });
});

describeWith(["Mono"], "the agent's process", () => {
  test.each(["SIGKILL", "SIGINT"])("ends and cleans up when Node gets %s during a loop", async (signal) => {
    const { node, leftovers } = await hostElsewhere("loop");
    expect(leftovers()).toEqual({ isRunning: true, folders: [expect.any(String)] });
    // A terminal sends Ctrl-C to the whole group.
    process.kill(-node.pid!, signal);
    await vi.waitFor(() => expect(leftovers()).toEqual({ isRunning: false, folders: [] }), SLOWLY);
  });

  test("does not keep Node alive when it is idle", async () => {
    const { exited, leftovers } = await hostElsewhere("nothing");
    expect(await exited).toEqual([0, null]);
    await vi.waitFor(() => expect(leftovers()).toEqual({ isRunning: false, folders: [] }), SLOWLY);
  });

  test("is gone once the host is closed, and never had a signal handler", async () => {
    const handlers = () => ["SIGINT", "SIGTERM", "exit"].map((name) => process.listenerCount(name));
    const [before, temporary, report] = [handlers(), folderWith(), join(folderWith(), "pid")];
    vi.stubEnv("TMPDIR", temporary);
    const host = await hostOf(dotnet(HALTING, { set: { Report: report } }));
    expect(handlers()).toEqual(before);
    await host.close();
    expect([isRunning(Number(readFileSync(report, "utf8"))), readdirSync(temporary)]).toEqual([false, []]);
  });
});

describeWith(["Mono"], "the cache", () => {
  test("has one entry for each content, however many compile it at once", async () => {
    const [cache, source] = [folderWith(), join(folderWith({ "A.cs": "class A { }" }), "A.cs")];
    vi.stubEnv("CONTROL_CONTRACTS_CACHE", cache);
    const compile = () => compileLibrary(requireToolchain(), [source], []);
    const [one, other] = await Promise.all([compile(), compile()]);
    expect([one, existsSync(one), readdirSync(cache).length]).toEqual([other, true, 1]);
    writeFileSync(source, "class B { }");
    expect(await compile()).not.toBe(one);
  });

  test("says so when it cannot be written to", async () => {
    vi.stubEnv("CONTROL_CONTRACTS_CACHE", join(folderWith({ file: "" }), "file"));
    await expect(compileLibrary(requireToolchain(), [HALTING], [])).rejects.toThrow("Set CONTROL_CONTRACTS_CACHE");
  });
});
