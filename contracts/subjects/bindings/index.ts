import type { Control } from "../../../controls/core/control.js";
import type { Binding } from "./binding.js";
import { flatBinding } from "./flat.js";
import { hierarchicalBinding } from "./hierarchical.js";

/** The most specific first. */
const BINDINGS: readonly Binding[] = [hierarchicalBinding, flatBinding];

export function bindingFor(control: Control): Binding | undefined {
  return BINDINGS.find((binding) => binding.appliesTo(control));
}
