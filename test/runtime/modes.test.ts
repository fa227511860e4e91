import { describe, expect, test } from "vitest";
import { openControl } from "control-contracts";
import {
  AsyncPostBackTrigger,
  Button,
  CompositeControl,
  GridView,
  Label,
  ListView,
  Panel,
  PlaceHolder,
  Repeater,
  ScriptManager,
  TemplateField,
  UpdatePanel,
} from "control-contracts/controls";
import { firstTime, open } from "./visit.js";

describe("viewStateMode", () => {
  const CASES = [
    [{}, "inherit", true],
    [{}, "disabled", false],
    [{ viewStateMode: "disabled" }, "inherit", false],
    [{ viewStateMode: "disabled" }, "enabled", true],
    [{ enableViewState: false }, "enabled", false],
    [{ enableViewState: false, viewStateMode: "enabled" }, "inherit", false],
  ];

  describe.each(["declared", "added in load"])("of a control that is %s", (when) => {
    test.each(CASES)("under %j, %s keeps state: %s", async (above, viewStateMode, keeps) => {
      let label;
      const first = await open((page) => {
        label = new Label({ viewStateMode });
        const inner = new Panel();
        if (when === "declared") inner.controls.add(label);
        else page.on("load", () => inner.controls.add(label));
        firstTime(page, "loadComplete", () => (label.text = "kept"));
        return [new Panel({ ...above, controls: [inner] })];
      });
      const later = await (await first.post()).post();
      expect([later.text("span"), label.isViewStateEnabled]).toEqual([keeps ? "kept" : "", keeps]);
    });
  });

  test("a grid with it disabled binds on each request, and keeps its page", async () => {
    let bindings = 0;
    const tab = await openControl(() =>
      new GridView({ viewStateMode: "disabled", dataSource: ["a", "b"], allowPaging: true, pageSize: 1 }).on(
        "dataBound",
        () => bindings++,
      ),
    );
    await tab.click("2");
    bindings = 0;
    await tab.idle();
    expect([tab.rows()[1], bindings]).toEqual([["b"], 1]);
  });
});

describe("clientIDMode", () => {
  const idsOf = async (...controls) => (await open(() => controls)).all("span[id]").map(({ attribs }) => attribs.id);
  const name = () => new Label({ id: "name" });
  const list = (options) => ({ id: "list", dataSource: [1, 2], ...options });

  test.each([
    ["inherit", ["list_ctl00_name", "list_ctl01_name"]],
    ["autoID", ["list_ctl00_name", "list_ctl01_name"]],
    ["predictable", ["list_name_0", "list_name_1"]],
    ["static", ["name", "name"]],
  ])("%s is inherited by the controls of a template", async (clientIDMode, ids) => {
    expect(await idsOf(new Repeater(list({ clientIDMode, itemTemplate: name })))).toEqual(ids);
  });

  test("a predictable id has the index of each row around it, and none in a header", async () => {
    const inner = () => new ListView({ id: "inner", dataSource: [1], itemTemplate: name });
    const columns = [new TemplateField({ headerTemplate: name, itemTemplate: inner })];
    expect(
      await idsOf(new GridView(list({ clientIDMode: "predictable", autoGenerateColumns: false, columns }))),
    ).toEqual(["list_name", "list_inner_0_name_0", "list_inner_1_name_0"]);
  });

  test("it comes from the naming container, not the parent, and leaves the posted name alone", async () => {
    const label = name();
    await idsOf(
      new CompositeControl({ id: "box", controls: [new PlaceHolder({ clientIDMode: "static", controls: [label] })] }),
    );
    expect(label.clientID).toBe("box_name");
    label.clientIDMode = "static";
    expect([label.clientID, label.uniqueID]).toEqual(["name", "box$name"]);
  });

  test("partial rendering names panels and triggers by their client ids", async () => {
    const first = await open(() => [
      new ScriptManager({ id: "scripts" }),
      new CompositeControl({
        id: "box",
        clientIDMode: "static",
        controls: [
          new UpdatePanel({ id: "panel", triggers: [new AsyncPostBackTrigger({ controlID: "go" })] }),
          new Button({ id: "go" }),
        ],
      }),
    ]);
    const reply = await first.partial({ scripts: "scripts|box$go", box$go: "" });
    expect([reply.panels, reply.entry("panelsToRefreshIDs"), reply.entry("asyncPostBackControlIDs")]).toEqual([
      ["panel"],
      "box$panel,panel",
      "box$go,go",
    ]);
  });
});

test.each(["viewStateMode", "clientIDMode"])("an unknown %s is an error that lists the known ones", async (mode) => {
  await expect(open(() => [new Label({ id: "a", [mode]: "Off" })])).rejects.toThrow(
    `${mode} cannot be "Off". It can be "inherit", `,
  );
});
