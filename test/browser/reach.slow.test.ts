import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { checkPage, invariant } from "control-contracts";
import { compareSuite } from "../../contracts/compare/suite.js";
import { describeWith } from "../support/installed.js";
import { checkInBrowser, crash, formOf, html, mockSite } from "./mock.js";

const behind = (name: string) =>
  `<div id="${name}Box" class="shut"><input type="submit" name="${name}" value="Show ${name}"></div>`;

const WAYS_IN = formOf(`
<style>.shut { display: none } .menu:hover .shut { display: block } .tab { cursor: pointer }
  #slowBox { display: block; visibility: hidden; transition: visibility 0s 30s } #slowBox.in { visibility: visible }</style>
<span id="listened">Listened</span>${behind("listener")}
<div id="tabs"><span class="tab">Delegated</span> <a href="#other">Other</a></div>${behind("delegated")}
<details><summary>Folded</summary><input type="submit" name="details" value="Show details"></details>
<div class="menu">Menu ${behind("hovered")}</div>
<button type="button" onclick="setTimeout(() => fetch('Rows.ashx').then((r) => r.json()).then(() => setTimeout(reveal, 400, 'fetched')), 900)">Later</button>${behind("fetched")}
<button type="button" onclick="slowBox.classList.add('in')">Slide</button>${behind("slow")}
<script>
  function reveal(name) { document.getElementById(name + "Box").className = ""; }
  listened.addEventListener("click", () => reveal("listener"));
  document.addEventListener("click", ({ target }) => target.className === "tab" && reveal("delegated"));
</script>`);

