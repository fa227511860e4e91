import axe from "axe-core";
import { chromium } from "playwright-core";
import { expect, test } from "vitest";
import { openControl } from "control-contracts";
import { CommandField, GridView } from "control-contracts/controls";
import { chromiumPath } from "../../tools/chromium.js";
import { open } from "../runtime/visit.js";
import { describeWith } from "../support/installed.js";

const grid = (options) => new GridView({ dataSource: [{ name: "Tea" }], autoGenerateSelectButton: true, ...options });

test("a command column without header text has a name, and no text", async () => {
  const columns = [
    new CommandField({ showEditButton: true }),
    new CommandField({ headerText: "Remove", showDeleteButton: true }),
  ];
  const reply = await open(() => [grid({ columns })]);
  expect(reply.all("th").map(({ attribs }) => attribs["aria-label"])).toEqual([
    "Actions",
    "Actions",
    undefined,
    undefined,
  ]);
  expect((await openControl(() => grid())).rows()[0]).toEqual(["", "name"]);
});

describeWith(["Chromium"], "the generated command column", () => {
  test("has a header that axe accepts", async () => {
    const browser = await chromium.launch({ executablePath: chromiumPath });
    try {
      const page = await browser.newPage();
      await page.setContent((await open(() => [grid()])).body);
      await page.evaluate(axe.source);
      const { violations, passes } = await page.evaluate(() => window.axe.run("table"));
      expect(violations.map(({ id }) => id)).toEqual([]);
      expect(passes.map(({ id }) => id)).toContain("empty-table-header");
      expect(await page.getByRole("columnheader", { name: "Actions", exact: true }).count()).toBe(1);
    } finally {
      await browser.close();
    }
  }, 60_000);
});
