// What a check of a page did and did not get to, for its report.
import { samePage } from "../client/address.js";
import type { Evidence } from "../report/report.js";
import type { Hindrance, Offer } from "./coverage.js";
import type { Run } from "./run.js";

const MAX_NAMED = 3;

const REMEDIES: Readonly<Partial<Record<Hindrance, string>>> = {
  script: "The kit runs no script: check an address at which the page posts back by itself.",
  hidden: "Check an address at which the server shows that part of the page.",
  validators: "Check an address at which the form comes filled in, such as that of an existing record.",
  "not reached": "Allow more time, with --time.",
};

/** `ofOptions` are warnings about options that turned out to be of no use. */
export function evidenceOf({ coverage, host }: Run, ofOptions: readonly string[] = []): Evidence {
  const { offered, notTaken, gates, landing, fileInputs } = coverage;
  if (host.isControl || landing === undefined) return ofOptions.length > 0 ? { warnings: ofOptions } : {};
  const taken = offered - notTaken.length;
  const refused = gates.neverPassed.map(({ title, message }) => ({
    action: host.redact(title),
    message: host.redact(message),
  }));
  const heldBack = notTaken.filter(isHeldBack);
  const warnings = [
    ...(taken === 0 && heldBack.length > 0
      ? [`No action was taken, because the settings hold back ${host.redact(listOf(heldBack))}.`]
      : []),
    ...(offered > 0 && taken === 0 && notTaken.every(({ hindrance }) => hindrance === "spared")
      ? ["No action was taken, because the page offers none but sign-out. What its script adds is not seen."]
      : []),
    ...(taken > 0 && fileInputs.size > 0
      ? [`No upload was tried: ${host.redact([...fileInputs].slice(0, MAX_NAMED).join(", "))} stayed empty.`]
      : []),
    ...refused.map(({ action, message }) => `No submit by ${action} got past validation (${message}).`),
    ...ofOptions,
  ];
  return {
    actions: {
      offered,
      taken,
      notTaken: notTaken.map(({ title, reason }) => ({ action: host.redact(title), reason })),
    },
    ...(gates.anyPassed !== undefined && { validation: { passed: gates.anyPassed, refused } }),
    ...(!samePage(landing, host.url) && { redirectedTo: host.redact(landing) }),
    ...(warnings.length > 0 && { warnings }),
  };
}

/** Why a pass would say nothing: the page offers actions, and the kit was unable to take any. */
export function whyUnchecked({ coverage, host }: Run): string | undefined {
  const { offered, notTaken } = coverage;
  if (host.isControl || notTaken.length < offered) return undefined;
  const unable = notTaken.filter(({ hindrance }) => REMEDIES[hindrance] !== undefined);
  if (unable.length === 0 || notTaken.some((offer) => isHeldBack(offer) && offer.isWithinReach)) return undefined;
  const remedies = new Set(unable.map(({ hindrance }) => REMEDIES[hindrance]));
  return host.redact(
    `The page offers actions, and none could be taken: ${listOf(unable)}. ${[...remedies].join(" ")} ` +
      "To check the page without them, name them in --avoid.",
  );
}

function isHeldBack({ hindrance }: Offer): boolean {
  return hindrance === "held back" || hindrance === "ignored";
}

function listOf(offers: readonly Offer[]): string {
  const named = offers.slice(0, MAX_NAMED).map(({ title, reason }) => `${title} (${reason})`);
  return named.join(", ") + (offers.length > MAX_NAMED ? ` and ${offers.length - MAX_NAMED} more` : "");
}
