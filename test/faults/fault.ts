import { isDeepStrictEqual } from "node:util";
import { checkContract, checkControl } from "control-contracts";

/**
 * A faulty control and its correct twin. The kit is given each factory and nothing else.
 * `breaks` is what the tests then expect: laws that the faulty one fails, among any others.
 */
export function fault(name: string, breaks: string[], faulty, correct, declared = {}) {
  return {
    name,
    breaks,
    faulty,
    correct,
    declared,
    check: (factory, options) => checkControl(factory, { ...declared, ...options }),
  };
}

/** The same for a subject that is not a control, such as a field or a store. */
export function faultUnder(contract, name: string, breaks: string[], faulty, correct, declared = {}) {
  return {
    name,
    breaks,
    faulty,
    correct,
    declared,
    check: (factory, options) => checkContract(contract, factory, { ...declared, ...options }),
  };
}

export function failuresIn(report) {
  return report.results.filter(({ status }) => status === "failed");
}

export function lawsFailedIn(report) {
  return failuresIn(report)
    .map(({ law }) => law)
    .sort();
}

/** Each correct twin once, with all the laws that its faults break. It has the name of the first of them. */
export function twinsOf(faults) {
  const twins = [];
  for (const { name, breaks, correct, declared, check } of faults) {
    const same = twins.find((twin) => twin.correct === correct && isDeepStrictEqual(twin.declared, declared));
    if (same) same.laws = [...new Set([...same.laws, ...breaks])];
    else twins.push({ name, laws: breaks, correct, declared, check });
  }
  return twins;
}
