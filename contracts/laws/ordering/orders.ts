// The lifecycle orders in which the sequences are played.
import {
  arbitraries,
  type Case,
  type ControlSubject,
  type Deviation,
  DEVIATIONS,
  interleave,
  isKeptInFieldByConvention,
  longest,
  onPage,
  type Sequence,
  type Setup,
  Subject,
  supply,
} from "../kit.js";

type Assignment = NonNullable<Setup["properties"]>;

/** In each of these, a property is set late: after the children are built, alone, and with the children built first. */
const LATE_ORDERS: readonly (readonly Deviation[])[] = [
  ["properties-in-load", "children-in-init", "bound-in-init"],
  ["properties-in-init"],
  ["children-before-joining"],
];

export const inGroup =
  (group: keyof typeof DEVIATIONS) =>
  (deviation: Deviation): boolean =>
    deviation in DEVIATIONS[group];

const orderings = ({ seed }: Subject): { random: Iterator<Deviation[], never>; rounds: number } => ({
  random: supply(arbitraries.ordering(), seed),
  rounds: 0,
});

/** Each deviation alone, each property set late, and random mixtures. Later rounds of a deep run have only mixtures. */
export async function inOtherOrders(sequences: readonly Sequence[], subject: ControlSubject): Promise<Case[]> {
  const usable = onPage(sequences);
  const explored = interleave([
    [longest(usable), 2],
    [usable.filter(({ steps }) => steps.length > 0).slice(0, 6), 1],
  ]);
  if (explored.length === 0) return [];
  const { deviations } = subject.host.description;
  const assignments = await propertyAssignments(subject);
  const random = inRandomOrders(explored, subject, assignments);
  if (subject.once(orderings).rounds++ > 0) return random;

  const single = deviations.filter((one) => !inGroup("properties")(one));
  const alone = explored.flatMap(({ setup, steps }) =>
    single.map((one): Case => ({ setup: { ...setup, order: [one] }, steps })),
  );
  const late = LATE_ORDERS.flatMap((order, at) =>
    assignments.map((properties): Case => ({
      setup: { ...usable[0]?.setup, properties, order: order.filter((one) => deviations.includes(one)) },
      steps: at === 0 ? [] : (usable[1]?.steps ?? []),
    })),
  );
  return interleave([
    [alone, 4],
    [late, 2],
    [random, 1],
  ]);
}

/** A property that does not survive a postback would differ for that reason, which has been reported already. */
async function propertyAssignments(subject: ControlSubject): Promise<Assignment[]> {
  if (subject.standingOf("properties-survive") === "broken") return [];
  return (await subject.host.properties())
    .filter(({ name, isOwn, values }) => (isOwn || name === "enabled") && values.length > 0)
    .filter((one) => !isKeptInFieldByConvention(subject, one))
    .map(({ name, values }) => ({ [name]: values[0] }));
}

function inRandomOrders(
  sequences: readonly Sequence[],
  subject: ControlSubject,
  assignments: readonly Assignment[],
): Case[] {
  const isPossible = (one: Deviation): boolean =>
    subject.host.description.deviations.includes(one) && (assignments.length > 0 || !inGroup("properties")(one));
  return [...sequences, ...sequences].flatMap(({ setup, steps }, at): Case[] => {
    const order = subject.once(orderings).random.next().value.filter(isPossible);
    const assignment = assignments[(subject.budget.requests + at) % assignments.length];
    const properties = setup.properties ?? (order.some(inGroup("properties")) ? assignment : undefined);
    return order.length === 0 ? [] : [{ setup: { ...setup, properties, order }, steps }];
  });
}
