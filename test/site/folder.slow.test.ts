import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { workspace } from "../cli/command.js";
import { describeWith } from "../support/installed.js";
import { checked } from "./mock.js";

const aspx = (content, load = "") =>
  `<%@ Page Language="C#" %><script runat="server">void Page_Load() { ${load} }</script>
  <html><body><form runat="server">${content}<asp:Button ID="show" Text="Show" runat="server" /></form></body></html>`;
const NEEDS_ID = 'int.Parse(Request.QueryString["id"]);';

const FILES = {
  "Web.config": '<configuration><system.web><customErrors mode="Off" /></system.web></configuration>',
  "Default.aspx": aspx('<a href="ITEM.aspx?id=1">One</a>', 'if (IsPostBack) Response.Redirect("Detail.aspx?id=2");'),
  "Item.aspx": aspx("", NEEDS_ID),
  "Detail.aspx": aspx("", NEEDS_ID),
  "Needy.aspx": aspx("", NEEDS_ID),
  "Orphan.aspx": aspx("", 'if (IsPostBack) throw new InvalidOperationException("Boom at " + Request.Url);'),
  "Typo.aspx": aspx("", "Nonsense();"),
  "Logout.aspx": aspx(""),
};

describeWith(["Mono"], "a folder", () => {
  test("is checked by its links, files and postbacks, and its pages are known by their paths", async () => {
    const { path } = workspace();
    mkdirSync(path("site"));
    for (const [name, text] of Object.entries(FILES)) writeFileSync(path(`site/${name}`), text);
    const ran = await checked("check", path("site"), "--cases", path("cases"), "--jobs", "2");

    expect(ran.report.pages.map(({ page }) => page).sort()).toEqual([
      "/Default.aspx",
      "/Detail.aspx?id=2",
      "/Item.aspx?id=1",
      "/Needy.aspx",
      "/Orphan.aspx",
      "/Typo.aspx",
    ]);
    expect([ran.failed, ran.leftAlone]).toEqual([
      ["/Orphan.aspx no-crash"],
      { "/Logout.aspx": "it looks like sign-out" },
    ]);
    expect(ran.errors).toEqual({
      "/Needy.aspx": expect.stringContaining("parameters that no link gives"),
      "/Typo.aspx": expect.stringContaining("Nonsense"),
    });

    const { replay, savedAs } = ran.report.results.find(({ failure }) => failure).failure;
    expect(ran.stdout + readFileSync(savedAs, "utf8")).not.toContain("127.0.0.1");
    expect(replay).toContain(`check ${path("site")} --page /Orphan.aspx --replay ${savedAs}`);
    const again = await checked("check", path("site"), "--page", "/Orphan.aspx", "--replay", savedAs);
    expect([again.code, again.pages, again.failed]).toEqual([1, ["/Orphan.aspx"], ["/Orphan.aspx no-crash"]]);
  });

  test("the example site is checked whole with one command, and passes with its baseline", async () => {
    vi.stubEnv("CONTROL_CONTRACTS_PASSWORD", "example");
    onTestFinished(() => vi.unstubAllEnvs());
    const { path } = workspace();
    const flags = [
      "--sign-in",
      "/Login.aspx",
      "--user",
      "admin",
      "--baseline",
      path("known.json"),
      "--cases",
      path("cases"),
    ];
    const check = () => checked("check", "examples/site", ...flags, "--only", "no-crash,pages-hold-each-once");
    const first = await check();
    expect([first.code, first.errors]).toEqual([1, {}]);
    expect(first.report.findings.map(({ law, pages }) => [law, pages.length >= 5 || pages])).toEqual([
      ["no-crash", true],
      ["pages-hold-each-once", ["/Admin/Books.aspx"]],
    ]);
    expect((await check()).code).toBe(0);
  }, 600_000);
});
