import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { checkPage, openPage } from "control-contracts";
import { delta, form, mockSite, PAGE, redirect, resultOf } from "./mock-site.js";

const button = (name, label, more = "") => `<input type="submit" name="${name}" value="${label}" ${more}>`;
const GO = form(button("go", "Go"));
const only = ["no-crash"];

test.each(["http://shop.example/", "http://localhost.example/", "http://127.0.0.1.example/"])(
  "%s needs allowRemote",
  async (origin) => {
    const { fetch, requests } = mockSite(GO);
    await expect(checkPage(`${origin}Page.aspx`, { fetch })).rejects.toThrow("is not loopback");
    await expect(openPage(`${origin}Page.aspx`, { fetch })).rejects.toThrow("is not loopback");
    expect(requests).toEqual([]);
    expect((await checkPage(`${origin}Page.aspx`, { fetch, allowRemote: true, only })).ok).toBe(true);
  },
);

test.each([false, true])(
  "a plain HTML form whose button writes is posted only if writes are allowed: %s",
  async (writes) => {
    const { fetch, requests } = mockSite(
      `<form method="post"><textarea name="comment"></textarea>${button("send", "Submit")}</form>`,
    );
    const report = await checkPage(PAGE, { fetch, writes });
    expect(requests.some(({ isPost }) => isPost)).toBe(writes);
    expect(resultOf(report, "idle-postback").reason).toBe(
      writes ? undefined : "any post to a plain HTML form may submit it, and writes are not allowed",
    );
  },
);

