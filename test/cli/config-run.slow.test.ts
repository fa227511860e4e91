import { existsSync, rmSync, writeFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { serve } from "../../tools/serve.js";
import { form, html } from "../client/mock-site.js";
import { replayIn, workspace } from "./command.js";

test("a whole run: the file's own laws, values and login, its warnings, and its replay commands", async () => {
  const server = await serve(async (request) => {
    const { pathname } = new URL(request.url);
    if (request.headers.get("x-user") !== "ada-lovelace") return new Response("Who?", { status: 401 });
    const code = new URLSearchParams(await request.text()).get("code");
    const own = `<input name="code"><input type="submit" name="go" value="Look up"><p id="total">${code === "X-17" ? 4 : 3}</p>`;
    const content = /cart/i.test(pathname)
      ? own
      : '<a href="/Shop/Cart.aspx">Cart</a><input type="submit" name="a" value="Look">';
    return html(form(content).replace("./Page.aspx", pathname));
  });
  onTestFinished(() => server.stop());
  const { run, paste, path } = workspace();
  const file = path("control-contracts.config.ts");
  writeFileSync(
    file,
    `import assert from "node:assert/strict";
    import { defineConfig, invariant } from "control-contracts";
    export default defineConfig({
      targets: ["${server.url}Home.aspx"], crawl: true, html: "report.html", only: ["total"],
      signIn: () => ({ headers: { "x-user": "ada-lovelace" } }),
      values: { code: "X-17",
        Postcode: "SW1A 1AA" },
      pages: {
        "/Admin/*": { writes: true },
        "/shop/cart.aspx": { laws: { total: invariant("the total is 3", (page): void => {
          assert.equal(page.textOf("#total"), "3");
        }) } },
      },
    });`,
  );
  const { code, stdout, stderr } = await run("check", "--no-cases");
  expect(code, stderr).toBe(1);
  expect(stdout).toMatch(/Cart.aspx breaks total[^]*type "X-17"[^]*In control-contracts.config.ts:11:[^]*- 3\n +\+ 4/);
  expect(stderr.match(/Warning: .*/g)).toEqual([
    'Warning: control-contracts.config.ts:9: No page matched "/Admin/*".',
    'Warning: control-contracts.config.ts:7: The value for "Postcode" was not used: no field has that label or name.',
  ]);

  rmSync(path("report.html"));
  const bySeed = await paste(replayIn(stdout));
  const byCase = await paste(replayIn(bySeed.stdout));
  expect(replayIn(bySeed.stdout)).toContain("--replay");
  for (const replayed of [bySeed, byCase]) {
    expect(replayed).toMatchObject({ code: 1, stdout: expect.stringContaining("breaks total") });
    expect(replayed.stdout).not.toContain("Home.aspx");
  }
  expect(existsSync(path("report.html"))).toBe(false);

  writeFileSync(path("control-contracts.config.mjs"), "export default {};");
  expect(await run("check")).toMatchObject({ code: 2, stderr: expect.stringContaining("There are both") });
});
