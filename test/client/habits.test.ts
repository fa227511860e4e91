// Habits of real applications, each beside the defect that looks like it.
import { describe, expect, test } from "vitest";
import { checkPage } from "control-contracts";
import { readDocument } from "../../contracts/page/dom/read-document.js";
import { form, html, mockSite, PAGE, redirect, resultOf, visit } from "./mock-site.js";

const button = (name, label = name) => `<input type="submit" name="${name}" value="${label}">`;
const box = (name, value = "") => `<input type="text" name="${name}" value="${value.replace(/[<"&]/g, "")}">`;
const formFor = (action, content) => form(content).replace("./Page.aspx", action);
const report = (answer, law, options = {}) =>
  checkPage(PAGE, { fetch: mockSite(answer).fetch, only: [law], writes: true, ...options });
const check = async (answer, law) => resultOf(await report(answer, law), law);

describe("an input that comes back empty", () => {
  const inMaster = (input) => form(`${button("main$first")}${input}${button("main$second")}`);

  test("is left alone if it is plain HTML with a script of its own", async () => {
    const result = await check(inMaster('<input type="checkbox" name="all" onclick="tickAll()">'), "input-kept");
    expect(result.status).toBe("not-exercised");
    expect(result.advice).toBeUndefined();
  });

  test("is left alone if only script can finish the page", async () => {
    const page = form('<input name="colour" onkeyup="preview(this)">');
    expect((await check(page, "input-kept")).status).toBe("not-exercised");
  });

  test.each([
    ["between a master page's controls", inMaster(box("note"))],
    ["in a master page's form", form(`${box("note")}${button("main$go")}`, 'id="aspnetForm"')],
  ])("gets advice if it is plain HTML %s", async (_, page) => {
    const result = await check(page, "input-kept");
    expect(result.status).toBe("passed");
    expect(result.advice.message).toContain("plain HTML");
  });

  test.each([
    ["in a master page", inMaster('<input name="main$note" onkeyup="count(this)">')],
    ["between two grids", form(`${button("one$go")}<input name="note" onkeyup="count(this)">${button("two$go")}`)],
  ])("fails if it may be a server control %s", async (_, page) => {
    expect((await check(page, "input-kept")).status).toBe("failed");
  });
});

describe("a list with two options of one value, of which the server chooses the first", () => {
  const site =
    (labels) =>
    ({ fields }) => {
      const values = ["a", "b", "b"];
      const chosen = values.indexOf(fields.main$font);
      const option = (label, at) =>
        `<option value="${values[at]}"${at === chosen ? " selected" : ""}>${label}</option>`;
      return html(form(`<select name="main$font">${labels.map(option).join("")}</select>${button("main$go")}`));
    };

  test.each([
    [["Serif", "Sans", "Sans"], "passed"],
    [["Serif", "Sans", "Mono"], "failed"],
  ])("%j has %s", async (labels, status) => {
    expect((await check(site(labels), "input-kept")).status).toBe(status);
  });
});

describe("a notice that the address asks for", () => {
  const site =
    (reply) =>
    ({ url, fields }) => {
      if (fields.go && fields.name) return redirect("Page.aspx?result=1");
      const said = fields.go ? reply : url.endsWith("=1") ? "The link was added" : "";
      return formFor(url, `<p>${said}</p>${box("name", fields.name)}${button("go")}`);
    };

  test("may come back after another notice", async () => {
    expect((await check(site("Please give a name"), "idle-postback")).status).toBe("passed");
  });

  test("does not excuse a value that it replaces", async () => {
    const answer = (request) => site(request.url.endsWith("=1") ? "Total: 12" : "")(request);
    expect((await check(answer, "idle-postback")).status).toBe("failed");
  });
});

