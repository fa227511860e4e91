import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { text } from "node:stream/consumers";
import axe from "axe-core";
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from "vitest";
import * as library from "control-contracts/controls";
import { openPage } from "../../contracts/open.js";
import { controlsUnder } from "../../controls/core/control-node.js";
import { FAMILIES } from "../../examples/gallery/families.js";
import { createGallery } from "../../examples/gallery/gallery.js";
import { familyPage } from "../../examples/gallery/layout.js";
import { SampleDatabase } from "../../examples/sample-database.js";
import { launchChromium } from "../../tools/chromium.js";
import { serve } from "../../tools/serve.js";
import { describeWith } from "../support/installed.js";

const captioned = (family) => family.exhibits.flatMap(({ captions }) => captions.map(([type]) => type));

describe("what the gallery shows", () => {
  /** Bases to extend, and parts that other controls build. */
  const NOT_SHOWN_ALONE = [
    "Control",
    "WebControl",
    "CompositeControl",
    "Page",
    "DataControlFieldCell",
    "ViewRow",
    "TemplatedItem",
    "MasterDetailContainer",
  ];

  test("every exported control and field has a sentence", () => {
    const folder = new URL("../../controls/", import.meta.url);
    const source = readdirSync(folder, { recursive: true })
      .filter((file) => file.endsWith(".ts"))
      .map((file) => readFileSync(new URL(file, folder)))
      .join("");
    const exported = Object.values(library).filter((type) =>
      [library.Control, library.DataControlField].some((base) => type.prototype instanceof base),
    );
    const concrete = exported.filter(
      ({ name }) => !NOT_SHOWN_ALONE.includes(name) && !new RegExp(`abstract class ${name}\\b`).test(source),
    );
    expect(concrete).toContain(library.GridView);
    expect(concrete.filter((type) => !FAMILIES.flatMap(captioned).includes(type)).map(({ name }) => name)).toEqual([]);
  });

  test.each(FAMILIES)("$path has each control that it speaks of", async (family) => {
    let page;
    await openPage(() => (page = familyPage(family, new SampleDatabase(), () => undefined)));
    const fieldsOf = (control) =>
      control instanceof library.GridView
        ? [...control.columns]
        : control instanceof library.DetailsView
          ? [...control.fields]
          : [];
    const present = controlsUnder(page)
      .flatMap((control) => [control, ...fieldsOf(control)])
      .map(({ constructor }) => constructor);
    expect(
      captioned(family)
        .filter((type) => !present.includes(type))
        .map(({ name }) => name),
    ).toEqual([]);
  });
});

describe("npm run demo", () => {
  const demo = (args, PORT = "") =>
    spawn(process.execPath, ["--import", "tsx", "tools/demo.ts", ...args], { env: { ...process.env, PORT } });
  const ending = async (child) => [await text(child.stderr), child.exitCode ?? (await once(child, "exit"))[0]];

  test("prints its address, and says so when that port is asked for again", async () => {
    const first = demo(["--port", "0"], "not this one");
    try {
      const url = new URL(/http\S+/.exec(String(await once(first.stdout, "data")))[0]);
      expect([url.hostname, (await fetch(url)).status, (await fetch(`${url}nothing`)).status]).toEqual([
        "127.0.0.1",
        200,
        404,
      ]);
      expect(await ending(demo([], url.port))).toEqual([expect.stringContaining(`Port ${url.port} is in use.`), 1]);
    } finally {
      first.kill();
    }
  });

  test("refuses what is no port", async () => {
    expect(await ending(demo(["--port", "70000"]))).toEqual([
      expect.stringContaining("--port can be 65535 at most"),
      2,
    ]);
  });
});

