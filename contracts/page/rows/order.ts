type Compare = (left: unknown, right: unknown) => number;

const plainly: Compare = (left, right) =>
  (left as number) < (right as number) ? -1 : Number((left as number) > (right as number));
/** Any of these is a fair order for text. */
const TEXT_ORDERS: readonly Compare[] = [
  plainly,
  (left, right) => plainly(String(left).toLowerCase(), String(right).toLowerCase()),
  ...[false, true].map((numeric) => new Intl.Collator("en", { numeric }).compare as Compare),
];

/** `sign` is -1 for descending. Nulls may stand anywhere. */
export function isOrdered(values: readonly unknown[], sign: number): boolean {
  const present = values.filter((value) => value != null);
  const orders = present.every((value) => typeof value === "string") ? TEXT_ORDERS : [plainly];
  return orders.some((compare) =>
    present.every((value, at) => at === 0 || sign * compare(present[at - 1], value) <= 0),
  );
}
