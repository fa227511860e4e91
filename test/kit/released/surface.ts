// What a program can lean on, as lists of names. `surface-1.json` and `2/surface.json` are these lists for each release.
import * as kit from "control-contracts";
import * as controls from "control-contracts/controls";
import { form, mockSite, PAGE } from "../../client/mock-site.js";

/** Each export, and each member of an exported class, its inherited ones included. */
export function namesIn(entry: string, exports: object): string[] {
  return Object.entries(exports).flatMap(([name, value]) => {
    const members = new Set<string>();
    const isClass = typeof value === "function" && value.prototype !== undefined;
    for (
      let owner = isClass ? value.prototype : value;
      owner &&
      ![Object.prototype, Error.prototype, Function.prototype, Map.prototype, String.prototype].includes(owner);
      owner = Object.getPrototypeOf(owner)
    ) {
      if (typeof owner === "object") for (const member of Object.getOwnPropertyNames(owner)) members.add(member);
    }
    return [
      `${entry} ${name}`,
      ...[...members].filter((member) => member !== "constructor").map((member) => `${entry} ${name}.${member}`),
    ];
  });
}

/** Between them, these checks meet every law that needs no browser. */
export const CHECKS = {
  checkControl: () => kit.checkControl(() => new controls.Literal()),
  checkPage: () => kit.checkPage(PAGE, { fetch: mockSite(form("<p>Hello</p>")).fetch }),
  DataControlFieldContract: () =>
    kit.checkContract(kit.DataControlFieldContract, () => new controls.ButtonField({ text: "Buy" })),
  MasterDetailFieldContract: () =>
    kit.checkContract(kit.MasterDetailFieldContract, () => new controls.MasterDetailField()),
  DataSourceContract: () =>
    kit.checkContract(kit.DataSourceContract, () => new controls.ObjectDataSource({ selectMethod: () => [{ id: 1 }] })),
  SelectedValueStoreContract: () =>
    kit.checkContract(kit.SelectedValueStoreContract, () => new controls.ViewStateSelectedValueStore()),
};

/** Each law of a report, after the contract that the report names for it. */
export const lawsReported = ({ results }): string[] => results.map(({ contract, law }) => `${contract} ${law}`);

/** What makes a failure the same one. Its wording is free to change. */
export function gistOf({ law, status, failure }) {
  return { law, status, steps: failure?.steps, marks: failure?.defect?.marks };
}
