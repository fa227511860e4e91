import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { checkPage, openPage } from "control-contracts";
import { describeWith, useSampleSite } from "../support/installed.js";
import { testVerdicts } from "./test-verdicts.js";
import { MORE_FOLDER, MORE_VERDICTS } from "./verdicts.js";

test("every page has a verdict", () => {
  const pages = ["correct", "faulty"].flatMap((folder) =>
    readdirSync(`${MORE_FOLDER}/${folder}`).map((name) => `${folder}/${name}`),
  );
  expect(MORE_VERDICTS.map(({ path }) => path).sort()).toEqual(pages.sort());
});

describeWith(["Mono"], "everyday pages", () => {
  const address = useSampleSite(MORE_FOLDER);
  // A correct page must meet every law, and a faulty one must fail the very law that is about its defect.
  testVerdicts(address, MORE_VERDICTS, ({ breaks }) => (breaks.length > 0 ? { only: breaks } : {}));

  test("a crash names the exception that the page threw, and where", async () => {
    const { results } = await checkPage(address("faulty/CrashOnEmpty.aspx"), { only: ["no-crash"] });
    expect(results[0].failure.difference).toEqual([
      "500 System.FormatException: Input string was not in a correct format.",
      "at ASP.faulty_crashonempty_aspx.Total",
    ]);
  });

  test("a page in a legacy code page, with its form inside a table, takes text", async () => {
    const page = await openPage(address("correct/CodePage.aspx"));
    await page.type("who", "Zoë");
    await page.choose("town", "Zürich €");
    await page.click("Weiter");
    expect(page.textOf("#greeting")).toBe("Zoë aus Zürich €");
  });
});