describeWith(["Chromium"], "what a browser reaches", () => {
  test("it opens whatever opens, however the handler was attached and however long that takes", async () => {
    // Only the browser's own requests accept images.
    const byBrowser = new Set<string>();
    const { url } = await mockSite(WAYS_IN, (request, form) => {
      if (request.headers.get("accept").includes("image/")) for (const name of form.keys()) byBrowser.add(name);
      return undefined;
    });
    const { status, actions } = await checkInBrowser(url);
    expect([...byBrowser]).toEqual(
      expect.arrayContaining(["listener", "delegated", "details", "hovered", "fetched", "slow"]),
    );
    expect([status, actions.notTaken]).toEqual(["passed", []]);
  });

  test("a failure behind a button that no visitor can see is not reported, and a warning says so", async () => {
    const page = formOf(
      `<style>.shut { display: none }</style>${behind("never")}<input type="submit" name="next" value="Next">`,
    );
    const { url } = await mockSite(page, (_, form) => (form.has("never") ? crash("unreachable") : undefined));
    expect((await checkInBrowser(url, { browser: false })).status).toBe("failed");
    const { status, warnings } = await checkInBrowser(url);
    expect(status).toBe("passed");
    expect(warnings).toMatch(/no-crash was broken without script, but not in the browser.*Show never/);
  });

  test("a script error that an action causes is shrunk, pictured, saved and replayed", async () => {
    const cases = mkdtempSync(join(tmpdir(), "browser-cases-"));
    onTestFinished(() => rmSync(cases, { recursive: true }));
    const { url } = await mockSite(
      formOf(`<a href="#" onclick="panel.hidden = false">Options</a>
        <p id="panel" hidden><button type="button" onclick="missing.value = 1">Colour</button></p>
        <script>alreadyBroken();</script>`),
    );
    const { failure, warnings } = await checkInBrowser(url, { cases });
    expect(failure.steps).toEqual(['click link "Options"', 'click button "Colour"']);
    expect(failure.difference[0]).toMatch(
      /^A script failed with ReferenceError: missing is not defined, at \/Page.aspx, line \d/,
    );
    expect(warnings).toContain("A script fails as the page opens: ReferenceError: alreadyBroken is not defined");
    expect(failure.screenshots.map((picture) => Buffer.from(picture, "base64").toString("hex", 0, 2))).toEqual([
      "ffd8",
      "ffd8",
    ]);
    const again = await checkInBrowser(url, { replay: failure.savedAs, only: undefined });
    expect(again.failure.steps).toEqual(failure.steps);
  });

  test("a button that script always stops is not counted as taken", async () => {
    const { url } = await mockSite(
      formOf(`<input type="submit" name="next" value="Next"><input type="submit" value="More" onclick="more();return false">
        <div style="display:none" id="box"><input type="submit" name="go" value="Go" id="go"></div>
        <script>function more() { box.style.display = ""; } go.addEventListener("click", (event) => event.preventDefault());</script>`),
    );
    const { actions } = await checkInBrowser(url);
    expect(actions.notTaken).toEqual([{ action: 'button "Go"', reason: "the page's script stopped it" }]);
  });

  test("a click counts as a visitor's, so script may do what a browser allows only then", async () => {
    const script = "if (!navigator.userActivation.isActive) throw new Error('Not allowed')";
    const { url } = await mockSite(formOf(`<button type="button" onclick="${script}">Play</button>`));
    expect(await checkInBrowser(url)).toMatchObject({ status: "passed", actions: { taken: 1 } });
  });

  test("a video is not loaded, so an error in playing it is only advice", async () => {
    const player = '<video id="film" src="Film.mp4"></video><button type="button" onclick="film.play()">Play</button>';
    const { ok, advice, warnings } = await checkInBrowser((await mockSite(formOf(player))).url);
    expect([ok, advice.message]).toEqual([true, expect.stringContaining("NotSupportedError")]);
    expect(warnings).toContain("the stream /Film.mp4");
  });

  test("an input without a name is script's own, and need not survive a postback", async () => {
    const button = (name) => `<input type="submit" name="main$${name}" value="Show ${name}" onclick="void note.value">`;
    const { url } = await mockSite(
      formOf(
        `${button("one")}<input id="note">${button("two")}<button type="button" onclick="note.select()">Mark</button>`,
      ),
    );
    const { status, advice } = await checkInBrowser(url, { only: ["input-kept"] });
    expect([status, advice]).toEqual(["not-exercised", []]);
  });

  test("it works a dialog that has been moved out of the form, and ticks a row for a command that needs one", async () => {
    const { url, seen } = await mockSite(
      formOf(`<a href="#" onclick="document.body.append(dialog); dialog.hidden = false">New</a>
<div id="dialog" hidden><input name="caption"><input type="submit" name="add" value="Add" onclick="document.forms[0].append(dialog)"></div>
<p id="rows"></p><button type="button" onclick="rows.querySelector(':checked') && fetch('Approve.ashx')">Approve</button>
<script>rows.innerHTML = '<input type="checkbox" name="row" value="1"><input type="checkbox" name="row" value="2">';</script>`),
    );
    const only = ["input-kept", "unique-names", "no-crash"];
    const { ok, results } = await checkInBrowser(url, { writes: true, only });
    expect(seen).toEqual(expect.arrayContaining(["POST /Page.aspx caption add", "GET /Approve.ashx"]));
    // The boxes are script's own, so neither their shared name nor their loss is the server's affair.
    expect([ok, results.flatMap(({ advice }) => advice?.message ?? [])]).toEqual([true, []]);
  });

  test("it uploads a file of a type that the input accepts, but only if writes are allowed", async () => {
    const uploads = new Set<string>();
    const page = formOf(
      `<input type="file" name="sheet" accept=".csv"><input type="submit" name="look" value="Preview">`,
      'enctype="multipart/form-data"',
    );
    const { url } = await mockSite(page, async (_, form) => {
      if (form.get("sheet")?.size > 0) uploads.add(`${form.get("sheet").name}: ${await form.get("sheet").text()}`);
    });
    const { actions } = await checkInBrowser(url);
    expect([uploads.size, actions.notTaken.map(({ action }) => action)]).toEqual([0, ['button "sheet"']]);
    await checkInBrowser(url, { writes: true });
    expect([...uploads]).toEqual(["sample.csv: Name,Count\r\nMango,1\r\n"]);
  });

  test("script reads the server's cookies, and the server gets those that script sets", async () => {
    const page = formOf(
      `<button type="button" onclick="document.cookie = 'echo=' + /given=(\\w+)/.exec(document.cookie)[1]; fetch('Echo.ashx')">Echo</button>`,
    );
    const sent = new Set<string>();
    const { url } = await mockSite(page, (request) => {
      if (request.url.endsWith("Echo.ashx")) sent.add(request.headers.get("cookie"));
      return request.url.endsWith("Page.aspx") ? html(page, { headers: { "set-cookie": "given=plum" } }) : undefined;
    });
    await checkInBrowser(url, { cookies: { login: "secret" } });
    expect([...sent]).toContain("login=secret; given=plum; echo=plum");
  });

  test("a user's invariant is held to the live page", async () => {
    const page = (step: number) =>
      formOf(`<p id="count"></p><p id="twice"></p><button type="button" onclick="show(Number(count.textContent) + 1, ${step})">More</button>
        <script>function show(n, by) { count.textContent = n; twice.textContent = n * by; } show(0, 2);</script>`);
    const laws = {
      doubled: invariant(
        "twice is double",
        (seen) => seen.textOf("#twice") === String(2 * Number(seen.textOf("#count"))),
      ),
    };
    const check = async (step) => checkInBrowser((await mockSite(page(step))).url, { laws, only: ["doubled"] });
    expect((await check(2)).status).toBe("passed");
    expect((await check(3)).failure.steps).toEqual(['click button "More"']);
  });

  test("a comparison finds what differs only behind script, and not what script evens out", async () => {
    const page = (first: string, later: string) =>
      formOf(
        `<p id="note">${first}</p><button type="button" onclick="note.textContent = '${later}'">Ask</button><script>note.textContent = "Ready";</script>`,
      );
    const compare = async (later) => {
      const [old, ported] = [await mockSite(page("Loading", "Yes")), await mockSite(page("Wait", later))];
      return compareSuite(old.url, ported.url, { browser: true, timeout: 60 }).runAll();
    };
    expect((await compare("Yes")).ok).toBe(true);
    const { failure } = (await compare("No")).results[0];
    expect([failure.steps, failure.difference.slice(1), failure.screenshots.length]).toEqual([
      ['click button "Ask"'],
      ["- Yes", "+ No"],
      2,
    ]);
  });
});

test("a browser that is not there is an error before any request, which says what to do", async () => {
  const { url, seen } = await mockSite(formOf(""));
  await expect(checkPage(url, { browser: true, browserPath: "/no/such/browser" })).rejects.toThrow(
    /\/no\/such\/browser is not a program. Install Chrome, Edge or Chromium.*--browser-path/,
  );
  await expect(checkPage(url, { browser: true, allowOrigins: ["https://cdn.example/jquery.js"] })).rejects.toThrow(
    /written as https:\/\/host/,
  );
  expect(seen).toEqual([]);
});

test("a page without script never starts the browser, and a program that is none is named", async () => {
  const options = { browserPath: process.execPath };
  const plain = await mockSite(formOf('<input type="submit" name="next" value="Next">'));
  expect((await checkInBrowser(plain.url, options)).status).toBe("passed");
  const scripted = await mockSite(formOf('<input type="submit" name="next" value="Next"><script>start();</script>'));
  await expect(checkInBrowser(scripted.url, options)).rejects.toThrow(`The browser ${process.execPath} did not start`);
});
