// Chromium takes generated steps. The client is shown the very replies that Chromium got, so even view state must
// match.
import { afterAll, beforeAll, expect, test } from "vitest";
import { DocumentCache } from "../../contracts/page/dom/document-cache.js";
import { Tab } from "../../contracts/page/tab.js";
import { viewOf } from "../../contracts/page/dom/view.js";
import { HttpTransport } from "../../contracts/page/wire/http-transport.js";
import { arbitraries, supply } from "../../contracts/engine/generate/arbitraries.js";
import { movesOn } from "../../contracts/engine/generate/moves.js";
import { httpSettings } from "../../contracts/hosts/http/settings.js";
import { launchChromium } from "../../tools/chromium.js";
import { serve } from "../../tools/serve.js";
import { describeWith, useSampleSite } from "../support/installed.js";
import { MORE_FOLDER } from "../webforms/verdicts.js";

const STEPS = 8;
const FULL = [
  "stock/CheckBoxList",
  "stock/RadioButtonList",
  "stock/ListBox",
  "stock/GridView",
  "stock/DetailsView",
  "stock/TreeView",
  "stock/Everyday",
  "correct/Cascade",
  "correct/CodePage",
  "correct/Guestbook",
  "correct/Search",
  "correct/SharedGrid",
  "correct/Upload",
];
const PARTIAL = ["stock/UpdatePanel", "twins/PanelNotRefreshed", "correct/Panels"];

/** In order of name, with bytes kept as they are. Where a click lands on an image is the visitor's business. */
async function fieldsOf(request) {
  const bytes = Buffer.from(await request.clone().arrayBuffer());
  const isMultipart = request.headers.get("content-type").startsWith("multipart/");
  const pairs = isMultipart
    ? [...(await new Response(bytes, { headers: request.headers }).formData())].map(([name, value]) => [
        name,
        typeof value === "string" ? value : "file",
      ])
    : bytes
        .toString()
        .split("&")
        .filter(Boolean)
        .map((pair) => pair.split("=").map((part) => unescape(part.replaceAll("+", " "))));
  const fields = pairs
    .map(([name, value]) => [name, /\.[xy]$/.test(name) ? "0" : value])
    .sort(([a], [b]) => a.localeCompare(b));
  return { url: request.url, isPartial: request.headers.has("x-microsoftajax"), fields };
}

/** Stands between Chromium and Mono, and keeps each page's request and reply. */
async function startRecorder(origin) {
  const exchanges = [];
  const server = await serve(async (request) => {
    const { pathname, search } = new URL(request.url);
    const headers = [...request.headers].filter(([name]) => /^(?:cookie|content-type|user-agent|x-.*)$/.test(name));
    const body = request.method === "POST" ? await request.clone().arrayBuffer() : undefined;
    const reply = await fetch(origin + pathname.slice(1) + search, {
      method: request.method,
      headers,
      body,
      redirect: "manual",
    });
    const kept = [...reply.headers].filter(([name]) =>
      /^(?:set-cookie|content-type|content-disposition|location)$/.test(name),
    );
    const response = new Response(await reply.arrayBuffer(), {
      status: reply.status,
      headers: kept.map(([name, value]) => [name, value.replace(origin, "/")]),
    });
    if (pathname.endsWith(".aspx")) exchanges.push({ request, response: response.clone() });
    return response;
  });
  return { ...server, exchanges };
}

/** The client runs no validator scripts, so it posts where a browser would stop. */
const validatesInBrowser = ({ node }) =>
  /WebForm_DoPostback\(.*,null,\w+,true,/.test(`${node.attribs.onclick} ${node.attribs.href}`);

function selectorOf({ name, attribs }) {
  const identifying = ["name", "href", "onclick", ...(attribs.type === "radio" ? ["value"] : [])].filter(
    (key) => key in attribs,
  );
  return name + identifying.map((key) => `[${key}=${JSON.stringify(attribs[key])}]`).join("");
}

async function perform(page, { item, value }) {
  if (item.role === "timer") return page.evaluate((id) => window.$find(id)._doPostback(), item.node.attribs.id);
  const element = page
    .locator(selectorOf(item.role === "radio group" ? item.choices[value[0]].node : item.node))
    .first();
  if (typeof value === "string") return element.fill(value).then(() => element.blur());
  return item.node.name === "select" ? element.selectOption(value.map((index) => ({ index }))) : element.click();
}

describeWith(["Mono", "Chromium"], "Chromium sends the same fields as the client", () => {
  const address = useSampleSite(MORE_FOLDER);
  let browser, recorder;
  beforeAll(async () => {
    [browser, recorder] = await Promise.all([launchChromium(), startRecorder(address(""))]);
  });
  afterAll(() => Promise.all([browser?.close(), recorder?.stop()]));

  test.each([...FULL, ...PARTIAL].map((name, seed) => [name, seed]))("on %s", async (name, seed) => {
    const url = `${recorder.url}${name}.aspx`;
    const page = await browser.newPage();
    page.on("dialog", (dialog) => dialog.accept());
    const posts = [];
    const replay = async (request) => {
      await expect.poll(() => recorder.exchanges.length, { timeout: 30_000, interval: 10 }).toBeGreaterThan(0);
      const exchange = recorder.exchanges.shift();
      if (request.method === "POST") posts.push([await fieldsOf(request), await fieldsOf(exchange.request)]);
      return exchange.response;
    };
    const tab = new Tab(
      new HttpTransport(httpSettings(new URL(url), { fetch: replay, timeout: 60 })),
      new DocumentCache(),
    );
    recorder.exchanges.length = 0;
    await page.goto(url);
    await tab.open(url);

    const plans = supply(arbitraries.sequence(), seed);
    const choices = Array.from({ length: 4 * STEPS }, () => plans.next().value.choices).flat();
    for (const { group, member } of choices) {
      const groups = movesOn({ screen: tab.screen, view: viewOf(tab.screen) }, (item) => !validatesInBrowser(item));
      if (posts.length === STEPS || groups.length === 0) break;
      const { members } = groups[group % groups.length];
      const move = members[member % members.length];
      await page.evaluate(() => {
        window.isOldPage = true;
      });
      await perform(page, move);
      const sent = await (move.value === undefined ? tab.click(move.item) : tab.enter(move.item, move.value));
      if (sent === "full") await page.waitForFunction(() => !window.isOldPage && document.readyState === "complete");
      if (sent === "partial")
        await page.waitForFunction(() => !window.Sys.WebForms.PageRequestManager.getInstance().get_isInAsyncPostBack());
    }
    await page.close();

    for (const [client, chromium] of posts) expect(client).toEqual(chromium);
    expect(posts.length).toBeGreaterThan(0);
    expect(posts.some(([{ isPartial }]) => isPartial)).toBe(PARTIAL.includes(name));
  });
});
