import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { expect, test } from "vitest";
import { findProgram } from "../../tools/installed.js";
import { COMMAND, counterSite, NODE_ARGUMENTS, replayIn, stoppedSite, workspace } from "./command.js";

const QUICK = ["--only", "unique-names"];
const IDLE = ["--only", "idle-postback"];

test("a correct page exits 0, and the summary says what was and was not checked", async () => {
  const [site, { run, path }] = [await counterSite(), workspace()];
  const { code, stdout, stderr } = await run("check", site.good);
  expect([code, stderr, site.saves, existsSync(path("__cases__"))]).toEqual([0, "", 0, false]);
  expect(stdout).toMatch(/Passed: idle-postback, .*no-crash/);
  expect(stdout).toMatch(/Not exercised: partial-equals-full \(/);
  expect(stdout).toMatch(/Left alone \(.*write.*\): button "Save"/);
});

test("a broken law exits 1, and its command replays it until the page is mended", async () => {
  const [site, { run, paste, path }] = [await counterSite(), workspace()];
  const first = await run("check", site.broken, ...IDLE, "--writes", "--ignore", "p[title='a b']", "--avoid=-$x");
  expect([first.code, site.saves > 0, readdirSync(path("__cases__")).length]).toEqual([1, true, 1]);
  expect(first.stdout).toMatch(/breaks idle-postback[^]*2\. click button "Up"[^]*- 1\n {2}\+ 0/);
  const command = replayIn(first.stdout);
  expect(command).toContain(`--writes --ignore "p[title='a b']" --avoid='-$x'`);
  const again = await paste(command);
  expect([again.code, replayIn(again.stdout)]).toEqual([1, command]);
  expect((await paste(command.replace("forgets&", ""))).code).toBe(0);
});

test("with no case saved, the command repeats the law and the seed", async () => {
  const [site, { run, paste, path }] = [await counterSite(), workspace()];
  const command = replayIn((await run("check", site.broken, ...IDLE, "--no-cases", "--seed=-7")).stdout);
  expect([command.split('" ')[1], existsSync(path("__cases__"))]).toEqual(["--only idle-postback --seed=-7", false]);
  expect((await paste(command)).code).toBe(1);
});

test("--json prints only JSON, without captured pages, whatever the reset command prints", async () => {
  const [site, { run, path }] = [await counterSite(), workspace()];
  const { code, stdout } = await run(
    "check",
    site.broken,
    ...IDLE,
    "--json",
    "--cases",
    "kept",
    "--reset",
    "echo noise; echo x >> resets",
  );
  const report = JSON.parse(stdout);
  expect([code, report]).toMatchObject([
    1,
    { version: 1, ok: false, results: [{ page: site.broken, law: "idle-postback", status: "failed" }] },
  ]);
  expect(report.postbacks).toBeGreaterThan(10);
  expect(report.results[0].failure).not.toHaveProperty("pages");
  expect(report.results[0].failure.replay).toMatch(/--replay kept\/.* --reset "echo noise; echo x >> resets"/);
  expect(readFileSync(path("resets"), "utf8").length).toBeGreaterThan(10);
});

test("a page that cannot be reached exits 2, and the others are still checked and reported", async () => {
  const [site, down, { run, path }] = [await counterSite(), await stoppedSite(), workspace()];
  const { code, stdout, stderr } = await run(
    "check",
    down,
    site.broken,
    site.good,
    ...IDLE,
    "--json",
    "--junit",
    "out/j.xml",
    "--html",
    "out/r.html",
  );
  const report = JSON.parse(stdout);
  expect([code, report.ok, report.results.map(({ page, status }) => [page, status])]).toEqual([
    2,
    false,
    [
      [site.broken, "failed"],
      [site.good, "passed"],
    ],
  ]);
  for (const message of [stderr, report.error, report.pages[0].error]) expect(message).toContain(new URL(down).host);
  expect(readFileSync(path("out/j.xml"), "utf8")).toContain('tests="3" failures="1" errors="1" skipped="0"');
  expect(readFileSync(path("out/r.html"), "utf8")).toMatch(/could not be checked[^]*<iframe sandbox=""/);
});

test("a waiver is shown, and turns the exit code to 0", async () => {
  const [site, { run }] = [await counterSite(), workspace()];
  const { code, stdout } = await run("check", site.broken, ...IDLE, "--waive", "idle-postback=a=b, for now");
  expect([code, stdout]).toEqual([0, expect.stringContaining("Waived: idle-postback (a=b, for now)")]);
});

test("a report that cannot be written loses nothing", async () => {
  const [site, { run, path }] = [await counterSite(), workspace()];
  writeFileSync(path("file"), "");
  const { code, stdout, stderr } = await run(
    "check",
    site.broken,
    ...IDLE,
    "--junit",
    "file/j.xml",
    "--html",
    "r.html",
  );
  const [, spare] = /file\/j\.xml could not be written.* It is in (.*) instead/.exec(stderr);
  expect([code, stdout, existsSync(path("r.html"))]).toEqual([
    2,
    expect.stringContaining("breaks idle-postback"),
    true,
  ]);
  expect(readFileSync(spare, "utf8")).toContain("<failure");
  rmSync(dirname(spare), { recursive: true });
});

test("each visitor sends their own credentials, and no output holds one", async () => {
  const site = await counterSite(({ headers }) =>
    headers.get("x-key") === "shared-secret" ? undefined : new Response("No", { status: 401 }),
  );
  const { run, paste, path } = workspace();
  const { code, stdout, stderr } = await run(
    "check",
    site.broken,
    "--only",
    "idle-postback,users-isolated",
    "--junit",
    "j.xml",
    "--html",
    "r.html",
    "--reset",
    "true shared-secret",
    "--header",
    "X-Key: shared-secret",
    "--visitor",
    "one",
    "--cookie",
    "auth=first-secret==",
    "--visitor",
    "two",
    "--cookie",
    "auth=second-secret",
  );
  const sent = new Set(site.requests.map((headers) => /auth=([^;]*)/.exec(headers.get("cookie"))[1]));
  expect([code, sent]).toEqual([1, new Set(["first-secret==", "second-secret"])]);
  const files = ["j.xml", "r.html", ...readdirSync(path("__cases__")).map((name) => `__cases__/${name}`)];
  expect([stdout, stderr, ...files.map((name) => readFileSync(path(name), "utf8"))].join()).not.toContain("-secret");

  const variables = {
    RESET_COMMAND: "true",
    HEADER_X_KEY: "shared-secret",
    COOKIE_ONE_AUTH: "first-secret",
    COOKIE_TWO_AUTH: "second-secret",
  };
  expect((await paste(replayIn(stdout), variables)).code).toBe(1);
  expect(await paste(replayIn(stdout), { RESET_COMMAND: "true" })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("X-Key has no value"),
  });
});

