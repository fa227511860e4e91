// Short programs that a page runs on a list, each with the selection that must come of it.
import { type ListControl, ListItem } from "../../../controls/index.js";

export interface Statement {
  readonly says: string;
  /** `kept` holds the items that earlier statements of the request took out. */
  does(list: ListControl, kept: ListItem[]): unknown;
}

export const POSTBACK: Statement = { says: "the page posts back", does: () => undefined };

export interface Program {
  readonly code: readonly Statement[];
  /** The items' values at the end, a letter each, with a capital for one that is selected. */
  readonly ends: string;
  /** The same where several can be selected, if it differs. */
  readonly endsIfMultiple?: string;
}

const itemAt = ({ items }: ListControl, index: number): ListItem => items.at(index) ?? new ListItem();

const add = (values: string): Statement => ({
  says: `adds the items ${[...values].join(", ")}`,
  does: ({ items }) => [...values].map((value) => items.add(value)),
});
const addSelected = (value: string): Statement => ({
  says: `adds ${value}, which is selected already`,
  does: ({ items }) => items.add({ value, selected: true }),
});
const mark = (index: number, selected = true): Statement => ({
  says: `sets selected to ${selected} on item ${index}`,
  does: (list) => (itemAt(list, index).selected = selected),
});
const selectValue = (value: string): Statement => ({
  says: `sets selectedValue to ${value}`,
  does: (list) => (list.selectedValue = value),
});
const selectIndex = (index: number): Statement => ({
  says: `sets selectedIndex to ${index}`,
  does: (list) => (list.selectedIndex = index),
});
const remove = (index: number): Statement => ({
  says: `removes item ${index}`,
  does: (list, kept) => kept.push(itemAt(list, index)) && list.items.removeAt(index),
});
const bind = (values: string): Statement => ({
  says: `binds ${[...values].join(", ")}`,
  does(list) {
    list.dataSource = [...values];
    list.dataBind();
    list.dataSource = undefined;
  },
});
const rename = (index: number, value: string): Statement => ({
  says: `sets the value of item ${index} to ${value}`,
  does: (list) => (itemAt(list, index).value = value),
});
const CLEAR_ITEMS: Statement = {
  says: "clears the items",
  does: ({ items }, kept) => kept.push(...items) && items.clear(),
};
const MARK_REMOVED: Statement = {
  says: "selects an item that was taken out",
  does: (_, [item = new ListItem()]) => (item.selected = true),
};
const CLEAR_SELECTION: Statement = { says: "calls clearSelection", does: (list) => list.clearSelection() };
const APPENDING: Statement = { says: "sets appendDataBoundItems", does: (list) => (list.appendDataBoundItems = true) };
const PROMPT: Statement = { says: "inserts p before the first item", does: ({ items }) => items.insert(0, "p") };
const READ: Statement = { says: "reads selectedIndex", does: (list) => list.selectedIndex };
const BIND_NOTHING: Statement = { says: "calls dataBind with no data source", does: (list) => list.dataBind() };

/** None ends with the first item selected, since a drop-down selects that for want of another. */
export const PROGRAMS: Readonly<Record<string, Program>> = {
  "a value before its item": { code: [selectValue("b"), add("abc")], ends: "aBc" },
  "an index before its item": { code: [selectIndex(2), add("abc")], ends: "abC" },
  "a value a postback before its item": { code: [selectValue("b"), POSTBACK, add("abc")], ends: "aBc" },
  "a value before binding": { code: [selectValue("b"), bind("abc"), POSTBACK], ends: "aBc" },
  "an index before the first binding": { code: [add("cb"), selectIndex(1), bind("acb")], ends: "aCb" },
  "an index that has come before a binding": { code: [bind("a"), selectIndex(1), add("b"), bind("acb")], ends: "acB" },
  "a prompt after binding": { code: [APPENDING, selectIndex(1), bind("abc"), PROMPT], ends: "paBc" },
  "a mark after an index": { code: [add("abc"), selectIndex(0), mark(0, false), mark(2), bind("bca")], ends: "bCa" },
  "a value after one that waits": {
    code: [add("ab"), selectValue("c"), selectValue("b"), add("c"), POSTBACK],
    ends: "aBc",
  },
  "a mark after a value that waits": { code: [add("ab"), selectValue("c"), mark(1), add("c")], ends: "aBc" },
  "an unmarking while a value waits": { code: [add("ab"), selectValue("c"), mark(1, false), add("c")], ends: "abC" },
  "a mark after a value that has come": {
    code: [selectValue("b"), add("abc"), mark(2)],
    ends: "abC",
    endsIfMultiple: "aBC",
  },
  "a value that has come and gone": { code: [selectValue("b"), add("ab"), READ, remove(1), add("b")], ends: "ab" },
  "two marks": { code: [add("abc"), mark(1), mark(2)], ends: "abC", endsIfMultiple: "aBC" },
  "two marks and a postback": { code: [add("abc"), mark(1), mark(2), POSTBACK], ends: "abC", endsIfMultiple: "aBC" },
  "two items that come selected": {
    code: [add("a"), addSelected("b"), addSelected("c")],
    ends: "abC",
    endsIfMultiple: "aBC",
  },
  "a mark taken back": { code: [add("abc"), mark(1), mark(2), mark(2, false)], ends: "abc", endsIfMultiple: "aBc" },
  "a value after a mark": { code: [add("abc"), mark(1), selectValue("c")], ends: "abC" },
  "a cleared selection": { code: [add("abc"), mark(1), CLEAR_SELECTION], ends: "abc" },
  "a removed item": { code: [add("abc"), mark(2), remove(1), MARK_REMOVED], ends: "aC" },
  "cleared items": { code: [add("c"), CLEAR_ITEMS, add("ab"), mark(1), MARK_REMOVED], ends: "aB" },
  "a changed value": { code: [add("ab"), rename(1, "c"), selectValue("c"), POSTBACK], ends: "aC" },
  "equal values": { code: [add("abb"), selectIndex(2), POSTBACK], ends: "abB" },
  "the first of equal values": { code: [add("abb"), selectValue("b")], ends: "aBb" },
  "a binding that moves the selected item": { code: [bind("abc"), mark(1), POSTBACK, bind("acb")], ends: "acB" },
  "a binding with no data": { code: [add("abc"), mark(1), BIND_NOTHING], ends: "aBc" },
};
