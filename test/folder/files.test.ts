import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { Addresses } from "../../contracts/hosts/folder/addresses.js";
import { readConfiguration } from "../../contracts/hosts/folder/configuration.js";
import { copySite } from "../../contracts/hosts/folder/copy.js";
import { pagesIn, siteFiles } from "../../contracts/hosts/folder/files.js";
import { serveFolder } from "../../contracts/hosts/folder/index.js";
import { pointAtOwnAddress } from "../../contracts/hosts/folder/own-address.js";
import { readSite } from "../../contracts/hosts/folder/project.js";
import { folderWith, PAGE } from "./support.js";

const empty = (...names: string[]) => Object.fromEntries(names.map((name) => [name, ""]));
const config = (sections: string) => `<configuration>${sections}</configuration>`;
const BEHIND = '<%@ Page Language="C#" CodeBehind="Page.aspx.cs" Inherits="Shop.Page" %>';
const PROJECT = "<Project><AssemblyName>Shop.Web</AssemblyName></Project>";

async function copyOf(folder: string, isMono = true) {
  const copy = join(folderWith(), "site");
  const files = siteFiles(folder);
  const configuration = readConfiguration(files);
  await copySite(files, configuration, { folder: copy, compiled: "compiled", isMono }, [folder]);
  const read = (name: string) => readFileSync(join(copy, name), "utf8");
  return { copy, read, addresses: new Addresses(copy, configuration) };
}

describe("the pages of a folder", () => {
  test("are encoded and sorted, and leave out what is no page of the site", () => {
    const others = [
      "Bin",
      "obj/Release",
      "App_Data",
      "Admin/App_LocalResources",
      "packages/Kit",
      "node_modules",
      ".git",
    ];
    const pages = ["b.ASPX", "Admin/Users.aspx", "Old #1/Ü.aspx", "Binders/a.aspx"];
    const folder = folderWith(empty(...pages, "Site.master", ...others.map((name) => `${name}/x.aspx`)));
    expect(pagesIn(siteFiles(folder))).toEqual([
      "/Admin/Users.aspx",
      "/Binders/a.aspx",
      "/Old%20%231/%C3%9C.aspx",
      "/b.ASPX",
    ]);
  });

  test("include a folder of the site's own that is called Packages", () => {
    expect(pagesIn(siteFiles(folderWith(empty("Packages/Tours.aspx"))))).toEqual(["/Packages/Tours.aspx"]);
  });

  test.skipIf(process.platform === "win32")("are found despite links in a circle, upwards or to nowhere", () => {
    const folder = folderWith(empty("site/a/Page.aspx", "Other.aspx"));
    const links = { "a/loop": "..", up: "..", gone: "nowhere", self: "self" };
    for (const [name, target] of Object.entries(links)) symlinkSync(target, join(folder, "site", name));
    expect(pagesIn(siteFiles(join(folder, "site")))).toEqual(["/a/Page.aspx"]);
  });
});

describe("a folder is refused", () => {
  test.each([
    ["without pages", empty("index.html"), "UsageError", "has no .aspx pages"],
    [
      "above its site",
      empty("Shop/Web.config", "Shop/Admin/Web.config", "Shop/a.aspx"),
      "UsageError",
      /mean \S+Shop\?$/,
    ],
    ["without a bin", { "Page.aspx": BEHIND }, "CannotCheckError", "its bin has no assembly. Build it first"],
    [
      "with only packages in its bin",
      { "Page.aspx": BEHIND, "Shop.csproj": PROJECT, "bin/Other.dll": "" },
      "CannotCheckError",
      "bin/Shop.Web.dll is missing. Build it first",
    ],
    [
      "with a malformed web.config",
      { "Page.aspx": PAGE, "Web.config": '<configuration>\n<add value="a&hunter2;" />' },
      "CannotCheckError",
      /^Web\.config is not well-formed XML: see line 2, column \d+\.$/,
    ],
    [
      "with a missing configSource",
      { "Page.aspx": PAGE, "Web.config": config('<connectionStrings configSource="db.config" />') },
      "CannotCheckError",
      "the configSource of <connectionStrings>, db.config, is missing",
    ],
  ])("%s", async (_, files, name, words) => {
    const refusal = await serveFolder(folderWith(files), {}).catch((error) => error);
    expect(refusal.name).toBe(name);
    expect(refusal.message).toMatch(words);
  });

  test("if it is missing or a file, or an option is wrong", async () => {
    const folder = folderWith({ "Page.aspx": PAGE });
    await expect(serveFolder(join(folder, "none"), {})).rejects.toThrow("There is no folder");
    await expect(serveFolder(join(folder, "Page.aspx"), {})).rejects.toThrow("is a file");
    await expect(serveFolder(folder, { allowRemote: "no" })).rejects.toThrow('"allowRemote" must be true or false');
  });

  test("but not once it is built", () => {
    const folder = folderWith({ "Page.aspx": BEHIND, "Shop.csproj": PROJECT, "Bin/shop.web.DLL": "" });
    expect(pagesIn(readSite(folder))).toEqual(["/Page.aspx"]);
  });
});

