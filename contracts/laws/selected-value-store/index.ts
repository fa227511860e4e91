import { isDeepStrictEqual } from "node:util";
import { Control, Page, type SelectedValueStore } from "../../../controls/index.js";
import type { Client } from "../../page/client.js";
import { type Contract, defineContract, type LawContext, openPage, show, withRows } from "../local.js";
import { SHARED_BY_TABS } from "../page/isolation.js";

/** What one request has: two owners with the same id in different naming containers, and a new store. */
interface Request {
  get(owner?: Control): unknown;
  set(value: unknown, owner?: Control): void;
  readonly other: Control;
  /** Has the first owner's parent build it anew, as a row does when it is bound. */
  rebuild(): void;
}

type Post = <T>(tab: Client, work: (request: Request) => T) => Promise<T>;

class Container extends Control {
  override get isNamingContainer(): boolean {
    return true;
  }
}

/** A page on which a law does something with the store in each postback. */
async function openStorePage(context: LawContext<SelectedValueStore>): Promise<{ tab: Client; post: Post }> {
  let next: { store: SelectedValueStore; work(request: Request): void } | undefined;
  const tab = await openPage(() => {
    const [first, second] = ["first", "second"].map(
      (id) => new Container({ id, controls: [new Control({ id: "owner" })] }),
    ) as [Container, Container];
    const ownerIn = (container: Container): Control => container.controls.at(0) as Control;
    return new Page({ controls: [first, second] }).on("loadComplete", () => {
      if (!next) return;
      const { store, work } = next;
      work({
        get: (owner = ownerIn(first)) => store.get(owner),
        set: (value, owner = ownerIn(first)) => store.set(owner, value),
        other: ownerIn(second),
        rebuild() {
          first.controls.clear();
          first.controls.add(new Control({ id: "owner" }));
        },
      });
    });
  });
  const post = async <T>(on: Client, work: (request: Request) => T): Promise<T> => {
    const results: T[] = [];
    next = { store: await context.create(), work: (request) => void results.push(work(request)) };
    await on.idle().finally(() => (next = undefined));
    return results[0] as T;
  };
  return { tab, post };
}

function expectValue(where: string, found: unknown, expected: unknown): void {
  if (!isDeepStrictEqual(found, expected)) throw new Error(`${where}:\n- ${show(expected)}\n+ ${show(found)}`);
}

/** Stores 1 in a tab, and reads in another client. Then stores 2 there, and reads in the tab. Gives both readings. */
async function acrossClients(
  context: LawContext<SelectedValueStore>,
  arrive: "newTab" | "newVisitor",
): Promise<[there: unknown, here: unknown]> {
  const { tab, post } = await openStorePage(context);
  const other = await tab[arrive]();
  await post(tab, ({ set }) => set(1));
  const there = await post(other, ({ get }) => get());
  await post(other, ({ set }) => set(2));
  return [there, await post(tab, ({ get }) => get())];
}

async function afterRebuild(context: LawContext<SelectedValueStore>): Promise<unknown> {
  const { tab, post } = await openStorePage(context);
  await post(tab, ({ set }) => set(1));
  return post(tab, ({ rebuild, get }) => (rebuild(), get()));
}

const KEYS: readonly unknown[] = [
  7,
  0,
  "007",
  "",
  "O'Neil|é",
  null,
  2n ** 60n,
  new Date(2020, 1, 3),
  { order: 1, line: "a" },
];

/** Every store passes the first four laws. The capability "shared-by-tabs" chooses between the last two pairs. */
export const SelectedValueStoreContract: Contract<SelectedValueStore> = defineContract<SelectedValueStore>({
  name: "SelectedValueStore",
  laws: {
    "store-starts-empty": {
      says: "a store gives undefined until something is stored",
      async check(_, context) {
        const { tab, post } = await openStorePage(context);
        expectValue("Before anything is stored", await post(tab, ({ get }) => get()), undefined);
      },
    },
    "store-keeps-value": withRows(KEYS, {
      says: "the value stored last comes back with its type, at once and after postbacks",
      async check(_, context) {
        const { tab, post } = await openStorePage(context);
        await post(tab, ({ set }) => set(1));
        expectValue(
          "In the same request",
          await post(tab, ({ set, get }) => (set(structuredClone(context.row)), get())),
          context.row,
        );
        for (const count of ["one postback", "two postbacks"])
          expectValue(`After ${count}`, await post(tab, ({ get }) => get()), context.row);
      },
    }),
    "store-per-instance": {
      says: "each control has its own value, even where two have the same id",
      async check(_, context) {
        const { tab, post } = await openStorePage(context);
        await post(tab, ({ set, other }) => [set(1), set(2, other)]);
        expectValue("Two controls stored 1 and 2", await post(tab, ({ get, other }) => [get(), get(other)]), [1, 2]);
      },
    },
    "store-per-visitor": {
      says: "each visitor has their own value",
      check: async (_, context) =>
        expectValue("What a second visitor finds, and then the first", await acrossClients(context, "newVisitor"), [
          undefined,
          1,
        ]),
    },
    "store-per-tab": {
      says: "each tab has its own value",
      unless: SHARED_BY_TABS,
      check: async (_, context) =>
        expectValue("What a second tab finds, and then the first", await acrossClients(context, "newTab"), [
          undefined,
          1,
        ]),
    },
    "store-lost-on-rebuild": {
      says: "a control that its parent builds anew starts with no value",
      unless: SHARED_BY_TABS,
      check: async (_, context) => expectValue("In the new control", await afterRebuild(context), undefined),
    },
    "store-shared-by-tabs": {
      says: "a visitor's tabs share the value",
      requires: SHARED_BY_TABS,
      check: async (_, context) =>
        expectValue("What a second tab finds, and then the first", await acrossClients(context, "newTab"), [1, 2]),
    },
    "store-survives-rebuild": {
      says: "the value outlives a control that its parent builds anew",
      requires: SHARED_BY_TABS,
      check: async (_, context) => expectValue("In the new control", await afterRebuild(context), 1),
    },
  },
});
