import { describe, expect, test } from "vitest";
import { compareSuite } from "../../contracts/compare/suite.js";

/**
 * Each side is a function from the posted fields to the form's content, or to a reply. No request leaves this process.
 */
function reportOf(first, second, options = {}, runner = {}) {
  const fetch = async (request) => {
    const side = new URL(request.url).pathname === "/first" ? first : second;
    const content = typeof side === "string" ? side : side(new URLSearchParams(await request.text()));
    const html = `<form method="post"><input type="hidden" name="__VIEWSTATE" value="x">${content}</form>`;
    return content instanceof Response
      ? content
      : new Response(html, { headers: { "content-type": "text/html; charset=utf-8" } });
  };
  const all = { fetch, ...options };
  return compareSuite("http://localhost/first", "http://localhost/second", all, all, runner).runAll();
}

async function compare(first, second, options = {}) {
  const [{ status, failure }] = (await reportOf(first, second, options)).results;
  return failure ? [...failure.steps, ...failure.difference.slice(1)] : status;
}

const link = (label, target) => `<a href="javascript:__doPostBack('${target}','')">${label}</a>`;
const button = (label) => `<input type="submit" name="${label.toLowerCase()}" value="${label}">`;
const crash = (message) =>
  new Response(`<title>Error</title><!-- [InvalidOperationException]: ${message}\n-->`, { status: 500 });

describe("no difference", () => {
  test.each([
    [
      "element boundaries and white space",
      "<p>Total: <b>1</b>2 items</p>",
      "<table><tr><td>Total:</td><td>12&nbsp;\n items</td></tr></table>",
    ],
    ["ids, names and looks", '<input id="a" name="ctl00$a" class="x" style="color:red">', '<input id="b" name="b">'],
    [
      "resource addresses",
      '<img alt="Logo" src="a.axd?1"><img alt="" src="dot.gif"><a href="a.aspx">Help</a>',
      '<img alt="Logo" src="b.png"><a href="/b">Help</a>',
    ],
    ["a label that only one page ties to its box", 'Name <input name="a">', '<label>Name <input name="b"></label>'],
    ["an image's text as a label", link('<img alt="Open" src="a.gif">', "a"), link("Open", "b")],
  ])("%s", async (_, first, second) => expect(await compare(first, second)).toBe("passed"));

  test("one generated name on different rows", async () => {
    const rows = (names) => (form) =>
      `${names.map((name) => link("Pick", name)).join("")} Row ${names.indexOf(form.get("__EVENTTARGET"))}`;
    expect(await compare(rows(["ctl01", "ctl02", "ctl03"]), rows(["ctl02", "ctl03", "ctl04"]))).toBe("passed");
  });

  test("tokens, adverts in rotation and order numbers", async () => {
    let count = 0;
    const order = (form) => `<p>${form.has("go") ? `Order ${count}` : "Ready"}</p>${button("Go")}`;
    const advert = () => `<p>${["Buy tea now", "Sale", "Ready for tea"][count % 3]}</p>`;
    const [first, second] = [
      (form) => `<p>Token ${++count}</p>${advert()}${order(form)}`,
      (form) => `<p>Token <b>${++count}</b></p>${advert()}${order(form)}`,
    ];
    expect(await compare(first, second)).toBe("passed");
  });

  test("a crash on both", async () => {
    const page = (message) => (form) => (form.has("go") ? crash(message) : button("Go"));
    expect(await compare(page("One"), page("Another"))).toBe("passed");
  });

  test.each(["a database each", "one database", "one database and a reset"])("writes to %s", async (arrangement) => {
    const shop = (rows) => (form) => {
      if (form.has("add")) rows.push(`<li>Row ${rows.length}</li>`);
      return `<ul>${rows.slice(-5).join("")}</ul>${button("Add")}`;
    };
    const rows = [];
    const reset = arrangement.endsWith("reset") ? () => rows.splice(0) : undefined;
    expect(
      await compare(shop(rows), shop(arrangement === "a database each" ? [] : rows), { writes: true, reset }),
    ).toBe("passed");
  });
});