describe("writes and sign-out", () => {
  const WRITES = {
    w1: button("w1", "Save"),
    w2: button("w2", "Tidy", `onclick="return confirm('Sure?')"`),
    w3: '<input type="image" name="w3" src="icons/trash.gif">',
    w4: `<a href="javascript:__doPostBack('w4','Delete$0')">X</a>`,
    w5: `<a href="javascript:__doPostBack('w5','Select$0')">Удалить</a>`,
    w6: `<a href="javascript:__doPostBack('w6','')"><i class="fa fa-trash"></i></a>`,
    w7: `<label><input type="checkbox" name="box" onclick="__doPostBack('w7','')">Approved</label>`,
    w8: button("w8", "Preview", 'formaction="Other.aspx"'),
    btnsave: button("btnsave", "Onward"),
  };
  const SIGN_OUTS = `${button("s1", "Log off")}<a href="javascript:__doPostBack('s2$LoginStatus1$ctl00','')">Bye</a>${button("exit", "Exit")}`;
  const markup = form(button("go", "Go") + Object.values(WRITES).join("") + SIGN_OUTS);
  const newSite = () => mockSite(({ fields }) => (fields.exit ? redirect("/Logout.aspx") : markup));
  const causes = ({ requests }) =>
    new Set(
      requests
        .flatMap(({ fields }) => [fields.__EVENTTARGET, ...Object.keys(fields)])
        .map((name) => name?.split(/[.$]/)[0]),
    );
  const taken = (site, names) => names.filter((name) => causes(site).has(name));

  test("are left alone", async () => {
    const site = newSite();
    const report = await checkPage(PAGE, { fetch: site.fetch });
    expect(taken(site, ["go", "s1", "s2", ...Object.keys(WRITES)])).toEqual(["go"]);
    expect(new Set(site.requests.map(({ url }) => url))).toEqual(new Set([PAGE]));
    expect(report.unreached).toContain('button "Save": it looks like a write, and writes are not allowed');
  });

  test("part ways when writes are allowed", async () => {
    const site = newSite();
    await checkPage(PAGE, { fetch: site.fetch, writes: true, avoid: ["tidy"], only });
    expect(taken(site, ["s1", "s2", ...Object.keys(WRITES)])).toEqual(
      Object.keys(WRITES).filter((name) => name !== "w2"),
    );
    expect(site.requests.filter(({ path }) => path === "/Logout.aspx")).toEqual([]);
  });

  test.each([
    ["Save", "w1", false],
    ["Log off", "s1", true],
  ])("are left alone in a saved case that clicks %s", async (label, name, writes) => {
    const folder = mkdtempSync(join(tmpdir(), "case-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const steps = [{ do: "click", on: { role: "button", label, nth: 0 } }, { do: "refresh" }];
    writeFileSync(
      join(folder, "case.json"),
      JSON.stringify({ version: 1, subject: "/shop/Page.aspx", law: "no-crash", steps }),
    );
    const site = newSite();
    const report = await checkPage(PAGE, { fetch: site.fetch, writes, replay: join(folder, "case.json") });
    expect(taken(site, [name])).toEqual([]);
    expect(resultOf(report, "no-crash")).toMatchObject({
      status: "not-exercised",
      reason: expect.stringContaining("not allowed"),
    });
  });

  test("include a post that a 307 would carry to another page", async () => {
    const site = mockSite(({ fields }) => (fields.go ? redirect("Other.aspx", 307) : GO));
    await checkPage(PAGE, { fetch: site.fetch, only });
    expect(new Set(site.requests.map(({ url }) => url))).toEqual(new Set([PAGE]));
  });
});

const PARTIAL = form(
  `<script>Sys.WebForms.PageRequestManager._initialize('sm', 'f', ['tp',''], [], [], 90, '');</script><div id="p">${button("go", "Go")}</div>`,
);

test.each([
  ["a redirect", GO, () => redirect("http://elsewhere.example/")],
  ["a redirect to another port", GO, () => redirect("//localhost:81/shop/Page.aspx", 307)],
  [
    "a button's address",
    form(button("go", "Go", 'formaction="http://elsewhere.example/shop/Page.aspx"') + button("stay", "Stay")),
    () => GO,
  ],
  ["a base element", GO, () => `<base href="http://elsewhere.example/shop/">${GO}`],
  ["a redirect entry", PARTIAL, () => delta(["pageRedirect", "", "http%3a%2f%2felsewhere.example%2f"])],
  ["a form action entry", PARTIAL, () => delta(["formAction", "", "http://elsewhere.example/shop/Page.aspx"])],
])("%s does not lead out of the origin", async (_, markup, reply) => {
  const site = mockSite(({ fields }) => (fields.go ? reply() : markup));
  await checkPage(PAGE, { fetch: site.fetch, writes: true, only });
  expect(new Set(site.requests.map(({ url }) => new URL(url).origin))).toEqual(new Set(["http://localhost"]));
});

test("requests go one at a time, and the reset hook finishes before each sequence", async () => {
  let [busy, overlaps, clicks] = [false, 0, 0];
  const alone = async (work) => {
    if (busy) overlaps += 1;
    busy = true;
    await setImmediate();
    busy = false;
    return work();
  };
  const site = mockSite(({ fields }) =>
    alone(() => form(`${button("save", "Save")} ${(clicks += fields.save ? 1 : 0)} saved`)),
  );
  const report = await checkPage(PAGE, {
    fetch: site.fetch,
    writes: true,
    reset: () => alone(() => (clicks = 0)),
    only: ["first-click"],
  });
  expect(overlaps).toBe(0);
  // Two runs that start from different counts cannot be compared, so this passes only if each was reset.
  expect(resultOf(report, "first-click").status).toBe("passed");
});

describe("on a slow server", () => {
  /** Each request takes a second, by a clock that the test owns. */
  function slowSite(answer) {
    const site = mockSite(answer);
    const clock = vi.spyOn(performance, "now").mockImplementation(() => site.requests.length * 1000);
    onTestFinished(() => clock.mockRestore());
    return site;
  }

  test.each([20, 30, 45, 90])("a budget of %i seconds holds, with a failure to confirm", async (seconds) => {
    const site = slowSite(({ isPost }) => (isPost ? GO : GO.replace("</form>", "Welcome</form>")));
    const report = await checkPage(PAGE, { fetch: site.fetch, seconds }).catch((error) => error);
    expect(site.requests.length).toBeLessThanOrEqual(seconds + 1);
    expect(report.results ? resultOf(report, "idle-postback").status : report.message).toMatch(
      /failed|not-exercised|too slow/,
    );
  });

  test("a budget that leaves no law tried is no pass", async () => {
    await expect(checkPage(PAGE, { fetch: slowSite(GO).fetch, seconds: 3 })).rejects.toThrow(
      "too slow for the time allowed",
    );
  });
});
