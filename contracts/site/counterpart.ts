// Which address on the second site of a comparison stands for one on the first.
import { spellingOf } from "./addresses.js";

/** From the two starts: "/old/Shop/Cart.aspx" and "/new/Shop/Cart.aspx" put "/new/" in the place of "/old/". */
export function counterparts(firstStart: string, secondStart: string): (address: string) => string | undefined {
  const [first, second] = [foldersOf(firstStart), foldersOf(secondStart)];
  while (first.length > 0 && first.at(-1)?.toLowerCase() === second.at(-1)?.toLowerCase()) {
    first.pop();
    second.pop();
  }
  const rootOf = (start: string, folders: readonly string[]): string =>
    [new URL(start).origin, ...folders, ""].join("/");
  const [from, to] = [rootOf(firstStart, first), rootOf(secondStart, second)];
  const isUnder = (address: string, root: string): boolean => address.toLowerCase().startsWith(root.toLowerCase());
  const [firstOrigin, secondOrigin] = [new URL(from).origin, new URL(to).origin];

  return (address) => {
    if (spellingOf(address) === spellingOf(firstStart)) return secondStart;
    if (to.length > from.length && isUnder(to, from) && isUnder(address, to)) return undefined;
    if (isUnder(address, from)) return to + address.slice(from.length);
    return firstOrigin === secondOrigin ? undefined : secondOrigin + address.slice(firstOrigin.length);
  };
}

function foldersOf(address: string): string[] {
  const segments = new URL(address).pathname.split("/").filter(Boolean);
  return segments.at(-1)?.includes(".") ? segments.slice(0, -1) : segments;
}
