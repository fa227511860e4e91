import { expect, test } from "vitest";
import { USER_AGENT } from "../../contracts/page/wire/http-transport.js";
import { describeWith } from "../support/installed.js";
import { folderWith, serveForTest } from "./support.js";

const PAGE = `<%@ Page Language="C#" %><%= Request.Browser["chrome"] %>
<%= Request.Browser["house"] %> <%= Request.Browser["relic"] %> <%= Request.Browser["child"] %>`;
const capability = (name) => `<capabilities><capability name="${name}" value="${name}" /></capabilities>`;
const ANY = '<identification><userAgent match="." /></identification>';

describeWith(["Mono"], "App_Browsers", () => {
  test("may build on .NET's definitions, and those for Chrome apply", async () => {
    const site = await serveForTest(
      folderWith({
        "Default.aspx": PAGE,
        "App_Browsers/ie.browser": `<browsers>
          <browser id="IE6Plus" parentID="IE">${ANY}${capability("relic")}</browser>
          <browser id="IE6to9" parentID="IE6Plus">${ANY}</browser>
          <browser refID="Safari1Plus">${capability("relic")}</browser>
        </browsers>`,
        "App_Browsers/Site.browser": `\uFEFF<browsers>
          <browser refID="Chrome">${capability("chrome")}</browser>
          <browser id="Child" parentID="House">${ANY}${capability("child")}</browser>
          <browser id="House" parentID="Mozilla">${ANY}${capability("house")}</browser>
        </browsers>`,
      }),
    );
    const reply = await fetch(site.url, { headers: { "user-agent": USER_AGENT } });
    expect((await reply.text()).trim().split(/\s+/)).toEqual(["chrome", "house", "child"]);
  });
});

describeWith(["Mono"], "a site's compiled folders", () => {
  test("can be loaded by the names that .NET gives them", async () => {
    const typeIn = (assembly, type) => `<%= System.Reflection.Assembly.Load("${assembly}").GetType("${type}") %>`;
    const site = await serveForTest(
      folderWith({
        "Default.aspx": `<%@ Page Language="C#" %>${typeIn("__code", "Main")} ${typeIn("App_Code", "Main")}
          ${typeIn("App_SubCode_Extras", "Extra")} ${typeIn("App_GlobalResources", "Resources.Words")}`,
        "App_Code/Main.cs": "public class Main { }",
        "App_Code/Extras/Extra.cs": "public class Extra { }",
        "App_GlobalResources/Words.resx": `<root>
          <resheader name="resmimetype"><value>text/microsoft-resx</value></resheader>
          <resheader name="version"><value>2.0</value></resheader>
          <resheader name="reader"><value>System.Resources.ResXResourceReader, System.Windows.Forms</value></resheader>
          <resheader name="writer"><value>System.Resources.ResXResourceWriter, System.Windows.Forms</value></resheader>
          <data name="Hello"><value>Hello</value></data>
        </root>`,
        "web.config": `<configuration><system.web><compilation>
          <codeSubDirectories><add directoryName="Extras" /></codeSubDirectories>
        </compilation></system.web></configuration>`,
      }),
    );
    const text = await (await fetch(site.url)).text();
    expect(text.trim().split(/\s+/)).toEqual(["Main", "Main", "Extra", "Resources.Words"]);
  });
});
