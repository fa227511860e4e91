// One real run on each host, of a subject that is right and one that is not. The slow tests go into each host's details.
import { join } from "node:path";
import { checkControl, checkPage } from "control-contracts";
import { dotnet } from "control-contracts/dotnet";
import { expect, onTestFinished, test } from "vitest";
import { serve } from "../tools/serve.js";
import { counterSite } from "./cli/command.js";
import { checkInProcess } from "./cli/in-process.js";
import { form, html } from "./client/mock-site.js";
import { lawsFailedIn } from "./faults/fault.js";
import { folderWith } from "./folder/support.js";
import { describeWith } from "./support/installed.js";

test("a page over HTTP fails if it forgets its count", async () => {
  const { good, broken } = await counterSite();
  expect(lawsFailedIn(await checkPage(good))).toEqual([]);
  expect(lawsFailedIn(await checkPage(broken))).toEqual(["idle-postback"]);
});

describeWith(["Mono"], "on Mono", () => {
  test("a .NET control fails if visitors share its count", async () => {
    const check = (type) =>
      checkControl(dotnet(join(import.meta.dirname, "dotnet/usage/Library.cs"), type), { only: ["users-isolated"] });
    expect((await check("Acme.Counter")).results).toMatchObject([{ status: "passed" }]);
    expect((await check("Acme.StaticCount")).results).toMatchObject([{ status: "failed" }]);
  });

  test("a folder fails on the page whose button crashes", async () => {
    const page = (handler) => `<%@ Page Language="C#" %>
      <script runat="server">void Go(object sender, EventArgs e) { ${handler} }</script>
      <form runat="server"><asp:Button runat="server" Text="Go" OnClick="Go" /></form>`;
    const folder = folderWith({ "Default.aspx": page(""), "Broken.aspx": page('int.Parse("one");') });
    const { exit, report, told } = await checkInProcess(folder, ["--only", "no-crash"]);
    const verdicts = Object.fromEntries(report.results.map(({ page, status }) => [page, status]));
    expect([exit, verdicts], told).toEqual([1, { "/Default.aspx": "passed", "/Broken.aspx": "failed" }]);
  });
});

describeWith(["Chromium"], "in a browser", () => {
  test("a page fails if its script throws", async () => {
    const site = await serve(({ url }) => {
      const script = url.includes("broken") ? "missing()" : "this.title = 'Clicked'";
      return html(form(`<button type="button" onclick="${script}">Go</button>`));
    });
    onTestFinished(() => site.stop());
    const check = (path) => checkPage(site.url + path, { browser: true, only: ["no-crash"] });
    expect((await check("Page.aspx")).results).toMatchObject([{ status: "passed" }]);
    expect((await check("Page.aspx?broken")).results).toMatchObject([
      { status: "failed", failure: { message: expect.stringContaining("missing is not defined") } },
    ]);
  });
});