test("an address that holds a token is not printed", async () => {
  const [site, { run, paste }] = [await counterSite(), workspace()];
  const address = `${site.broken}&token=query-secret`;
  const { stdout } = await run("check", address, ...IDLE);
  expect(stdout).not.toContain("query-secret");
  expect((await paste(replayIn(stdout), { PAGE_URL: address })).code).toBe(1);
});

test("a reset command that fails, or a reply that does not come, exits 2", async () => {
  const [site, silent, { run }] = [
    await counterSite(),
    await counterSite(() => new Promise(() => undefined)),
    workspace(),
  ];
  const reset = await run("check", site.good, "--reset", "exit 3");
  expect(reset).toMatchObject({ code: 2, stderr: expect.stringContaining("reset command ended with exit code 3") });
  expect(await run("check", silent.good, "--timeout", "0.2")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("0.2 seconds"),
  });
});

test.skipIf(process.platform !== "linux" || !findProgram("script"))(
  "a terminal shows progress, which is cleared before the summary",
  async () => {
    const [site, { start }] = [await counterSite(), workspace()];
    const line = `${COMMAND} check ${site.good} ${QUICK.join(" ")}`;
    const { stdout } = await start("script", ["-qec", line, "/dev/null"], { env: { ...process.env, TERM: "xterm" } });
    expect(stdout).toContain("[1/1] unique-names, ");
    expect(stdout).toContain(`\r\u001b[K${site.good}: 1 passed`);
  },
);

test("the command loads neither vitest nor an optional peer", async () => {
  const [site, { start, path }] = [await counterSite(), workspace()];
  const { peerDependencies, version } = JSON.parse(readFileSync("package.json", "utf8"));
  writeFileSync(
    path("hooks.mjs"),
    `export function resolve(name, context, next) {
    if (${JSON.stringify(Object.keys(peerDependencies))}.includes(name.split("/")[0])) throw new Error("It imports " + name);
    return next(name, context);
  }`,
  );
  writeFileSync(
    path("no-peers.mjs"),
    'import { register } from "node:module"; register("./hooks.mjs", import.meta.url);',
  );
  const run = (...args) => start(process.execPath, ["--import", "./no-peers.mjs", ...NODE_ARGUMENTS, ...args]);
  expect(await run("check", site.good, ...QUICK, "--html", "r.html")).toMatchObject({ code: 0, stderr: "" });
  expect(await run("--version")).toEqual({ code: 0, stdout: `${version}\n`, stderr: "" });
});
