import axe from "axe-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { htmlReport } from "../../contracts/report/html/page.js";
import { launchChromium } from "../../tools/chromium.js";
import { serve } from "../../tools/serve.js";
import { describeWith } from "../support/installed.js";
import { fiftyPages, manyOutcomes, outcomeOfText, realFailure } from "./fixture.js";

describeWith(["Chromium"], "the HTML report", () => {
  let browser;
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser?.close());

  /** `outcomesFor` gets the address of the server, which notes whatever else is asked of it. */
  async function show(outcomesFor, options = {}) {
    const seen = [];
    const server = await serve(({ url }) => {
      if (url === server.url) {
        const given = outcomesFor(server.url);
        const report = Array.isArray(given) ? htmlReport(given) : htmlReport(given.outcomes, given);
        return new Response(report, { headers: { "content-type": "text/html" } });
      }
      if (!url.endsWith("favicon.ico")) seen.push(url);
      return new Response("");
    });
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, ...options });
    onTestFinished(() => Promise.all([page.close(), server.stop()]));
    page.on("console", (message) => message.type() === "log" && seen.push(message.text()));
    await page.goto(server.url);
    await page.evaluate(() => document.querySelectorAll("details").forEach((details) => (details.open = true)));
    return { page, seen };
  }

  test("shows a failure's steps, the page before and after each, the difference and the trace", async () => {
    const report = await realFailure();
    const { page } = await show(() => [report]);
    await page.locator("td.failed a").click();
    const failure = page.locator("article:target");
    expect(await failure.locator("summary").allTextContents()).toEqual([
      "open the page",
      expect.stringContaining('"Up"'),
      "post back, changing nothing",
    ]);
    const frames = await Promise.all(
      (await failure.locator("iframe").all()).map((frame) => frame.contentFrame().locator("body").innerText()),
    );
    expect(frames.map((text) => /Count: (\d)/.exec(text)[1])).toEqual(["0", "0", "1", "1", "0"]);
    expect([
      await failure.locator("del").first().innerText(),
      await failure.locator("ins").first().innerText(),
    ]).toEqual(["- Count: 1", "+ Count: 0"]);
    expect(await failure.locator("dt").allTextContents()).toContain("preRender");
  });

  test("runs no text, loads nothing, and leads nowhere", async () => {
    const text = `"'></iframe></pre></title></style><script>console.log("ran")</script><img src=x onerror="console.log('ran')">`;
    const captured = (url) => `<html><head><meta http-equiv="refresh" content="0;url=${url}refresh"><base href="${url}">
      <link rel="stylesheet" href="${url}sheet"><link rel="preconnect" href="${url}"><script src="${url}script"></script>
      <style>@import "${url}import"; body { background: url(${url}background) }</style></head><body onload="console.log('ran')">
      <a href="${url}link">Away</a> <a href="javascript:console.log('ran')">Script</a> <img src="${url}image" srcset="${url}set 1x">
      <form action="${url}form"><input type="submit" value="Post" onclick="console.log('ran')"></form><iframe src="${url}frame"></iframe>
      <svg><style>&lt;/style&gt;&lt;a href="${url}out"&gt;</style><a xlink:href="${url}svg"><text y="20">Drawn</text></a></svg>${text}`;
    const { page, seen } = await show((url) => [outcomeOfText(text, captured(url))]);
    const frame = page.locator("iframe").first().contentFrame();
    for (const label of ["Away", "Script", "Post", "Drawn"]) await frame.getByText(label, { exact: true }).click();
    // Nothing is meant to happen, so there is no event to wait for.
    await page.waitForTimeout(500);
    expect(seen).toEqual([]);
    expect(await frame.locator("[href], [src], [action], script, link, base, iframe").count()).toBe(0);
    expect(await frame.getByText("Away").count()).toBe(1);
    expect(await page.locator('script, img, iframe:not([sandbox=""])').count()).toBe(0);
    expect(await page.locator(".command").first().textContent()).toBe(text);
  });

  const withCaptures = (captures) => {
    const outcome = outcomeOfText("Text");
    Object.assign(outcome.results[0].failure, captures);
    return outcome;
  };

  test.each([1280, 390])("fits each frame to its page, in a window %i wide", async (width) => {
    const row = "<tr><td>Ada</td><td>Lovelace</td><td><a href='#'>Edit</a></td></tr>";
    const form = "<h2>Order</h2><p>Name <input></p><textarea rows=4></textarea><br><input type=submit value=Go>";
    const pages = ["<span>3</span> <input type=submit value=Up>", `<table>${row.repeat(12)}</table>`, form];
    const { page } = await show(() => [withCaptures({ pages })], { viewport: { width, height: 800 } });
    for (const frame of await page.locator("article.failed iframe").all()) {
      const content = await frame.contentFrame().locator("html").boundingBox();
      const spare = (await frame.boundingBox()).height - content.height;
      expect(spare).toBeGreaterThanOrEqual(0);
      expect(spare).toBeLessThan(50);
    }
  });

  test("shows screenshots in place of frames", async () => {
    const { page: subject } = await show(() => []);
    const shot = (await subject.screenshot({ type: "jpeg" })).toString("base64");
    const { page, seen } = await show(() => [withCaptures({ screenshots: [shot, shot, '"><img src=/x>'] })]);
    const failure = page.locator("article.failed");
    expect(await failure.locator("img").evaluateAll((all) => all.map((one) => one.naturalWidth))).toEqual(
      Array(4).fill(1280),
    );
    expect([await failure.locator("iframe").count(), seen]).toEqual([0, []]);
  });

  test.each([
    ["light", 1280],
    ["dark", 390],
  ])("starts with a site's findings, and passes axe in %s at a width of %i", async (colorScheme, width) => {
    const { page } = await show(fiftyPages, { colorScheme, viewport: { width, height: 800 } });
    expect(await page.locator("h1, h2").allTextContents()).toEqual([
      "2 new failures on 46 pages",
      "New failures 2",
      "Known failures 1",
      "Pages 50",
    ]);
    await page.locator("#subject-8 .aside a").first().click();
    expect(await page.locator(".finding:target > summary").innerText()).toMatch(/no-crash[^]*page7.aspx/);
    expect(await page.locator("#finding-2 .subjects a").count()).toBe(46);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
    await page.evaluate(axe.source);
    const { violations } = await page.evaluate(() => window.axe.run({ iframes: false }));
    expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
  });

  test.each(["light", "dark"])(
    "passes axe in %s, and fits 45 subjects and 90 laws across a laptop's screen",
    async (colorScheme) => {
      const report = await realFailure();
      const { page } = await show(() => [report, outcomeOfText("Text")], { colorScheme });
      await page.evaluate(axe.source);
      // The frames hold other people's pages.
      const { violations, passes } = await page.evaluate(() => window.axe.run({ iframes: false }));
      expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
      expect(passes.map(({ id }) => id)).toEqual(expect.arrayContaining(["color-contrast", "frame-title"]));

      const { page: large } = await show(manyOutcomes, { colorScheme });
      expect(await large.locator(".card:not(.overview) thead th div").count()).toBe(90);
      expect(
        await large
          .locator("html, .scroll")
          .evaluateAll((all) => all.filter((one) => one.scrollWidth > one.clientWidth).length),
      ).toBe(0);
    },
  );
});