describe("the cause of a change on the first postback", () => {
  const causeFor = async (first, later) =>
    (await check(({ isPost }) => form(`${isPost ? later : first}${button("a")}${button("b")}`), "idle-postback"))
      .failure.cause;
  const list = (times) => `<select name="theme">${"<option>Red</option><option>Blue</option>".repeat(times)}</select>`;

  test("is code that adds again, if a list doubles and a cache hides the rest", async () => {
    expect(await causeFor(list(1), list(2))).toContain("adds to a value or a list");
  });

  test("is not given if words only change their order", async () => {
    expect(await causeFor("<p>2020 May</p>", "<p>May 2020</p>")).toBeUndefined();
  });

  test("is the first request, if something is lost", async () => {
    expect(await causeFor("<p>Hello Ann</p>", "<p>Hello</p>")).toContain("first request only");
  });
});

describe("a validator that shows only an image", () => {
  const validationWith = async (mark) => {
    const answer = ({ fields }) =>
      form(`<div>${box("code", fields.code)}${fields.go ? mark : ""}</div>${button("go")}`);
    return (await report(answer, "no-crash")).validation;
  };

  test.each([
    '<span title="Wrong code" style="color:Red;"><img src="dot.png" alt="*"></span>',
    '<span><img src="icons/error.png" alt="Wrong code"></span>',
  ])("has refused the form (%#)", async (mark) => {
    expect(await validationWith(mark)).toEqual({
      passed: false,
      refused: [{ action: 'button "go"', message: 'code: "Wrong code"' }],
    });
  });

  test("is not any image beside a box", async () => {
    expect(await validationWith('<span><img src="tick.png" alt="Fine"></span>')).toBeUndefined();
  });
});

test.each([
  ["Show.aspx?file=texts/pageerror.format.html", "crash"],
  ["texts/setuperror.html", "crash"],
  ["Show.aspx?file=texts/terms.html", undefined],
  ["Search.aspx?q=error", undefined],
])("a redirect to %s is taken for: %s", async (address, kind) => {
  const { page } = await visit(({ isPost, path }) =>
    isPost ? redirect(address) : path.endsWith("/Page.aspx") ? form(button("go")) : formFor(path, "Text"),
  );
  expect(await page.click("go").catch((error) => error.kind)).toBe(kind);
});

describe("a form that posts to another address", () => {
  test("is the page's own, though one box has a new name each time", async () => {
    let requests = 0;
    const answer = () => formFor("Real.aspx", `${box(`name${requests++}`)}${button("go")}`);
    expect((await report(answer, "no-crash")).actions).toMatchObject({ offered: 1, taken: 1 });
  });

  test("is another page's, if a box there always has another name", async () => {
    const answer = ({ path }) => formFor("Real.aspx", `${box(path.endsWith("Real.aspx") ? "a" : "b")}${button("go")}`);
    await expect(report(answer, "no-crash")).rejects.toThrow("posts to another page");
  });
});

test("a page whose only action is sign-out passes with a warning", async () => {
  const page = form(`${button("out", "Log off")}<div id="rows"></div><script>loadRows()</script>`);
  expect(await report(page, "no-crash")).toMatchObject({
    ok: true,
    warnings: [expect.stringContaining("none but sign-out")],
  });
});

test("a form with a file input passes with a warning", async () => {
  const { warnings } = await report(form(`<input type="file" name="photo">${button("go")}`), "no-crash");
  expect(warnings).toEqual(['No upload was tried: file input "photo" stayed empty.']);
});

test.each([
  ["send(); return false;", false],
  ["// don't post\n$.ajax({ url: 'a//b', success: function (r) { return r.d; } });\nreturn false;", false],
  ["if (!valid()) { return false; } send(); return false;", false],
  ["if (!valid()) return false;", true],
  ["if (!valid()) { return false; } return true;", true],
  ["if (valid()) { return true; } return false;", true],
  ["if (valid()) return; return false;", true],
  ["each(function () { return false; });", true],
  ["/* return false; */ send();", true],
])("a button that returns what function () { %j } does submits: %s", (body, submits) => {
  const script = `<script>function save(id) { ${body} }\nfunction other() { return false; }</script>`;
  const { items } = readDocument(form(`<input type="submit" value="Save" onclick="return save('a');">${script}`));
  expect(items.some(({ kind }) => kind === "action")).toBe(submits);
});

