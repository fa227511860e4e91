import { rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { checkPage, openPage } from "control-contracts";
import { failuresIn } from "../faults/fault.js";
import { describeWith, useSampleSite } from "../support/installed.js";
import { testCase, useCases } from "./cases.js";
import { testVerdicts } from "./test-verdicts.js";
import { copyWithIdsIn, fetchIn, labelIn, type Language } from "./translate.js";
import { MORE_FOLDER, MORE_VERDICTS, SAMPLE_VERDICTS } from "./verdicts.js";

/** The laws that ask what an action is for, or what a text is. */
const READING_LAWS = ["idle-postback", "users-isolated", "tabs-isolated", "unchanged-save", "writes-shown"];
/** The correct pages that have a write, an editor or a notice. */
const WITH_COMMANDS = /Grid|Everyday|MasterStale|Cart|Guestbook|Validators|SignIn|Upload|Wizard/;

const VERDICTS = [...SAMPLE_VERDICTS, ...MORE_VERDICTS];
const CORRECT = VERDICTS.filter(({ path, breaks }) => breaks.length === 0 && WITH_COMMANDS.test(path));
const FAULTY = VERDICTS.filter(({ breaks }) => breaks.length > 0);

function useSiteIn(language: Language) {
  const folder = join(tmpdir(), `pages-${crypto.randomUUID()}`);
  beforeAll(() => copyWithIdsIn(language, [join(import.meta.dirname, "site"), MORE_FOLDER], folder));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return useSampleSite(MORE_FOLDER, folder);
}

const optionsIn =
  (language: Language) =>
  ({ breaks }) => ({ fetch: fetchIn(language), only: breaks.length > 0 ? breaks : READING_LAWS });

describeWith(["Mono"], "the sample pages", () => {
  describe.each([
    ["German", "tabelle", "Bearbeiten", "Abbrechen"],
    ["Chinese", "表格", "编辑", "取消"],
  ] as const)("in %s", (language, grid, edit, cancel) => {
    const address = useSiteIn(language);

    test("have other labels and ids", async () => {
      const page = await openPage(address("faulty/SaveDropsColumn.aspx"), { fetch: fetchIn(language) });
      expect(page.textOf(`[id="${grid}"]`)).toContain(edit);
      expect(page.textOf(`[id="${grid}"]`)).not.toMatch(new RegExp(`Edit|${cancel}`));
    });

    testVerdicts(address, [...CORRECT, ...FAULTY], optionsIn(language));
  });

  describe("in nonsense", () => {
    const address = useSiteIn("nonsense");
    const check = (path, options) => checkPage(address(path), { fetch: fetchIn("nonsense"), writes: true, ...options });

    testVerdicts(address, CORRECT, optionsIn("nonsense"));
    testVerdicts(
      address,
      FAULTY.filter(({ breaks }) => /unchanged-save|writes-shown/.test(breaks.join())),
      optionsIn("nonsense"),
    );

    test("get advice for a leak that may be a write, until notWrite settles it", async () => {
      const [only, label] = [["users-isolated"], labelIn("nonsense", "Look up")];
      const unsure = await check("faulty/StaticName.aspx", { only });
      expect(unsure.ok).toBe(true);
      expect(unsure.results[0].advice.message).toContain(`--not-write "${label}"`);
      expect(failuresIn(await check("faulty/StaticName.aspx", { only, notWrite: [label] }))).toHaveLength(1);
    });
  });
});

describeWith(["Mono"], "a preference that a new tab remembers", () => {
  testCase(useCases(), { page: "everyday/preference-cookie.aspx", exits: [0] });
});
