// Labels here are in Finnish, of which the kit knows no word, unless a test says otherwise.
import { describe, expect, test } from "vitest";
import { checkControl, checkPage } from "control-contracts";
import { form, mockSite, PAGE, resultOf } from "../client/mock-site.js";
import { button, Widget } from "../faults/twins.js";

const submit = (name, label) => `<input type="submit" name="${name}" value="${label}">`;
const levelOf = ({ status, advice }) => (advice ? "advice" : status);

describe("text that an action brings and the next postback takes away", () => {
  const statusLine = (atFirst, afterClick, attributes = {}) =>
    class StatusLine extends Widget {
      #status = atFirst;
      build() {
        return [button("b", "Tumma", () => (this.#status = afterClick))];
      }
      renderContents(writer) {
        writer.element("p", attributes, this.#status);
        super.renderContents(writer);
      }
    };
  const judge = async (Subject) =>
    resultOf(await checkControl(() => new Subject(), { only: ["idle-postback"] }), "idle-postback");

  test("is advice as a status line in German, as it is in a language without known words", async () => {
    const Subject = statusLine("Bereit", "Gespeichert");
    expect(await checkControl(() => new Subject())).toMatchObject({ ok: true, advice: [{ law: "idle-postback" }] });
  });

  test.each([
    ["", "Tallennettu", "passed"],
    ["Ikä puuttuu.", "Ikä puuttuu. Anna luku.", "passed"],
    ["年龄未知。", "年龄未知。这不是数字。", "passed"],
    ["Valmis", "Tallennettu", "advice"],
    ["Määrä 0", "Määrä 1", "failed"],
    ["第1页", "第2页", "failed"],
    ["Tyhjä", "1 tuote", "failed"],
    ["Väri: sininen", "Väri: punainen", "failed"],
    ["Vaalea", "Tumma", "failed"],
    ["Off", "On", "failed"],
  ])("%j, then %j: %s", async (atFirst, afterClick, level) => {
    expect(levelOf(await judge(statusLine(atFirst, afterClick)))).toBe(level);
  });

  test("says when only words could tell, and a role settles it", async () => {
    const texts = ["Tila: valmis", "Tila: tallennettu"] as const;
    expect((await judge(statusLine(...texts))).failure.message).toMatch(/Only its words.*role="status".*ignore/);
    expect(levelOf(await judge(statusLine(...texts, { role: "status" })))).toBe("passed");
  });

  test("is a reverted value when it names the row that was chosen", async () => {
    const names = ["Tee", "Olut", "Rapu"];
    const rows = names.map((name, at) => `<li>${name} ${submit(`r$ctl0${at}$b`, "Ota")}</li>`).join("");
    const { fetch } = mockSite(({ fields }) => {
      const chosen = names.find((_, at) => fields[`r$ctl0${at}$b`]);
      return form(`<ul>${rows}</ul><p>${chosen ? `Valitsit ${chosen}` : "Ei mitään"}</p>`);
    });
    expect((await checkPage(PAGE, { fetch, only: ["idle-postback"] })).ok).toBe(false);
  });

  test("is a reverted value when rows return to another order", async () => {
    const { fetch } = mockSite(({ fields }) => {
      const names = fields.b ? ["Olut", "Rapu", "Tee"] : ["Tee", "Olut", "Rapu"];
      return form(`${submit("b", "Nimi")}<ul>${names.map((name) => `<li>${name}</li>`).join("")}</ul>`);
    });
    const { failure } = resultOf(await checkPage(PAGE, { fetch, only: ["idle-postback"] }), "idle-postback");
    expect(failure.difference.toSorted()).toEqual(["+ Tee", "- Tee"]);
  });
});

describe("a row's editor whose Save has no telling name", () => {
  // The id of its Save has a word that an action which only looks could have.
  function register(opener) {
    const record = { name: "Olut" };
    const { fetch } = mockSite(({ fields }) => {
      if (fields.okList) record.name = fields.t;
      const isOpen = !fields.okList && !fields.c && (fields.a || "t" in fields);
      const editor = `<input name="t" value="${record.name}"></td><td>${submit("okList", "Selvä")}${submit("c", "Cancel")}`;
      return form(
        `<table><tr><td>${isOpen ? editor : `${record.name}</td><td>${submit("a", opener)}`}</td></tr></table>`,
      );
    });
    return { record, fetch };
  }
  const only = ["no-crash", "cancel-writes-nothing"];

  test.each(["Edit", "Muokkaa"])("is opened by %s and cancelled, but never saved without writes", async (opener) => {
    const { record, fetch } = register(opener);
    const { actions } = await checkPage(PAGE, { fetch, only });
    expect(record.name).toBe("Olut");
    expect(actions).toMatchObject({
      taken: 2,
      notTaken: [{ action: 'button "Selvä"', reason: "it may save an editor, and writes are not allowed" }],
    });
  });

  test.each([{ writes: true }, { notWrite: ["Selvä"] }])("is saved with %j", async (options) => {
    const { actions } = await checkPage(PAGE, { fetch: register("Edit").fetch, only, ...options });
    expect(actions.taken).toBe(3);
  });
});

describe("a write that no word gives away", () => {
  function guestbook() {
    const entries = ["Hei"];
    const site = mockSite(({ fields }) => {
      if (fields.b && fields.t) entries.push(fields.t.replace(/\W/g, ""));
      const list = entries.map((entry) => `<li>${entry}</li>`).join("");
      return form(`<ul>${list}</ul><input name="t">${submit("b", "Lähetä")}`);
    });
    return { entries, fetch: site.fetch };
  }
  const only = ["users-isolated", "tabs-isolated"];

  test("is not taken again once it has been seen, and the report says so", async () => {
    const { entries, fetch } = guestbook();
    const report = await checkPage(PAGE, { fetch, only });
    expect(entries).toEqual(["Hei", "Mango"]);
    expect(report.ok).toBe(true);
    expect(report.unreached.join("\n")).toMatch(/"Lähetä": it was seen to write/);
  });

  test("is never taken if it is declared", async () => {
    const { entries, fetch } = guestbook();
    await checkPage(PAGE, { fetch, only, isWrite: ["lähetä"] });
    expect(entries).toEqual(["Hei"]);
  });

  test("is no leak when writes are allowed", async () => {
    expect(await checkPage(PAGE, { fetch: guestbook().fetch, only, writes: true })).toMatchObject({
      ok: true,
      advice: [],
    });
  });

  test("is named, with the option, in a failure that hangs on it", async () => {
    let votes = 0;
    const { fetch } = mockSite(({ fields }) => form(`${(votes += fields.b ? 1 : 0)} ${submit("b", "Äänestä")}`));
    const { failure } = resultOf(await checkPage(PAGE, { fetch, only }), "users-isolated");
    expect(failure.message).toContain('--is-write "Äänestä"');
    expect((await checkPage(PAGE, { fetch, only, writes: true, isWrite: ["Äänestä"] })).ok).toBe(true);
  });
});

test.each([
  [false, "passed"],
  [true, "failed"],
])("an editor and its save are known by what they do (it cuts text short: %s)", async (cutsShort, status) => {
  let name = "Siirappi";
  const { fetch } = mockSite(({ fields }) => {
    if (fields.c) name = fields.t.replace(/\W/g, "");
    const box = `<input name="t" value="${cutsShort ? name.slice(0, 3) : name}">`;
    return form(fields.a ? box + submit("b", "Peruuta") + submit("c", "Tallenna") : name + submit("a", "Muokkaa"));
  });
  const report = await checkPage(PAGE, {
    fetch,
    writes: true,
    reset: () => (name = "Siirappi"),
    only: ["unchanged-save"],
  });
  expect(resultOf(report, "unchanged-save").status).toBe(status);
});
