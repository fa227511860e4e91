// Tests of a law's excuses and causes on small pages. Verdicts are model-labelled.
import { expect, test } from "vitest";
import { judge } from "../forms/small-page.js";

export const SKIPPED = "not-exercised";

/** Each of the two is a page, the level that the law then gives, and any options. */
export function testExcuse(law, excuse, applies, doesNot) {
  test.each([
    ["applies", ...applies],
    ["does not apply", ...doesNot],
  ])(`${law}: the excuse ${excuse} %s`, async (which, page, expected, options) => {
    const { level, told, excuses } = await judge(law, page, options);
    expect([level, excuses.includes(excuse)], told).toEqual([expected, which === "applies"]);
  });
}

/** `pages` has a faulty page for each cause, by some of its words. Each page must be given its own cause and no other. */
export function testCauses(law, pages, withoutCause?) {
  const causes = Object.keys(pages);
  const rows = [...Object.entries(pages), ...(withoutCause ? [["no cause", withoutCause]] : [])];
  test.each(rows)(`${law}: %s`, async (words, page) => {
    const { level, told, cause } = await judge(law, page);
    expect(level, told).toMatch(/failed|advice/);
    expect(
      causes.filter((one) => cause.includes(one)),
      told,
    ).toEqual(causes.filter((one) => one === words));
  });
}
