// Correct controls that a careless model of rows and pages would accuse.
import {
  CompositeDataBoundContract,
  checkContract,
  checkControl,
  DataControlFieldContract,
  ListingContract,
} from "control-contracts";
import {
  BoundField,
  DataControlField,
  DropDownList,
  Eval,
  GridView,
  Label,
  LinkButton,
  Repeater,
  TemplateField,
  TextBox,
} from "control-contracts/controls";
import { describe, expect, test } from "vitest";
import { failuresIn } from "./fault.js";
import { Cards } from "./views.subjects.js";

const ownLaws = ({ lineage }) => Object.keys(lineage.at(-1).laws);
const label = (parent, text, dataBinding) => {
  const added = new Label();
  parent.controls.add(added);
  if (dataBinding) added.text = text();
};

class Filtered extends Cards {
  kept(records) {
    return records.filter(({ name }) => String(name).includes(this.state.get("filter", "")));
  }

  addHeading() {
    const box = new TextBox({ id: "filter", text: this.state.get("filter", "") });
    this.controls.add(
      box,
      this.link("apply", "Apply", () => this.change({ filter: box.text })),
    );
    super.addHeading();
  }
}

class Totals extends Cards {
  createDataControls(records, dataBinding) {
    label(
      this,
      () => `${records.length} records, dearest ${Math.max(0, ...records.map(({ price }) => price))}`,
      dataBinding,
    );
    return 0;
  }
}

class Captioned extends Cards {
  createDataControls(records, dataBinding) {
    label(this, () => `Cheapest: ${records.toSorted((a, b) => a.price - b.price)[0]?.name}`, dataBinding);
    label(
      this,
      () => `Selected: ${records.find(({ id }) => id === this.state.get("selected"))?.name ?? "nothing"}`,
      dataBinding,
    );
    return super.createDataControls(records, dataBinding);
  }
}

class Resizable extends Cards {
  pageCountOf(records) {
    return Math.ceil(records.length / this.state.get("size", 3));
  }
  pageOf(records, page) {
    return records.slice(page * this.state.get("size", 3), (page + 1) * this.state.get("size", 3));
  }
  addHeading() {
    for (const size of [2, 5, 10]) this.controls.add(this.link(`size${size}`, `${size}`, () => this.change({ size })));
  }
}

const PRODUCTS = ["Tea", "Green tea", "Ale", "Jam", "Tea"].map((name, id) => ({ id, name }));

const CONTROLS = {
  "a grid with its own filter box": () => new Filtered(),
  "a summary of totals": () => new Totals(),
  "the top three": () =>
    new (class extends Cards {
      kept(records) {
        return records.slice(0, 3);
      }
    })(),
  "the top five, on two pages": () =>
    new (class extends Cards {
      kept(records) {
        return records.slice(0, 5);
      }
    })(),
  "a grid that leaves some records out": () =>
    new (class extends Cards {
      kept(records) {
        return records.filter(({ price }) => price < 35);
      }
    })(),
  "a grid with captions that name records": () => new Captioned(),
  "a grid whose numbers choose the page size": () => new Resizable(),
  "a carousel": () =>
    new (class extends Cards {
      pageCountOf(records) {
        return Math.max(1, records.length - this.size + 1);
      }
      pageOf(records, page) {
        return records.slice(page, page + this.size);
      }
    })(),
  "a grid that selects the first row of each page": () =>
    new (class extends Cards {
      isSelected(row) {
        return this.state.get("keys").includes(this.state.get("selected")) ? super.isSelected(row) : row === 0;
      }
    })(),
  "a grid with records of its own": () =>
    new GridView({ dataSource: PRODUCTS, allowPaging: true, pageSize: 2, allowSorting: true }),
  "a grid whose edit row shows nothing of its record": () =>
    new GridView({
      autoGenerateColumns: false,
      columns: [new TemplateField({ itemTemplate: () => Eval("name"), editItemTemplate: () => new TextBox() })],
    }),
  "a Repeater with no element for an item": () => {
    const repeater = new Repeater({
      itemTemplate: () => [
        new LinkButton({ text: "Delete", commandArgument: Eval("id") }),
        new Label({ text: Eval("name") }),
      ],
    });
    return repeater.on("itemCommand", ({ commandArgument }) =>
      repeater.dataSourceControl.delete({ id: Number(commandArgument) }),
    );
  },
};

/** Edits `name` in the input that `create` makes. */
class CustomField extends DataControlField {
  constructor(readonly parts) {
    super();
  }

  initializeDataCell(cell, rowState) {
    const { name, create, write } = this.parts;
    if (rowState === "edit" || rowState === "insert") this.addInput(cell, create());
    this.onBinding(cell, (record) =>
      cell.controls.length > 0 ? write(cell.controls.at(0), record[name]) : (cell.text = "•"),
    );
  }

  extractValuesFromCell(values, cell) {
    if (cell.controls.length > 0) values[this.parts.name] = this.parts.read(cell.controls.at(0));
  }
}

const FIELDS = {
  "a rating from one to five": () =>
    new CustomField({
      name: "rating",
      create: () => new DropDownList({ items: ["1", "2", "3", "4", "5"] }),
      write: (list, value) => (list.selectedValue = String(value)),
      read: (list) => Number(list.selectedValue),
    }),
  "a percentage": () =>
    new CustomField({
      name: "rate",
      create: () => new TextBox(),
      write: (box, value) => (box.text = value == null ? "" : String(value * 100)),
      read: (box) => (box.text === "" ? null : Number(box.text) / 100),
    }),
  "a password": () =>
    new CustomField({
      name: "secret",
      create: () => new TextBox({ textMode: "password" }),
      write() {},
      read: (box) => box.text,
    }),
  "a price that is edited in its format": () =>
    new BoundField({ dataField: "price", dataFormatString: "{0:C0}", applyFormatInEditMode: true }),
  "a date": () => new BoundField({ dataField: "created", dataFormatString: "{0:d}" }),
};

const messagesIn = (report) =>
  failuresIn(report)
    .map(({ failure }) => failure.message)
    .join("\n");

describe("the laws about rows stay quiet", () => {
  test.each(Object.entries(CONTROLS))("on %s", async (_name, factory) => {
    const only = [CompositeDataBoundContract, ListingContract].flatMap(ownLaws);
    expect(messagesIn(await checkControl(factory, { only }))).toBe("");
  });

  test("and say so when they had nothing to go on", async () => {
    const { results } = await checkControl(() => new Totals(), {
      only: ["pages-hold-each-once", "command-reaches-record"],
    });
    expect(results.map(({ status }) => status)).toEqual(["not-exercised", "not-exercised"]);
  });
});

test.each(Object.entries(FIELDS))("the laws about fields stay quiet on %s", async (_name, factory) => {
  expect(
    messagesIn(await checkContract(DataControlFieldContract, factory, { only: ownLaws(DataControlFieldContract) })),
  ).toBe("");
});
