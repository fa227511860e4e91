import type { Binding } from "./binding.js";
import { flatBinding } from "./flat.js";

export const hierarchicalBinding: Binding = { ...flatBinding, appliesTo: () => false };