describe("the copy's configuration", () => {
  test("keeps its text and its lines", async () => {
    const settings =
      '<!-- one\ntwo -->\n<appSettings>\n<add\nkey="a" value="&lt;é&amp;" />\n<add key="b" /></appSettings>';
    const { read } = await copyOf(folderWith({ "Web.config": config(settings) }));
    expect(read("web.config").split("\n").slice(3, 6)).toEqual([
      '<add key="a" value="&#60;&#233;&#38;"/>',
      "",
      expect.stringMatching(/^<add key="b"\/>/),
    ]);
  });

  test("has the copy's path wherever it had the folder's, and no other path changed", async () => {
    const folder = folderWith({ "log4net.config": "", "Page.aspx": "" });
    const paths = (root: string) => `<a b="${root}/log" c="${root}" d="${folder}2/log" e="/other${folder}/log" />`;
    writeFileSync(join(folder, "log4net.config"), paths(folder.toUpperCase()));
    const { copy, read } = await copyOf(folder);
    expect(read("log4net.config")).toBe(paths(copy));
  });

  test("has the host's address where the site keeps its own, and not where it names another service", async () => {
    const others = '<add key="ApiBaseUrl" value="http://localhost:5000/" /><Root>http://localhost:5000/api</Root>';
    const settings = (origin: string) => `<Root>${origin}/</Root><add key="SiteUrl" value="${origin}" />${others}`;
    const copy = folderWith({ "Site.config": settings("http://localhost:1234") });
    expect(await pointAtOwnAddress(copy, ["Site.config"], "http://127.0.0.1:80/")).toHaveLength(2);
    expect(readFileSync(join(copy, "Site.config"), "utf8")).toBe(settings("http://127.0.0.1"));
  });

  test("lets a site for .NET 3.5 turn off request validation by the page, and no later one", async () => {
    const assemblies = '<assemblies><add assembly="System.Core, Version=3.5.0.0" /></assemblies>';
    const copyWith = async (attributes: string) => {
      const sections = `<system.web><compilation ${attributes}>${assemblies}</compilation></system.web>`;
      return (await copyOf(folderWith({ "web.config": config(sections) }))).read("web.config");
    };
    expect(await copyWith("")).toContain('requestValidationMode="2.0"');
    expect(await copyWith('targetFramework="4.5"')).not.toContain("requestValidationMode");
  });

  test("on .NET Framework keeps the site's compiler, and compiles where no administrator is needed", async () => {
    const { read } = await copyOf(folderWith({ "web.config": config("<system.codedom />") }), false);
    expect(read("web.config")).toMatch(/<system\.codedom\/>.*tempDirectory="compiled"/);
  });

  test("stops only the folder whose web.config is malformed", async () => {
    const { addresses } = await copyOf(folderWith({ ...empty("a.aspx", "Old/a.aspx"), "Old/Web.config": "<a>" }));
    expect(addresses.destinationOf("/a.aspx").kind).toBe("site");
    expect(addresses.destinationOf("/old/a.aspx")).toMatchObject({
      problem: expect.stringContaining("Old/Web.config"),
    });
  });

  test("gives each folder its default documents", async () => {
    const documents = (files: string) =>
      `<system.webServer><defaultDocument><files>${files}</files></defaultDocument></system.webServer>`;
    const { addresses } = await copyOf(
      folderWith({
        ...empty("index.html", "Default.aspx", "A/Start.aspx", "A/Default.aspx", "B/Default.aspx"),
        "web.config": config(
          `${documents('<remove value="INDEX.html" />')}<location path="a">${documents('<add value="start.aspx" />')}</location>`,
        ),
        "B/web.config": config(documents("<clear />")),
      }),
    );
    expect(["/", "/a/", "/b/"].map((path) => addresses.destinationOf(path).path)).toEqual([
      "/Default.aspx",
      "/A/Start.aspx",
      "/B/",
    ]);
  });
});
