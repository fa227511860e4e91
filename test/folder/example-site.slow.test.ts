import { fileURLToPath } from "node:url";
import { afterAll, beforeAll, expect, test } from "vitest";
import { type ServedFolder, serveFolder } from "../../contracts/hosts/folder/index.js";
import { knownMonoFault } from "../../contracts/report/mono-faults.js";
import { checkPage } from "../../contracts/index.js";
import { describeWith } from "../support/installed.js";
import { get, PATIENT } from "./support.js";

const SITE = fileURLToPath(new URL("../../examples/site", import.meta.url));
const FINDINGS = {
  "/Admin/Books.aspx": ["no-crash", "pages-hold-each-once"],
  "/Default.aspx": ["no-crash"],
  "/Details.aspx": ["no-crash"],
  "/Fees.aspx": ["no-crash"],
  "/Login.aspx": ["no-crash"],
};

describeWith(["Mono"], "the example site", () => {
  let site: ServedFolder;
  beforeAll(async () => {
    site = await serveFolder(SITE, {});
  });
  afterAll(() => site?.close());

  test("has five pages, and keeps strangers out of one", async () => {
    expect(site.pages).toEqual(Object.keys(FINDINGS));
    expect((await get(site.url, "/admin/books.aspx")).headers.location).toMatch(/^\/Login\.aspx/);
  });

  test.each(Object.entries(FINDINGS))(
    "%s breaks %j, and no other law",
    async (path, laws) => {
      const signIn = path.startsWith("/Admin")
        ? { path: "/Login.aspx", user: "admin", password: "example" }
        : undefined;
      const report = await checkPage(new URL(path, site.url).href, { ...PATIENT, signIn, seed: 1 });
      const failed = report.results.filter(({ status }) => status === "failed");
      expect(
        failed.map(({ law }) => law),
        failed.map(({ failure }) => failure.message).join("\n"),
      ).toEqual(laws);
      expect(failed[0].failure.message).toMatch(/Look up[^]*FormatException/);
      expect(report.results.find(({ law }) => law === "partial-equals-full")).toMatchObject({
        reason: "no sequence reached a partial postback",
      });
      expect(failed.flatMap(({ law, failure }) => knownMonoFault({ law, ...failure }) ?? [])).toEqual([]);
    },
    300_000,
  );
});
