import { expect, test } from "vitest";
import { dotnetDialect } from "../../../contracts/hosts/dotnet/dialect.js";
import { CONTROL_CONTRACTS } from "../../../contracts/laws/index.js";
import { FAULTS } from "./faults.js";
import { typescriptIn } from "./wording.js";

/** These are about the kit's own classes. Any other contract, a new one included, needs its C# faults. */
const LOCAL_ONLY = ["ListItems", "View", "Templated", "Hierarchy", "MasterDetail", "UpdatePanel", "Usage"];

const laws = new Map(
  CONTROL_CONTRACTS.filter(({ name }) => !LOCAL_ONLY.includes(name))
    .flatMap(({ lineage }) => lineage)
    .flatMap((definition) => Object.entries(definition.laws)),
);

test("the laws that run on .NET are those that have a faulty C# control", () => {
  expect([...new Set(FAULTS.map(({ law }) => law))].sort()).toEqual([...laws.keys()].sort());
});

test("each law's title names members as .NET does", () => {
  const titles = [...laws.values()].map(({ says }) => says);
  expect(typescriptIn(titles.map((says) => ({ says })))).toContain("createChildControls");
  expect(typescriptIn(titles.map((says) => ({ says: dotnetDialect([]).sentence(says) })))).toEqual([]);
});