describe("a difference", () => {
  test.each([
    ["a word", "<p>Step 1 of 3</p>", "<p>Step 2 of 3</p>", ["- Step 1 of 3", "+ Step 2 of 3"]],
    ["a role", link("Go", "go"), button("Go"), ['- link "Go"', '+ button "Go"']],
    [
      "a disabled button",
      button("Go"),
      '<input type="submit" value="Go" disabled>',
      ['- button "Go"', '+ button "Go" (disabled)'],
    ],
    [
      "a label",
      '<input name="a" title="From">',
      '<input name="a" title="To">',
      ['- text box "", labelled "From"', '+ text box "", labelled "To"'],
    ],
    [
      "a space in a box",
      '<input name="a" value="a b">',
      '<input name="a" value="ab">',
      ['- text box "a b"', '+ text box "ab"'],
    ],
  ])("%s", async (_, first, second, lines) => expect(await compare(first, second)).toEqual(lines));

  test("a crash on one side, with what the server said", async () => {
    const crashing = (form) => (form.has("go") ? crash("No rows") : button("Go"));
    const said = expect.stringMatching(/a server error: .*InvalidOperationException: No rows/);
    expect(await compare(button("Go"), crashing)).toEqual(['click button "Go" (go)', "- the page comes back", said]);
    expect(await compare(crashing, button("Go"))).toEqual(['click button "Go" (go)', said, "+ the page comes back"]);
  });

  test("beside noise", async () => {
    let count = 0;
    const page = (total) => (form) =>
      `<span>${++count}</span><span>${form.has("go") ? total : 0}</span>${button("Go")}`;
    expect((await compare(page("seven"), page("eight"))).join()).toMatch(
      /^click button "Go" \(go\),- .*seven,\+ .*eight$/,
    );
  });
});

test("two pages that do not open cannot be compared", () =>
  expect(
    compare(
      () => crash("Down"),
      () => crash("Down"),
    ),
  ).rejects.toThrow(/Down/));

test("what looks like a write on either server is not done there", async () => {
  const posted = [];
  const page = (name) => (form) => (posted.push(...form.keys()), `<input type="submit" name="${name}" value="OK">`);
  await compare(page("next"), page("btnDelete"));
  await compare(page("btnDelete"), page("next"));
  expect([posted.includes("next"), posted.includes("btnDelete")]).toEqual([true, false]);
});

test("each sequence is played on one server and then on the other, each after a reset", async () => {
  const turns = [];
  const page = (side) => (form) => {
    const clicked = ["add", "delete"].find((name) => form.has(name));
    if (clicked) turns.at(-1).push([side, clicked]);
    return button("Add") + button("Delete");
  };
  await compare(page(0), page(1), { writes: true, reset: () => turns.push([]) });
  const acting = turns.filter((turn) => turn.length > 0);
  const ofFirst = acting.filter((_, at) => at % 2 === 0).map((turn) => turn.map(([, clicked]) => clicked));
  expect(ofFirst.flat()).toContain("delete");
  expect(acting).toEqual(ofFirst.flatMap((clicks) => [0, 1].map((side) => clicks.map((clicked) => [side, clicked]))));
});

test("exploring ends at the first difference, before it can put the data out of step", async () => {
  let saves = 0;
  const page = (word) => (form) => ((saves += Number(form.has("save"))), `<p>${word}</p>${button("Save")}`);
  expect(await compare(page("One"), page("Two"), { writes: true })).toEqual(["- One", "+ Two"]);
  expect(saves).toBe(0);
});

test("with a baseline, a difference on opening does not hide one that a click brings", async () => {
  const page = (title, answer) => (form) =>
    `<p id="title">${title}</p>${button("Go")}<p id="answer">${form.has("go") ? answer : ""}</p>`;
  const { results } = await reportOf(page("Old", "Yes"), page("New", "No"), {}, { findsEveryDefect: true });
  const [{ failure, further }] = results;
  expect([failure, ...further].map(({ defect, steps }) => [defect.marks, steps.length])).toEqual([
    [["#title"], 0],
    [["#answer"], 1],
  ]);
});

test("two ways of leaving the page are told apart", async () => {
  const leaving = (location) => (form) =>
    form.has("go") ? new Response(null, { status: 302, headers: { location } }) : button("Go");
  expect(await compare(leaving("http://one.invalid/"), leaving("http://two.invalid/"))).toBe("passed");
  expect(await compare(leaving("http://one.invalid/"), leaving("/logout.aspx"))).toEqual([
    'click button "Go" (go)',
    "- the step led to another site",
    "+ the step led to an address that is not to be followed",
  ]);
});
