import { describe, expect, test } from "vitest";
import {
  BoundField,
  DetailsView,
  GridMasterDetail,
  GridView,
  MasterDetailField,
  ScriptManager,
  TableCell,
  UpdatePanel,
  ViewStateSelectedValueStore,
} from "control-contracts/controls";
import { openControl } from "../../contracts/open.js";
import { SampleDatabase } from "../../examples/sample-database.js";

const fields = (Field = MasterDetailField) => [
  new BoundField({ dataField: "ProductName", headerText: "Name" }),
  new Field({
    headerText: "Category",
    dataTextField: "CategoryName",
    dataValueField: "CategoryID",
    nullDisplayText: "(none)",
    masterDataSourceID: "categories",
    detailDataSourceID: "category",
    dataKeyNames: ["CategoryID"],
  }),
  new BoundField({ dataField: "UnitPrice", headerText: "Price" }),
  new BoundField({ dataField: "DistributorName", headerText: "Distributor" }),
];
const VIEW = { id: "view", dataSourceID: "products", dataKeyNames: ["ProductID"], autoGenerateEditButton: true };
const grid = (options, Field) =>
  new GridView({ ...VIEW, allowSorting: true, autoGenerateColumns: false, columns: fields(Field), ...options });
const PICKER = { within: "[id$=_detailView]" };

async function open(create) {
  const database = new SampleDatabase();
  const page = await openControl(() => [
    new ScriptManager(),
    create(),
    database.products(),
    database.product(),
    database.categories(),
    database.category(),
  ]);
  return {
    page,
    product: (id) => database.connection.query("SELECT * FROM Products WHERE ProductID = @id", { id })[0],
  };
}

test("a product is selected, edited and given another category, by partial postbacks", async () => {
  const { page, product } = await open(
    () =>
      new GridMasterDetail({
        id: "shop",
        masterDataSourceID: "products",
        detailDataSourceID: "product",
        dataKeyNames: ["ProductID"],
        detailFields: fields(),
      }),
  );
  const partial = [];
  for (const step of [
    () => page.click("Select", { row: "Tofu" }),
    () => page.click("Edit"),
    () => page.type("Name", "Smoked tofu").then(() => page.choose("Category", "Condiments")),
    () => page.click("Update"),
  ]) {
    await step();
    partial.push(page.wasPartial);
  }
  expect(partial).toEqual([true, true, true, true]);
  expect(page.rows("#shop_masterView")[7]).toEqual([
    "Select",
    "7",
    "Smoked tofu",
    "2",
    "Condiments",
    "23.25",
    "East Depot",
  ]);
  expect(page.rows("#shop_detailView")[1]).toEqual(["Category", "Condiments"]);
  expect(product(7)).toEqual({
    ProductID: 7,
    ProductName: "Smoked tofu",
    CategoryID: 2,
    UnitPrice: 23.25,
    DistributorName: "East Depot",
  });

  await page.click("Edit");
  await page.click("Edit");
  await page.type("CategoryName", "Sauces");
  await page.click("Update", { nth: 0 });
  expect([page.wasPartial, page.rows("#shop_masterView")[3][4], page.value("Category")]).toEqual([
    true,
    "Sauces",
    ["Sauces"],
  ]);
});