const yellow = (type) => html(`<title>No</title><!-- \n[${type}]: No.\n-->`, { status: 500 });

describe("a server that refuses a form", () => {
  const validating = (text) => (request) =>
    request.fields.text?.includes("<")
      ? yellow("HttpRequestValidationException")
      : form(`<textarea name="text">${text}</textarea>${button("go")}`);

  test("crashes, if the markup in it is the page's own", async () => {
    const { failure } = await check(validating("&lt;p&gt;Thanks"), "no-crash");
    expect(failure.cause).toContain("markup in its own form");
  });

  test("does not, if the visitor typed it", async () => {
    const { ok, warnings } = await checkPage(PAGE, {
      fetch: mockSite(validating("Thanks")).fetch,
      only: ["text-stays-text", "no-crash"],
    });
    expect({ ok, warnings }).toEqual({ ok: true });
  });

  test("has not let it past validation", async () => {
    const answer = ({ isPost }) => (isPost ? html("<h1>Forbidden</h1>", { status: 403 }) : form(button("go")));
    const { warnings } = await report(answer, "no-crash");
    expect(warnings).toEqual(['No submit by button "go" got past validation ("403 Forbidden").']);
  });
});

describe("a crash behind a button with a script of its own", () => {
  const checkWith = (script, crashes) =>
    check(
      ({ fields }) =>
        fields.go && crashes(fields.name)
          ? yellow("FormatException")
          : form(`${box("name")}<input type="submit" name="go" value="Go" onclick="${script}">`),
      "no-crash",
    );

  test("is advice if only an empty form has it", async () => {
    const { status, advice } = await checkWith("return validate();", (name) => name === "");
    expect(status).toBe("passed");
    expect(advice.cause).toContain("own script");
  });

  test("is shown with a filled form if that has it too", async () => {
    const { failure } = await checkWith("return validate();", () => true);
    expect(failure.steps).toEqual([expect.stringContaining("type"), expect.stringContaining("click")]);
  });

  test.each(["return confirm('Sure?');", "showSpinner();"])("is a failure if the script is %s", async (script) => {
    expect((await checkWith(script, (name) => name === "")).status).toBe("failed");
  });
});

describe("text that grows on every postback", () => {
  const reportOn = (actions, options) => {
    const answer = ({ isPost, fields }) => {
      if (fields.go) return redirect("Page.aspx");
      const trail = isPost ? `${fields.trail} and on` : "On";
      return form(`<p>${trail}</p><input type="hidden" name="trail" value="${trail}">${actions}`);
    };
    return checkPage(PAGE, { fetch: mockSite(answer).fetch, only: ["idle-postback", "state-bounded"], ...options });
  };

  test("is advice, once, if the page's only action redirects", async () => {
    const { ok, results } = await reportOn(button("go"));
    expect(ok).toBe(true);
    expect(results.flatMap(({ advice }) => advice?.cause ?? [])).toEqual([expect.stringContaining("in a redirect")]);
  });

  test.each([
    ["stays on the page", {}],
    ["was not tried", { avoid: ["more"] }],
  ])("is a failure if another action %s", async (_, options) => {
    expect((await reportOn(button("go") + button("more"), options)).ok).toBe(false);
  });
});

test("a page that a click spoils for good is reported with that click", async () => {
  let isSpoilt = false;
  const answer = ({ fields }) => {
    if (isSpoilt) return yellow("XmlException");
    isSpoilt = fields.go !== undefined;
    return form(button("go"));
  };
  expect((await check(answer, "no-crash")).failure.message).toMatch(/opened at first[^]*click button "go"/);
});
