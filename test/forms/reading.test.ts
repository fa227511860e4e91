import { expect, test } from "vitest";
import { DocumentCache } from "../../contracts/page/dom/document-cache.js";
import { screenOf } from "../../contracts/page/dom/screen.js";
import { viewOf } from "../../contracts/page/dom/view.js";
import { newValues } from "../../contracts/page/forms/new-values.js";
import { formsOn } from "../../contracts/page/forms/page-forms.js";
import { form, PAGE } from "../client/mock-site.js";
import { box, list, required, submit, tick, validating } from "./small-page.js";

function read(content) {
  const screen = screenOf({ url: PAGE }, new DocumentCache().read(form(content)));
  return { screen, view: viewOf(screen) };
}
const command = (argument, label) => `<a href="javascript:__doPostBack('grid','${argument}')">${label}</a>`;

test.each([
  ["no button", box("a"), []],
  ["no input", submit("go", "Mene"), []],
  [
    "two forms, one after the other",
    box("q") + submit("find", "Hae") + box("a") + box("b") + submit("go", "Tallenna"),
    ["find: q", "go: a b"],
  ],
  [
    "a form inside another's panel",
    `${box("a")}<div>${box("q")}${submit("find", "Hae")}</div>${box("b")}${submit("go", "Tallenna")}`,
    ["go: a b", "find: q"],
  ],
  [
    "a field that only its validator ties to the button",
    `<p>${box("zip")}${required("zip")}${submit("find", "查找")}</p>${box("a")}${validating("go", "好")}`,
    ["go: zip a", "find: zip"],
  ],
  [
    "a cancel that only its lack of validators tells",
    box("a") + required("a") + submit("no", "Peruuta") + validating("go", "Tallenna"),
    ["go: a, or no"],
  ],
  ["a cancel by its word", box("a") + submit("go", "Speichern") + submit("no", "Abbrechen"), ["go: a, or no"]],
  [
    "a grid's row, with its commands first",
    `<table><tr><td>${command("Update$0", "甲")}${command("Cancel$0", "乙")}</td><td>${box("a")}</td></tr>
     <tr><td>${command("Edit$1", "丙")}${command("Delete$1", "丁")}</td><td>x</td></tr></table>`,
    ["grid: a, or grid"],
  ],
  [
    "a row that ends in a command which every row has, and one which asks first",
    `<table><tr><td>${submit("ok", "Tallenna")}</td><td>${box("a")}</td><td>${submit("g$ctl02$x", "Poista")}
     <input type="submit" name="ask" value="X" onclick="return confirm('?')"></td></tr>
     <tr><td></td><td>b</td><td>${submit("g$ctl03$x", "Poista")}</td></tr></table>`,
    ["ok: a"],
  ],
])("%s", (_, content, expected) => {
  const forms = formsOn(read(content)).map(
    ({ save, fields, cancel }) =>
      `${save.name}: ${fields.map(({ name }) => name).join(" ")}${cancel ? `, or ${cancel.name}` : ""}`,
  );
  expect(forms).toEqual(expected);
});

test("new values differ from each other and from the page, and suit their fields", () => {
  const { screen, view } = read(
    [box("a", "Lychee"), box("b"), box("qty"), box("price"), box("email"), box("email2"), box("secret", "", "password")]
      .concat(tick("t", true), list("l", ["x", "y"], "y"))
      .join(""),
  );
  const values = newValues(screen, view.fields, view.signature).map(([, value]) => value);
  expect(values).toEqual(["Quince", "Damson", "2", "3", "a@example.com", "ax@example.com", false, [0]]);
});
