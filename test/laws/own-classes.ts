import { faults } from "../faults/subclasses.faults.js";

/** The factory of a faulty subject, by its name among the faults. */
export const faulty = (name: string) => faults.find((one) => one.name === name).faulty;

/** Checks one law, and gives how it ended and the excuses that it used. */
export async function outcomeOf(law: string, check: (options: { only: string[] }) => Promise<{ results }>) {
  const { results } = await check({ only: [law] });
  const { status, advice, excuses = [] } = results.find((result) => result.law === law);
  return { level: advice ? "advice" : status, excuses };
}
