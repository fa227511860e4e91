// The one module that a law imports from outside its own folder. It loads nothing of the TypeScript runtime.

// The two shapes of law, and what a check gives back.
export * from "../define/contract.js";
export * from "../engine/law.js";
export * from "../engine/verdict.js";
export * from "../engine/violation.js";
export * from "../engine/cases/cases.js";

// The handle on the subject, and its visits.
export * from "../engine/visit/subject.js";
export * from "../engine/visit/visit.js";
export * from "../engine/visit/frame.js";
export * from "../engine/visit/steps.js";
export * from "../engine/visit/operations.js";
export * from "../engine/visit/inconclusive.js";
export * from "../engine/visit/attempt.js";
export * from "../engine/visit/noise.js";
export * from "../engine/visit/filling.js";
export * from "../engine/visit/intents.js";

// What was generated, for picking cases.
export * from "./support/cases.js";
export * from "../engine/generate/arbitraries.js";
export * from "../engine/generate/exploration.js";
export * from "../engine/generate/effects.js";
export * from "../engine/generate/situations.js";
export * from "../engine/generate/moves.js";

// Rows: the visit that follows them, and the scenarios in which they move.
export * from "../engine/visit/row-visit.js";
export * from "../engine/visit/record-visit.js";
export * from "../engine/visit/paging.js";
export * from "../engine/generate/goals.js";
export * from "../engine/generate/scenarios.js";
export * from "../engine/generate/record-setups.js";
export * from "../engine/generate/listing-effects.js";
export * from "../engine/generate/listing-survey.js";
export * from "../page/rows/column-order.js";
export * from "../page/rows/commands.js";
export * from "../page/rows/listing-page.js";
export * from "../page/rows/order.js";
export * from "../page/rows/record-index.js";
export * from "../page/rows/record-page.js";
export * from "../page/rows/row-names.js";
export * from "../page/rows/row-page.js";
export type { Row } from "../page/rows/model.js";

// What a host tells of a control.
export * from "../hosts/control-host.js";
export * from "../hosts/description.js";
export * from "../hosts/dialect.js";
export * from "../hosts/host.js";
export * from "../hosts/observation.js";
export * from "../hosts/operations.js";
export * from "../hosts/setup.js";

// Reading a page.
export * from "../page/actions/intent.js";
export * from "../page/actions/ways-to-post.js";
export * from "../page/changes/changes.js";
export * from "../page/changes/noise.js";
export * from "../page/changes/tally.js";
export * from "../page/dom/dom.js";
export * from "../page/dom/model.js";
export * from "../page/dom/read-actions.js";
export * from "../page/dom/read-document.js";
export * from "../page/dom/screen.js";
export * from "../page/dom/view.js";
export * from "../page/forms/editors.js";
export * from "../page/forms/text-probes.js";
export * from "../page/identity/families.js";
export * from "../page/rows/order.js";
export * from "../page/rows/rows.js";
export { callsTo, parseScript } from "../page/script/parse.js";
export * from "../page/show.js";
export * from "../page/words.js";
export { countOf } from "../report/outcome.js";
export type { AnyNode, Element } from "domhandler";
