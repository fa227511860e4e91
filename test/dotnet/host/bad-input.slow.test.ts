import { execFileSync } from "node:child_process";
import { mkdirSync, renameSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { CannotCheckError, checkControl } from "control-contracts";
import { dotnet } from "control-contracts/dotnet";
import { afterEach, expect, test, vi } from "vitest";
import { UsageError } from "../../../contracts/define/outcomes.js";
import { publicControlsIn } from "../../../contracts/hosts/dotnet/index.js";
import { describeWith } from "../../support/installed.js";
import { fixture, folderWith, hostOf, visit } from "./support.js";

const DEMANDING = fixture("Demanding.cs");

async function refusal(factory: ReturnType<typeof dotnet>, kind: new (message: string) => Error) {
  const error = await factory.source.startHost({}, 1).then(
    (host) => host.close(),
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(kind);
  return error.message;
}

afterEach(() => vi.unstubAllEnvs());

test.each([
  [[], "takes a DLL"],
  [[[]], "takes a DLL"],
  [["notes.txt"], "is not a DLL"],
  [[["a.dll", "b.dll"]], "Only .cs files"],
  [["a.dll", 7], "name of a class"],
  [["a.ascx", "Other"], 'Leave "Other" out'],
  [["a.dll", "A", "quickly"], "must be an object"],
  [["a.dll", "A", { seed: 1 }], 'no option "seed"'],
  [["a.dll", "A", { set: { Size: {} } }], '"set" must be'],
  [["a.dll", "A", { markup: 1 }], '"markup" must be'],
  [["a.dll", "A", { references: "b.dll" }], '"references" must be'],
  [["a.ascx", { webConfig: true }], '"webConfig" must be'],
])("dotnet(...%j) is refused at once", (args, words) => {
  expect(() => Reflect.apply(dotnet, undefined, args)).toThrow(words);
});

test("without Mono, the error says what to install", async () => {
  vi.stubEnv("PATH", "");
  const factory = dotnet("System.Web", "Button");
  expect(factory.source.missing()).toBe("Mono");
  expect(await refusal(factory, CannotCheckError)).toContain("apt-get install mono-devel");
});

describeWith(["Mono"], "what cannot be hosted", () => {
  test("a file that is not there, or is no assembly", async () => {
    expect(await refusal(dotnet("absent.dll", "A"), UsageError)).toBe(`There is no file ${process.cwd()}/absent.dll.`);
    expect(await refusal(dotnet("System.Absent", "A"), UsageError)).toContain('framework assembly "System.Absent"');
    const text = join(folderWith({ "text.dll": "text" }), "text.dll");
    expect(await refusal(dotnet(text, "A"), UsageError)).toBe(`${text} is not a .NET assembly.`);
  });

  test.each([
    ["Fixtures.Extendor", 'no class "Fixtures.Extendor". Its controls are Fixtures.Extender, '],
    [undefined, "Name the control's class"],
    ["NotAControl", "is not a control"],
    ["Abstract", "is abstract"],
    ["NoConstructor", "no public constructor"],
  ])("the class %s", async (type, words) => {
    expect(await refusal(dotnet(DEMANDING, type), UsageError)).toContain(words);
  });

  test("a control that throws on its first request blames no law", async () => {
    await expect(checkControl(dotnet(DEMANDING, "Throwing"))).rejects.toThrow(
      /System.InvalidOperationException: Never\.\n {2}at Fixtures.Throwing.OnPreRender\(EventArgs\) in .*Demanding.cs:19\n.*"set"/,
    );
  });

  test("a value or markup that does not fit the control", async () => {
    const button = (options) => dotnet("System.Web", "Button", options);
    expect(await refusal(button({ set: { Txet: "a" } }), UsageError)).toContain('names "Txet"');
    expect(await refusal(button({ set: { Width: "wide" } }), UsageError)).toContain("a value that Width refuses");
    expect(await refusal(button({ markup: "<asp:Label runat='server' />" }), UsageError)).toContain("<my:Button");
    const unknown = "<asp:Button runat='server' />\n<asp:Absent runat='server' />";
    expect(await refusal(button({ markup: unknown }), CannotCheckError)).toContain("markup(2): error");
  });

  test.each([
    ["Broken.cs", "class A {\n  int a = b;\n}"],
    ["Broken.ascx", '<%@ Control Language="C#" %>\n<%= absent %>'],
    ["Broken.ascx", '<%@ Control Language="C#" %>\n<asp:Absent runat="server" />'],
  ])("an error in %s has its file and line", async (name, text) => {
    const file = join(folderWith({ [name]: text }), name);
    expect(await refusal(dotnet(file), CannotCheckError)).toContain(`${file}(2`);
  });

  test("a web.config that is not well formed", async () => {
    const webConfig = join(folderWith({ "web.config": "<configuration>" }), "web.config");
    const message = await refusal(dotnet("System.Web", "Button", { webConfig }), CannotCheckError);
    expect(message).toContain(`${webConfig} is not well formed`);
  });

  test("a dependency is found beside the DLL or in the references, and is named when it is missing", async () => {
    const cwd = folderWith({
      "Base.cs": 'public class Base : System.Web.UI.WebControls.Label { public Base() { Text = "based"; } }',
      "Derived.cs": "public class Derived : Base { }",
    });
    execFileSync("mcs", ["-t:library", "-r:System.Web", "Base.cs"], { cwd });
    execFileSync("mcs", ["-t:library", "-r:System.Web", "-r:Base.dll", "Derived.cs"], { cwd });
    const derived = pathToFileURL(join(cwd, "Derived.dll"));
    expect((await visit(await hostOf(dotnet(derived)))).html()).toContain("based");

    const moved = join(cwd, "lib", "Base.dll");
    mkdirSync(join(cwd, "lib"));
    renameSync(join(cwd, "Base.dll"), moved);
    expect(await refusal(dotnet(derived, "Derived"), CannotCheckError)).toContain("Missing: Base.");
    await expect(publicControlsIn(derived)).rejects.toThrow("Missing: Base.");
    expect((await visit(await hostOf(dotnet(derived, "Derived", { references: [moved] })))).html()).toContain("based");
  });

  test("the list of public controls includes those that cannot be hosted", async () => {
    const names = ["Extender", "NoConstructor", "OwnScriptManager", "Strip", "Tab", "Throwing"];
    expect(await publicControlsIn(DEMANDING)).toEqual(names.map((name) => `Fixtures.${name}`));
  });
});