describe.each([true, false])("with enableViewState %s", (enableViewState) => {
  test.each([
    ["in a panel", (view) => new UpdatePanel({ updateMode: "conditional", controls: [view] })],
    ["on its own", (view) => view],
  ])("the referenced record can be edited in a grid %s, and the choice and typed text stay", async (_where, host) => {
    const { page, product } = await open(() => host(grid({ enableViewState })));
    await page.click("Edit", { row: "Tofu" });
    expect([page.value("Category"), page.options("Category").length]).toEqual([["Produce"], 4]);
    await page.type("Name", "Tempeh");
    await page.choose("Category", "Beverages");
    await page.click("Edit", PICKER);
    await page.type("CategoryName", "Drinks");
    await page.click("Update", PICKER);
    expect([page.rows("#view")[1][2], page.value("Category"), page.value("Name")]).toEqual([
      "Drinks",
      ["Drinks"],
      "Tempeh",
    ]);
    await page.click("Update");
    expect(product(7)).toMatchObject({ ProductName: "Tempeh", CategoryID: 1 });
  });

  test("a null key stays null, and a cancelled choice is forgotten", async () => {
    const { page, product } = await open(() => grid({ enableViewState }));
    await page.click("Edit", { row: "yeast" });
    await page.choose("Category", "Seafood");
    await page.click("Cancel");
    await page.click("Edit", { row: "yeast" });
    expect(page.value("Category")).toEqual(["(none)"]);
    await page.click("Update");
    expect([product(11).CategoryID, page.rows("#view")[11][2]]).toEqual([null, "(none)"]);
  });

  test("each tab writes its own choice, even after the session has expired", async () => {
    const { page, product } = await open(() => grid({ enableViewState }));
    const tab = await page.newTab();
    await page.click("Edit", { row: "Tofu" });
    await page.choose("Category", "Seafood");
    await tab.click("Edit", { row: "Gumbo" });
    await page.click("Update");
    tab.expireSession();
    await tab.click("Update");
    expect([product(7).CategoryID, product(5).CategoryID]).toEqual([4, 2]);
  });

  test("a DetailsView inserts with it", async () => {
    const { page, product } = await open(
      () =>
        new DetailsView({
          ...VIEW,
          enableViewState,
          autoGenerateInsertButton: true,
          autoGenerateRows: false,
          fields: fields(),
        }),
    );
    await page.click("New");
    await page.type("Name", "Kale");
    await page.choose("Category", "Produce");
    await page.click("Insert");
    await page.click("New");
    expect([product(14).CategoryID, page.value("Category")]).toEqual([3, ["Beverages"]]);
  });
});

test("on the view-state store, the choice is lost when the row rebuilds the control", async () => {
  class OnViewState extends MasterDetailField {
    createSelectedValueStore() {
      return new ViewStateSelectedValueStore();
    }
  }
  const { page } = await open(() => grid({}, OnViewState));
  await page.click("Edit", { row: "Tofu" });
  await page.choose("Category", "Beverages");
  await page.click("Edit", PICKER);
  await page.click("Update", PICKER);
  expect(page.value("Category")).toEqual(["Produce"]);
});

test("it refuses a dataField, and a cell without its control", () => {
  expect(() => new MasterDetailField({ dataField: "x" })).toThrow("has no dataField");
  expect(() => fields()[1].extractValuesFromCell({}, new TableCell(), "edit", false)).toThrow(
    "holds no SessionMasterDetail",
  );
});

describe("detailFields", () => {
  const title = () => new BoundField({ dataField: "CategoryName", headerText: "Title" });
  const headers = (page) => page.rows(PICKER.within).map(([header]) => header);

  test("replace the generated fields, and edit the referenced record", async () => {
    const { page } = await open(() => {
      return grid({
        columns: [
          new MasterDetailField({
            dataTextField: "CategoryName",
            dataValueField: "CategoryID",
            masterDataSourceID: "categories",
            detailDataSourceID: "category",
            detailFields: [
              title(),
              new BoundField({ dataField: "CategoryDescription", headerText: "About" }),
              new BoundField({ dataField: "DateCreated", headerText: "Since" }),
            ],
          }),
        ],
      });
    });
    await page.click("Edit", { nth: 0 });
    expect(headers(page).slice(0, -1)).toEqual(["Title", "About", "Since"]);
    await page.click("Edit", PICKER);
    await page.type("Title", "Renamed");
    await page.click("Update", PICKER);
    expect(page.rows(PICKER.within)[0]).toEqual(["Title", "Renamed"]);
    await page.click("Cancel");
    expect(page.rows()[1]).toEqual(["Edit", "Renamed"]);
  });

  test("that are added or changed on a postback show, and stay", async () => {
    const { page } = await open(() => {
      const view = grid({ autoGenerateSelectButton: true });
      const { detailFields } = view.columns.at(1);
      view.on("rowEditing", () => detailFields.add(title()));
      return view.on("selectedIndexChanged", () => (detailFields.at(0).headerText = "Heading"));
    });
    await page.click("Edit", { nth: 0 });
    await page.idle();
    expect(headers(page).slice(0, -1)).toEqual(["Title"]);
    await page.click("Select", { nth: 0 });
    expect(headers(page).slice(0, -1)).toEqual(["Heading"]);
    await page.idle();
    expect(headers(page).slice(0, -1)).toEqual(["Heading"]);
  });
});
