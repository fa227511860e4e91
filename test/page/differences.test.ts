import fc from "fast-check";
import { expect, test } from "vitest";
import { checkPage } from "control-contracts";
import { changedLines } from "../../contracts/page/changes/changes.js";
import { differencesBetween } from "../../contracts/page/changes/differences.js";
import { form, mockSite, PAGE, resultOf } from "../client/mock-site.js";

const rows = (count: number, linesOf: (at: number) => string | string[]): string[] =>
  Array.from({ length: count }, (_, at) => linesOf(at)).flat();
const page = (first: string[], second: string[] = []): string[] => ["Top", ...first, "Middle", ...second, "Bottom"];
const signed = (sign: string, lines: string[]): string[] => lines.map((line) => `${sign} ${line}`);

const CRATES = rows(1000, (at) => [`Crate ${at}`, "Edit"]);
const BARRELS = rows(1000, (at) => `Barrel ${at}`);

test("a long list that doubles has only gained its copy", () => {
  expect(changedLines(page(CRATES), page([...CRATES, ...CRATES]))).toEqual(signed("+", CRATES));
});

test("what stands between two long changes is part of neither", () => {
  expect(changedLines(page(CRATES), page([], BARRELS)).join()).not.toMatch(/Top|Middle|Bottom/);
});

test("a long list in another order leaves the rest of the page out", () => {
  const changed = changedLines(page(BARRELS, CRATES), page(BARRELS.toReversed(), [...CRATES, "New"]));
  expect(changed.filter((line) => !line.includes("Barrel"))).toEqual(["+ New"]);
});

test.each([
  ["names", (at: number): string => `Crate ${at}`],
  ["nothing to tell them apart", (): string => "Crate"],
])("one changed cell in each of 20,000 rows with %s is all that differs", (_, nameOf) => {
  const list = (status: string): string[] => page(rows(20_000, (at) => [nameOf(at), status, "Edit"]));
  const changed = changedLines(list("Open"), list("Closed"));
  expect([changed.length, new Set(changed)]).toEqual([40_000, new Set(["- Open", "+ Closed"])]);
});

test("applying the differences to the first list gives the second", () => {
  const lists = fc
    .integer({ min: 1, max: 3000 })
    .chain((kinds) => fc.array(fc.nat(kinds).map(String), { maxLength: 900, size: "max" }));
  fc.assert(
    fc.property(lists, lists, (before, after) => {
      const patched = differencesBetween(before, after).reduceRight(
        (lines, { before: [start, end], after: added }) =>
          lines.toSpliced(start, end - start, ...after.slice(...added)),
        before,
      );
      expect(patched).toEqual(after);
    }),
    { numRuns: 20, seed: 1 },
  );
});

test("a long list that differs on every request does not make the whole page noise", async () => {
  let requests = 0;
  const { fetch } = mockSite(({ isPost }) => {
    const tokens = rows(210, (at) => `<li>Token ${requests} ${at}</li>`).join("");
    requests++;
    return form(`<h1>${isPost ? "Lost" : "Kept"}</h1><p>Tokens</p><ul>${tokens}</ul><input type="submit" name="go">`);
  });
  const { failure } = resultOf(await checkPage(PAGE, { fetch, only: ["idle-postback"] }), "idle-postback");
  expect(failure.difference).toEqual(["- Kept", "+ Lost"]);
});
