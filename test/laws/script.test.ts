// Only a browser finds these violations, so the excuses and causes are shown the violation itself.
import { expect, test } from "vitest";
import { disabledInput, readOnlyBox, setOnEveryRequest } from "../../contracts/laws/script/causes.js";
import { choiceMadeByScript, plainHtmlField } from "../../contracts/laws/script/excuses.js";
import { readDocument } from "../../contracts/page/dom/read-document.js";
import { form } from "../client/mock-site.js";

/** As a server control is named. */
const NAMED = 'name="main$a"';

function lostFrom(input) {
  const document = readDocument(form(input));
  return {
    field: document.fields.find(({ name }) => name.endsWith("a")),
    visit: { previous: { screen: { document } } },
  };
}

test.each([
  ['<input name="main$b"><input name="a"><input name="main$c">', [plainHtmlField]],
  [`<input type="checkbox" ${NAMED}>`, [choiceMadeByScript]],
  [`<input type="checkbox" ${NAMED} disabled>`, []],
  [`<input type="text" ${NAMED}>`, []],
])("the excuses for a value lost from %s", (input, expected) => {
  expect([plainHtmlField, choiceMadeByScript].filter((excuse) => excuse(lostFrom(input)).isAdvice)).toEqual(expected);
});

test.each([
  ["readonly", readOnlyBox],
  ["disabled", disabledInput],
  ["", setOnEveryRequest],
])("the cause of a value lost from a box with %j", (attribute, expected) => {
  const found = lostFrom(`<input type="text" ${NAMED} ${attribute}>`);
  expect([readOnlyBox, disabledInput, setOnEveryRequest].filter((cause) => cause(found))).toEqual([expected]);
});
