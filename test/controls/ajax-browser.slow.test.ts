import { afterAll, beforeAll, beforeEach, expect, test } from "vitest";
import {
  AsyncPostBackTrigger,
  BulletedList,
  Button,
  CheckBoxList,
  Label,
  LinkButton,
  ListBox,
  PostBackTrigger,
  RadioButtonList,
  ScriptManager,
  TextBox,
  UpdatePanel,
} from "control-contracts/controls";
import { launchChromium } from "../../tools/chromium.js";
import { serve } from "../../tools/serve.js";
import { site } from "../runtime/visit.js";
import { describeWith } from "../support/installed.js";

function build(page) {
  const log = new Label({ id: "log" });
  const sm = new ScriptManager({ id: "sm" });
  const note = (what) => () => {
    log.text += `${what}${sm.isInAsyncPostBack ? "" : "(full)"};`;
  };
  const button = (id, onClick = note(id)) => new Button({ id, text: id }).on("click", onClick);
  const controls = [
    log,
    button("inside"),
    button("full"),
    new LinkButton({ text: "no id" }).on("click", note("link")),
    new TextBox({ id: "box" }),
    new TextBox({ id: "area", textMode: "multiLine", text: "a\nb" }).on("textChanged", note("area")),
    new CheckBoxList({ id: "ticks", items: ["a", "b\nc"], autoPostBack: true }).on(
      "selectedIndexChanged",
      note("ticks"),
    ),
    new RadioButtonList({ id: "radios", items: ["a", "b"], autoPostBack: true }).on(
      "selectedIndexChanged",
      note("radios"),
    ),
    new ListBox({ id: "choice", items: ["a", "é\n\0"], autoPostBack: true }).on("selectedIndexChanged", note("choice")),
    new BulletedList({ items: ["bullet"], displayMode: "linkButton" }).on("click", note("bullet")),
    button("title", () => {
      page.title = "😀|";
      page.registerStartupScript("x", "window.ran = true");
    }),
    button("away", () => page.redirect("/page?next")),
    button("crash", () => {
      throw new Error("crash");
    }),
  ];
  const triggers = [new AsyncPostBackTrigger({ controlID: "far" }), new PostBackTrigger({ controlID: "full" })];
  return [
    new UpdatePanel({ id: "panel", updateMode: "conditional", controls, triggers }),
    button("far"),
    button("submit"),
    new LinkButton({ id: "out", text: "out" }).on("click", note("out")),
    sm,
  ];
}

describeWith(["Chromium"], "partial postbacks in Chromium", () => {
  let server, browser, tab;
  const logBecomes = (text) => expect.poll(() => tab.textContent("#log"), { timeout: 20_000 }).toBe(text);

  beforeAll(async () => {
    server = await serve(site(build, { onError() {} }));
    browser = await launchChromium();
    tab = await browser.newPage();
  });
  beforeEach(async () => {
    await tab.goto(`${server.url}page`);
  });
  afterAll(async () => {
    await browser?.close();
    await server?.stop();
  });

  test("children and async triggers post back partially, and all else in full", async () => {
    let expected = "";
    for (const [selector, entry] of [
      ["#inside", "inside"],
      ["text=no id", "link"],
      ["text=bullet", "bullet"],
      ["#far", "far"],
      ["#ticks_1", "ticks"],
      ["#ticks_1", "ticks"],
      ["#radios_1", "radios"],
      ["#choice option:last-child", "choice"],
      ["#full", "full(full)"],
      ["#submit", "submit(full)"],
      ["#out", "out(full)"],
      ["#inside", "inside"],
    ]) {
      await tab.click(selector);
      await logBecomes((expected += `${entry};`));
    }
  });

  test("focus and the caret stay", async () => {
    await tab.fill("#box", "hello");
    await tab.press("#box", "ArrowLeft");
    await tab.press("#box", "Enter");
    await logBecomes("inside;");
    expect(
      await tab.evaluate(
        "[document.activeElement.id, document.activeElement.selectionStart, document.activeElement.value]",
      ),
    ).toEqual(["box", 4, "hello"]);
  });

  test("the title, scripts and redirects apply", async () => {
    await tab.click("#title");
    await tab.waitForFunction("window.ran");
    expect(await tab.title()).toBe("😀|");
    await tab.click("#away");
    await tab.waitForURL("**/page?next");
  });

  test("an error is reported, and the page goes on working", async () => {
    const [error] = await Promise.all([tab.waitForEvent("pageerror"), tab.click("#crash")]);
    expect(error.message).toBe("The partial postback failed with status 500: The page failed.");
    await tab.click("#inside");
    await logBecomes("inside;");
  });
});
