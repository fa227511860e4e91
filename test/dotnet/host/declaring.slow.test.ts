import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { dotnet } from "control-contracts/dotnet";
import { afterEach, expect, test, vi } from "vitest";
import type { ControlHost } from "../../../contracts/hosts/control-host.js";
import { publicControlsIn } from "../../../contracts/hosts/dotnet/index.js";
import { describeWith } from "../../support/installed.js";
import { fixture, folderWith, hostOf, visit } from "./support.js";

const [PAGES, DEMANDING, ADDRESS] = ["Pages.cs", "Demanding.cs", "site/Parts/Address.ascx"].map(fixture);

afterEach(() => vi.unstubAllEnvs());

describeWith(["Mono"], "declaring a control", () => {
  test("values are set as markup would set them", async () => {
    const set = { ID: "go", text: "Go", Width: "4em", "Font-Bold": true };
    const { html } = await visit(await hostOf(dotnet("System.Web", "Button", { set })));
    expect(html()).toMatch(/name="go" value="Go" id="go" style="(?=.*font-weight:bold;)(?=.*width:4em;)/);
  });

  test("markup gives inner markup and partners, and the twin gets the same", async () => {
    const markup = `
      <my:FancyList ID="size" Extra="x" runat="server"><asp:ListItem>Small</asp:ListItem></my:FancyList>
      <asp:Label AssociatedControlID="size" Text="Size" runat="server" />`;
    const host = await hostOf(dotnet(PAGES, "FancyList", { markup, set: { Extra: "y" } }));
    expect(await host.usualSetup()).toEqual({});
    const twin = await host.twin?.();
    expect([host.isStock, twin?.name, twin?.host.isStock]).toEqual([false, "DropDownList", true]);
    for (const one of [host, twin?.host as ControlHost]) {
      const { html } = await visit(one, { hosting: "first-of-two", properties: { extra: "z" } });
      expect(html()).toMatch(/name="size".*Small.*for="size".*name="sizeOther".*for="sizeOther"/s);
    }
  });

  test("a control on a bare base class has no twin", async () => {
    expect(await (await hostOf(dotnet(PAGES, "Counter"))).twin?.()).toBeUndefined();
  });

  test("an extender gets its ScriptManager, a head, a target, a partner and a required value", async () => {
    const host = await hostOf(dotnet(DEMANDING, "Extender"));
    for (const hosting of [undefined, "nested", "second-of-two"] as const) {
      expect((await visit(host, { hosting })).html()).toMatch(/<!-- Panel -->.*<\/head>/s);
    }
  });

  test("a validator gets an input to validate", async () => {
    const { view } = await visit(await hostOf(dotnet("System.Web", "RequiredFieldValidator")));
    expect(view().fields.map(({ name }) => name)).toEqual(["requiredFieldValidatorTarget"]);
  });

  test("a control gets its templates, and the class that it must stand inside", async () => {
    expect((await visit(await hostOf(dotnet(DEMANDING, "Tab")))).html()).toMatch(/id="tabContainer".*<span>Body</s);
  });

  test("a user control has its site's code, registrations and settings, compiled now or earlier", async () => {
    const files = () => readdirSync(fixture("site"), { recursive: true });
    const [before, cache] = [files(), folderWith()];
    vi.stubEnv("CONTROL_CONTRACTS_CACHE", cache);
    const [entry] = await publicControlsIn(ADDRESS);
    for (const _ of ["now", "earlier"]) {
      const host = await hostOf(dotnet(ADDRESS, entry));
      const { html, click } = await visit(host);
      expect(host.description.name).toBe("Address");
      expect(html()).toMatch(/configured.*Freedonia.*Nowhere/s);
      expect((await host.properties()).find(({ name }) => name === "town")).toMatchObject({ storedIn: "child" });
      await expect(click("Fail")).rejects.toMatchObject({
        fault: { frames: [`at AddressPart.Fail(Object, EventArgs) in ${ADDRESS}.cs:11`] },
      });
      expect(readdirSync(cache, { recursive: true }).join()).toContain("App_Code");
    }
    expect(files()).toEqual(before);
  });

  test("an edit of a user control is seen at the next start", async () => {
    const file = join(folderWith({ "Part.ascx": "" }), "Part.ascx");
    for (const text of ["One", "Two"]) {
      writeFileSync(file, `<%@ Control Language="C#" %>${text}`);
      expect((await visit(await hostOf(dotnet(file)))).html()).toContain(text);
    }
  });

  test("a user control can be declared in markup", async () => {
    const host = await hostOf(dotnet(ADDRESS, { markup: '<my:Address Town="Bath" runat="server" />' }));
    expect((await visit(host)).html()).toContain("Bath");
  });

  test.each([
    ["Src", 'Src="Part.ascx.cs"'],
    ["CodeBehind, where the project has not been built", 'CodeBehind="Part.ascx.cs"'],
  ])("a user control finds its class by %s", async (_, attribute) => {
    const folder = folderWith({
      "Part.ascx": `<%@ Control Language="C#" ${attribute} Inherits="Acme.Part" %><%= Greeting %>`,
      "Part.ascx.cs":
        'namespace Acme { public class Part : System.Web.UI.UserControl { public string Greeting = "Hi"; } }',
    });
    expect((await visit(await hostOf(dotnet(join(folder, "Part.ascx"))))).html()).toContain("Hi");
  });
});
