import { checkControl } from "control-contracts";
import { FAULTS } from "../faults/all.js";

/** What one law makes of a control: its verdict, the cause that it gives, and the excuses that it used. */
export async function judged(law: string, factory, options = {}) {
  const { results } = await checkControl(factory, { ...options, only: [law] });
  const [{ status, failure, advice, excuses = [] }] = results;
  return { verdict: advice ? "advice" : status, cause: (failure ?? advice)?.cause ?? "", excuses };
}

/** The factory of a faulty control in test/faults. */
export const faulty = (name: string) => FAULTS.find((fault) => fault.name === name).faulty;
