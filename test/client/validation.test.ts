import { describe, expect, test } from "vitest";
import { applyDelta } from "../../contracts/page/wire/delta.js";
import { DocumentCache } from "../../contracts/page/dom/document-cache.js";
import { screenOf, withInput } from "../../contracts/page/dom/screen.js";
import { stopsChange, stopsClick } from "../../contracts/page/forms/validation.js";
import { viewOf } from "../../contracts/page/dom/view.js";
import { entriesFor, isEditable } from "../../contracts/page/forms/forms.js";
import { form, PAGE } from "./mock-site.js";
import { button, expando, legacy, unobtrusive } from "./validator-markup.js";

const documents = new DocumentCache();
const open = (content, attributes = "") =>
  screenOf({ url: PAGE, status: 200, body: "" } as never, documents.read(form(content, attributes)));
const box = (value, id = "box") => `<input name="${id}" id="${id}" value="${value}">`;
const isSent = (screen) => stopsClick(screen, viewOf(screen).actions[0]) === undefined;

function filled(screen) {
  const { actions, fields } = viewOf(screen);
  const filling = { open: fields.filter(isEditable), seed: 1, everything: false, preferred: () => undefined };
  return entriesFor(screen, actions[0], filling).reduce((now, [field, value]) => withInput(now, field, value), screen);
}

const range = (type, minimumvalue, maximumvalue, culture = {}) => ({ type, minimumvalue, maximumvalue, ...culture });
const EURO = { decimalchar: ",", groupchar: ".", digits: "2", groupsize: "3" };

const RULES: [kind: string, settings: object, good: string[], bad: string[]][] = [
  ["RequiredField", { initialvalue: "" }, ["a"], ["", "  "]],
  ["RequiredField", { initialvalue: "Name" }, ["", "a"], [" Name "]],
  ["Range", range("Integer", "10", "99"), ["", " +10 ", "99"], ["9", "100", "10.0", "ten"]],
  ["Range", range("Double", "0,5", "0,7", EURO), [",6", "0,70"], ["0.6", "1", ","]],
  ["Range", range("Currency", "1000", "2000", EURO), ["1.500,25", "1500"], ["1,500", "15.00", "999,99"]],
  [
    "Range",
    range("Date", "2019/12/31", "2020/3/1", { dateorder: "dmy", cutoffyear: "2029" }),
    ["29.2.20", "2020-01-13", "13/01/2020"],
    ["30.2.2020", "01/13/2020", "1.1.30"],
  ],
  ["Range", { minimumvalue: "b", maximumvalue: "d" }, ["cat"], ["a", "Cat"]],
  ["Compare", { type: "Integer", operator: "DataTypeCheck" }, ["-3"], ["3x"]],
  ["Compare", { type: "Integer", operator: "GreaterThan", valuetocompare: "900" }, ["901"], ["900", "95"]],
  ["Compare", { valuetocompare: "yes" }, ["yes", ""], ["Yes"]],
  ["RegularExpression", { validationexpression: "[A-Z]{2}-\\d{4}" }, ["AB-1234", ""], ["AB-12345", " AB-1234"]],
  // The first match must be the whole text, so the longer alternative never wins.
  ["RegularExpression", { validationexpression: "x|xy" }, ["x"], ["xy"]],
  ["RegularExpression", { validationexpression: "(?=.*\\d)(?=.*[A-Z])\\S{40}" }, [], ["a"]],
  ["Custom", { clientvalidationfunction: "check" }, ["anything"], []],
];

describe.each([
  ["expando script", expando],
  ["unobtrusive attributes", unobtrusive],
  ["legacy attributes", legacy],
])("validators written as %s", (_, write) => {
  test.each(RULES)("%s %j", (kind, settings, good, bad) => {
    const page = (value) => open(box(value) + write(kind, settings) + button());
    expect([...good, ...bad].filter((value) => isSent(page(value)))).toEqual(good);
    expect(bad.filter((value) => !isSent(filled(page(value))))).toEqual([]);
  });

  test("only the enabled validators of the button's group run, and only if it causes validation", () => {
    const sends = (settings, clicked) => isSent(open(box("") + write("RequiredField", settings) + clicked));
    expect(sends({ validationGroup: "a" }, button("a"))).toBe(false);
    expect(sends({ validationGroup: "a" }, button())).toBe(true);
    expect(sends({}, button("a"))).toBe(true);
    expect(sends({ enabled: "False" }, button())).toBe(true);
    expect(sends({}, '<input type="submit" name="cancel">')).toBe(true);
    expect(sends({ validationGroup: "a" }, '<button onclick="return Page_ClientValidate()">Go</button>')).toBe(false);
  });
});

test("a partial reply's validators replace those of the panel", () => {
  const before = open(`<div id="panel"></div>${button()}`);
  const setting = (name, content) => ({ type: "expando", id: `document.getElementById('v')['${name}']`, content });
  const entries = [
    { type: "updatePanel", id: "panel", content: `${box("")}<span id="v"></span>` },
    setting("controltovalidate", '"box"'),
    setting("evaluationfunction", '"RequiredFieldValidatorEvaluateIsValid"'),
  ];
  expect([before, applyDelta(before, entries, documents)].map(isSent)).toEqual([true, false]);
});

test("validators stop the postback of a box that causes validation", () => {
  const handler = `javascript:setTimeout('WebForm_DoPostBackWithOptions(new WebForm_PostBackOptions(&quot;box&quot;, &quot;&quot;, true, &quot;&quot;, &quot;&quot;, false, true))', 0)`;
  const screen = open(
    `<input name="box" id="box" onchange="${handler}">${expando("Range", range("Integer", "1", "5"))}`,
  );
  expect(["3", "6"].map((value) => stopsChange(screen, viewOf(screen).fields[0], value))).toEqual([false, true]);
});

test("an expression that backtracks without end stops the submit, and not the kit", () => {
  expect(
    isSent(open(box("x".repeat(70)) + expando("RegularExpression", { validationexpression: "(x+)+@" }) + button())),
  ).toBe(false);
});

describe("HTML constraints", () => {
  const SUBMIT = '<input type="submit" name="go">';
  test.each([
    '<input name="a" required>',
    '<input name="a" type="checkbox" required>',
    '<input name="a" type="radio"><input name="a" type="radio" required>',
    '<select name="a" required><option value="">Choose<option>One</select>',
    '<input name="a" pattern="[a-f]{3}\\d" value="abc12">',
    '<input name="a" type="email" value="nobody">',
    '<input name="a" type="url" value="example">',
    '<input name="a" type="number" min="40" max="50" value="51">',
    '<input name="a" type="number" min="10" step="7" value="12">',
    '<input name="a" type="date" min="2030-01-01" value="2029-12-31">',
  ])("%s stops a submit button until it is filled", (field) => {
    expect(isSent(open(field + SUBMIT))).toBe(false);
    expect(isSent(filled(open(field + SUBMIT)))).toBe(true);
    expect(isSent(open(field + SUBMIT, "novalidate"))).toBe(true);
    expect(isSent(open(`${field}<input type="submit" formnovalidate>`))).toBe(true);
    expect(isSent(open(`${field}<a href="javascript:__doPostBack('go','')">Go</a>`))).toBe(true);
  });

  test.each(["disabled", "readonly", 'type="hidden"'])("a required box that is %s stops nothing", (attribute) => {
    expect(isSent(open(`<input name="a" required ${attribute}>${SUBMIT}`))).toBe(true);
  });
});