describeWith(["Chromium"], "the gallery in Chromium", () => {
  let browser, server, page, problems, loads;
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser?.close());

  beforeEach(async () => {
    [server, page, problems, loads] = [
      await serve(createGallery()),
      await browser.newPage({ viewport: { width: 375, height: 700 } }),
      [],
      0,
    ];
    page.on("console", (message) => ["error", "warning"].includes(message.type()) && problems.push(message.text()));
    page.on("pageerror", (error) => problems.push(error.message)).on("load", () => (loads += 1));
    page.on(
      "request",
      (request) => request.url().startsWith(server.url) || problems.push(`It asked for ${request.url()}`),
    );
  });

  afterEach(async () => {
    await page.close();
    await server.stop();
    expect(problems).toEqual([]);
  });

  const open = (path) => page.goto(server.url + path.slice(1));
  const named = (within, name, role = "link") => page.locator(within).getByRole(role, { name, exact: true });
  const textOf = async (selector) => (await page.innerText(selector)).replace(/\s+/g, " ");

  /** Acts, and waits for the reply, which brings new state or else an alert. */
  async function post(act) {
    const now = "document.forms[0]?.__VIEWSTATE.value + document.querySelectorAll('[role=alert]').length";
    await page.evaluate(`window.stateBefore = ${now}`);
    await act();
    await page.waitForFunction(`document.readyState === "complete" && ${now} !== window.stateBefore`);
  }

  const click = (within, name, role) => post(() => named(within, name, role).first().click());

  async function expectAccessible() {
    await page.evaluate(axe.source);
    const { violations } = await page.evaluate(() => window.axe.run());
    expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(page.viewportSize().width);
  }

  test.each(["/", ...FAMILIES.map(({ path }) => path)])(
    "%s loads, fits a phone, and is accessible at both widths",
    async (path) => {
      expect((await open(path)).status()).toBe(200);
      await expectAccessible();
      await page.setViewportSize({ width: 1200, height: 800 });
      await expectAccessible();
    },
  );

  test.each([
    ["/views", "editing", ["#grid Select", "#grid Edit", "#details Edit", "#form Edit"]],
    ["/views", "inserting, and after a failed write", ["#form New", "#details Delete"]],
    ["/views", "inserting into rows", ["#details New"]],
    ["/master-detail", "editing", ["#dropDown Edit", "#session New", "#shop Select", "#shop Edit", "#shop Edit"]],
    ["/templated", "editing and inserting", ["#dataList Select", "#dataList Edit", "#listView Edit", "#listView New"]],
  ])("%s is accessible while %s", async (path, _mode, clicks) => {
    await open(path);
    for (const one of clicks) await click(...one.split(" "));
    expect([(await page.locator(".editing").count()) > 0, loads]).toEqual([true, 1]);
    await expectAccessible();
  });

  test("a partial postback replaces only the panels that it should", async () => {
    await open("/partial");
    const seen = [];
    for (const button of ["Refresh this", "Refresh this too", "Trigger the next", "Post the whole page"]) {
      await click("main", button, "button");
      const numbers = (await textOf("#panels")).match(/\d+/g).join(" ");
      seen.push(`${numbers}, ${await page.evaluate(() => ("stateBefore" in window ? "partial" : "full"))}`);
    }
    expect(seen).toEqual(["2 1 1, partial", "3 3 1, partial", "4 4 4, partial", "5 5 5, full"]);
  });

  test("a MasterDetailField moves a product to a category that is renamed on the way, and Reset data undoes both", async () => {
    const [master, detail, picker] = [
      "#shop_view_masterView",
      "#shop_view_detailView",
      "#shop_view_detailView .details",
    ];
    await open("/master-detail");
    await click(master, "Select");
    await click(detail, "Edit");
    await named(detail, "Product", "textbox").fill("Kelp <tea>");
    await post(() => named(detail, "Category", "combobox").selectOption({ label: "Seafood" }));
    await click(picker, "Edit");
    await named(picker, "CategoryName", "textbox").fill("Sea & shore");
    await click(picker, "Update");
    await click(detail, "Update");
    expect([await textOf(`${master} .selected`), loads]).toEqual(["Kelp <tea> Sea & shore $18.00 Select", 1]);
    expect(await textOf("#dropDown select")).toContain("Sea & shore");

    await open("/master-detail");
    expect(await textOf(master)).toContain("Kelp <tea> Sea & shore");
    await click("header", "Reset data", "button");
    expect(await textOf(master)).toContain("Green tea Beverages");
  });

  test("the views and the templated lists write to the database", async () => {
    await open("/views");
    await click("#grid", "Edit");
    await named("#grid", "Category", "combobox").selectOption({ label: "(none)" });
    await named("#grid", "Price", "textbox").fill("99");
    await page.keyboard.press("Enter");
    await click("#grid", "Update");
    await click("#form", "New");
    await named("#form", "Name", "textbox").fill("Sweets");
    await named("#form", "Created", "textbox").fill("2/29/2024");
    await click("#form", "Insert");
    await click("#fields", "Count", "button");
    expect([await textOf("#grid"), await textOf("#fields")]).toEqual([
      expect.stringContaining("Green tea $99.00"),
      expect.stringMatching(/Sweets.*Beverages: 2/),
    ]);

    await open("/templated");
    await click("#listView", "New");
    await named("#listView", "Name", "textbox").fill("Aniseed");
    await named("#listView", "Category", "combobox").selectOption({ label: "Sweets" });
    await click("#listView", "Insert");
    await click("#listView", "name");
    await click("#dataList", "Edit");
    await named("#dataList", "Description", "textbox").fill("Hot and cold");
    await click("#dataList", "Update");
    await click("#dataList", "Select");
    expect([await textOf("#listView"), await textOf("#dataList")]).toEqual([
      expect.stringMatching(/^Sort by name price Aniseed/),
      expect.stringContaining("Hot and cold"),
    ]);
  });

  test("the basic controls, lists, trees and menus answer", async () => {
    await open("/basic");
    await named("#form", "Name contains", "textbox").fill("sea");
    await click("#form", "Find", "button");
    await click("#table", "2");
    expect([await textOf("#form_outcome"), await textOf("#table")]).toEqual([
      "Cajun seasoning, Seaweed",
      expect.stringContaining("Gumbo mix"),
    ]);

    await open("/lists");
    await post(() => page.selectOption("#cascade_list", { label: "Produce" }));
    await click("#ticks", "Seafood", "checkbox");
    expect([await textOf("#cascade_bullets"), await textOf("#ticks_outcome")]).toEqual([
      "Dried pears Tofu",
      "You chose Seafood.",
    ]);

    await open("/hierarchy");
    await named("#tree", "Pale ale", "checkbox").check();
    await click("#tree", "Collapse Beverages");
    await click("#tree", "List the ticked", "button");
    await named("#menu", "Produce").hover();
    await click("#menu", "Tofu");
    expect([await textOf("#tree_outcome"), await textOf("#menu_outcome")]).toEqual([
      "Ticked: Pale ale.",
      "You clicked Produce/Tofu.",
    ]);
  });
});
