// Names and offers are searched in a list while they are few, and in a map once they are many.
import { describe, expect, test } from "vitest";
import { Label, Page } from "../../controls/index.js";
import { EarlierOffers, type SavedOffer } from "../../controls/core/offers.js";

describe.each([2, 100])("among %i others", (count) => {
  test("an id is found exactly, or else in another case if only one control has it", () => {
    const page = new Page({ controls: Array.from({ length: count }, () => new Label()) });
    const [name, lower, upper] = [new Label({ id: "Name" }), new Label({ id: "ab" }), new Label({ id: "AB" })];
    expect(page.findControl("name")).toBeUndefined();
    page.controls.add(name, lower, upper);
    expect(page.findControl("name")).toBe(name);
    expect(page.findControl("AB")).toBe(upper);
    expect(page.findControl("Ab")).toBeUndefined();
    page.controls.add(new Label({ id: "Name" }));
    expect(() => page.findControl("Name")).toThrow("Several controls");
  });

  test("only what was offered is accepted", () => {
    const others = Array.from({ length: count }, (_, at): SavedOffer => `box${at}`);
    const offers = new EarlierOffers([...others, ["list", "a", "b"]]);
    offers.require("box1", ["anything"]);
    offers.require("list", ["b", "a"]);
    expect(() => offers.require("list", ["list"])).toThrow("did not offer the posted argument");
    expect(() => offers.require("other", [])).toThrow('did not offer "other"');
  });
});
