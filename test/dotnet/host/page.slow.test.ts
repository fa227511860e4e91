import { checkControl } from "control-contracts";
import { dotnet } from "control-contracts/dotnet";
import { describe, expect, test } from "vitest";
import { visitorsEvents } from "../../../contracts/hosts/observation.js";
import { describeWith } from "../../support/installed.js";
import { fixture, hostOf, useHost, visit } from "./support.js";

const PAGES = fixture("Pages.cs");

describeWith(["Mono"], "the page around a control", () => {
  const counter = useHost(dotnet(PAGES, "Fixtures.Counter"));

  test.each([
    [undefined, ["counter$add"]],
    ["nested", ["outer$inner$counter$add"]],
    ["repeated", ["repeater$ctl00$counter$add", "repeater$ctl01$counter$add"]],
    ["first-of-two", ["counter$add", "counterOther$add"]],
    ["second-of-two", ["counterOther$add", "counter$add"]],
    ["in-update-panel", ["counter$add"]],
  ] as const)("hosting %s keeps state under the usual names", async (hosting, names) => {
    const { view, tab, html } = await visit(counter(), { hosting });
    expect(view().actions.map(({ name }) => name)).toEqual(names);
    for (const _ of [1, 2]) await tab.click(view().actions.at(-1)!);
    expect(html()).toContain("Count: 2");
  });

  test("with view state off, state is lost", async () => {
    const { click, html } = await visit(counter(), { hosting: "view-state-off" });
    for (const _ of [1, 2]) await click("Add");
    expect(html()).toContain("Count: 1");
  });

  test("posted text arrives as it was typed", async () => {
    const text = "a+b &c=%41 抹茶 🍵";
    const { click, type, value } = await visit(counter(), {}, [
      { do: "get", path: ["controls", 0, "text"], as: "text" },
    ]);
    await type("note", text);
    await click("Add");
    expect(value("text")).toBe(text);
  });

  test("event validation refuses a postback that was not offered", async () => {
    const { visitor } = await visit(counter());
    const fields = [["__EVENTTARGET", "counter$add"]] as const;
    await expect(visitor.send({ method: "POST", url: counter().url, fields })).rejects.toThrow("Invalid postback");
  });

  test("events are seen with their phase, data and handlers", async () => {
    const { site, click, type } = await visit(counter());
    await type("note", "hello");
    await click("Add");
    expect(site.seen?.cause).toEqual({ target: "counter$add", reached: "counter$add" });
    expect(visitorsEvents(site.seen)).toMatchObject([
      { name: "textChanged", during: "changeEvents", uniqueID: "counter$note", handlers: [expect.any(String)] },
      { name: "counted", isSubject: true, handlers: [], args: { commandName: "Add", commandArgument: 1 } },
      { name: "reached", args: 1 },
      { name: "click", during: "postBackEvent", type: "Button", hasViewState: true },
      { name: "command", handlers: [] },
    ]);
  });

  test("a deviation is done at its moment", async () => {
    const order = ["joins-in-load", "children-in-init", "properties-in-load"] as const;
    const { site, html } = await visit(counter(), { order, properties: { count: 4 } });
    expect(html()).toContain("Count: 4");
    expect(site.seen?.trace[0]).toBe(
      "Load: (the page adds the control), Init, (the page reads Controls), (the page sets properties), Load",
    );
  });

  test("children are forced early only where a public member can do it", async () => {
    const early = ({ description }) => description.deviations.filter((name) => name.startsWith("children"));
    expect(early(counter())).toContain("children-in-init");
    expect(early(await hostOf(dotnet(PAGES, "Guarded")))).toEqual([]);
  });

  test("a sound control passes its whole suite", async () => {
    const report = await checkControl(dotnet(PAGES, "Counter"));
    expect(report.results.flatMap(({ failure }) => failure?.message ?? [])).toEqual([]);
    // An operation that the agent fails to do would leave its law not exercised.
    const lookingInside = ["properties-survive", "render-repeatable", "event-raised-once", "children-built-once"];
    const passed = report.results.filter(({ status }) => status === "passed").map(({ law }) => law);
    expect(passed).toEqual(expect.arrayContaining([...lookingInside, "idempotent-child-creation", "holds-repeated"]));
  });

  describe("the request", () => {
    const errands = useHost(dotnet(PAGES, "Errands", { webConfig: fixture("site/web.config") }));

    test("has a session for each visitor, until it expires", async () => {
      const { click, html, visitor } = await visit(errands());
      for (const _ of [1, 2]) await click("Session");
      expect(html()).toContain("session=2 ");
      expect((await visit(errands())).html()).toContain("session= ");
      visitor.expireSession();
      await click("Session");
      expect(html()).toContain("session=1 ");
    });

    test("has the visitor's cookies and the given settings", async () => {
      const { click, html } = await visit(errands());
      for (const label of ["Cookie", "Session"]) await click(label);
      expect(html()).toMatch(/cookie=sweet .* setting=configured/);
    });

    test.each([undefined, "in-update-panel"] as const)("ends at a redirect, hosted %s", async (hosting) => {
      const { click, html } = await visit(errands(), { hosting });
      await click("Redirect");
      expect(html()).toContain("static=0 cookie= from=here");
    });

    test.each([undefined, "in-update-panel"] as const)("fails with the author's frames, hosted %s", async (hosting) => {
      const { fault } = await (await visit(errands(), { hosting })).click("Throw").catch((error) => error);
      expect(fault.message).toBe("System.InvalidOperationException: Asked to.");
      expect(fault.frames[0]).toMatch(/^at Fixtures.Errands.* in .*Pages.cs:50$/);
      expect(fault.frames.join()).not.toMatch(/System\.Web|ControlContracts/);
    });

    test("tells state that cannot be saved from other faults", async () => {
      await expect((await visit(errands())).click("Unsavable")).rejects.toMatchObject({
        fault: { kind: "unsavable-state" },
      });
    });

    test("is not disturbed by console output", async () => {
      const { click, html } = await visit(errands());
      for (const label of ["Noise", "Session"]) await click(label);
      expect(html()).toContain("session=1 ");
    });

    test("shares static fields until a reset", async () => {
      await (await visit(errands())).click("Static");
      expect((await visit(errands())).html()).toContain("static=1 ");
      await errands().reset?.();
      expect((await visit(errands())).html()).toContain("static=0 ");
    });
  });

  describe("where Mono differs from .NET Framework", () => {
    const inputs = useHost(dotnet(PAGES, "Inputs"));

    test("a disabled control's children are disabled, through a PlaceHolder too", async () => {
      const offered = async (enabled: boolean) => {
        const { actions, fields } = (await visit(inputs(), { properties: { enabled } })).view();
        return actions.length + fields.filter(({ disabled }) => !disabled).length;
      };
      expect([await offered(true), await offered(false)]).toEqual([6, 0]);
    });

    test.each([undefined, "in-update-panel"] as const)("text boxes keep their text, hosted %s", async (hosting) => {
      const { click, html } = await visit(inputs(), { hosting });
      await click("Go");
      expect(html()).toMatch(/type="email" value="a@example.org"/);
      expect(html()).toMatch(/>\s?\nline<\/textarea>/);
    });

    test.runIf(process.platform === "linux" && process.arch === "x64")("recreating discards the children", async () => {
      expect((await visit(await hostOf(dotnet(PAGES, "Recreating")))).html().match(/\[child]/g)).toHaveLength(1);
    });

    test("control state goes back to the control that saved it", async () => {
      const { tab, html } = await visit(await hostOf(dotnet(PAGES, "Swapping")));
      await tab.idle();
      expect(html()).toContain("[b=B][a=A]");
    });
  });
});
