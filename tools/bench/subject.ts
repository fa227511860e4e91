import { GridView, ObjectDataSource, Page } from "control-contracts/controls";

/** The benchmark's subject: a sortable grid of three columns. `site/Grid.aspx` is the same page for Mono. */
export function gridFactory(rows: number): () => GridView {
  const names = ["Tea", "Ale", "Syrup", "Gumbo", "Pears", "Crab", "Cheese", "Olives", "Bread", "Figs"];
  const records = Array.from({ length: rows }, (_, index) => ({
    ProductID: index + 1,
    ProductName: `${names[index % names.length]}${index < names.length ? "" : ` ${index}`}`,
    Distributor: `Depot ${(index % 3) + 1}`,
  }));
  return () => new GridView({ id: "grid", allowSorting: true, dataSource: new ObjectDataSource({ selectMethod: () => records }) });
}

export function pageFactory(rows: number): () => Page {
  const grid = gridFactory(rows);
  return () => new Page({ title: "Grid", controls: [grid()] });
}

export const SORT_LINKS: readonly string[] = ["ProductID", "ProductName", "Distributor"];
export const ROWS = 10;
