// What a check of a page did and did not get to, for its report.
import type { BrowserPass } from "../engine/judge/browser.js";
import type { Checker } from "../engine/judge/checker.js";
import type { Hindrance, Offer } from "../engine/visit/coverage.js";
import type { Run } from "../engine/visit/run.js";
import { describeStep } from "../engine/visit/steps.js";
import { samePage } from "../page/wire/address.js";
import type { ActionNotTaken, Evidence, Report } from "./report.js";

const MAX_NAMED = 3;

const WHERE_SHOWN = "Check an address at which the server shows that part of the page.";
const REMEDIES: Readonly<Partial<Record<Hindrance, string>>> = {
  script: "Run the page's script, with --browser.",
  stopped: "Give values that the page's script accepts, with the option values.",
  hidden: `${WHERE_SHOWN} Or let script show it, with --browser.`,
  validators: "Check an address at which the form comes filled in, such as that of an existing record.",
  "not reached": "Allow more time, with --time.",
};

export const postbacksOf = ({ subject, browser }: Checker): number =>
  subject.budget.postbacks + (browser?.subject.budget.postbacks ?? 0);

export function coverageOf({ subject, browser, hasGenerated }: Checker): Evidence & Pick<Report, "unreached"> {
  const { intents, coverage, values, host } = subject;
  const warnings = [...(hasGenerated ? values.warnings() : []), ...(browser ? warningsOf(browser) : [])];
  const redacted = ({ title, reason }: Pick<Offer, "title" | "reason">): ActionNotTaken => ({
    action: host.redact(title),
    reason: host.redact(reason),
  });
  const [givenUp, notTaken] = [intents.givenUp.map(redacted), coverage.notTaken.map(redacted)];
  const leftAlone = [...givenUp, ...notTaken];
  return {
    unreached: [
      ...givenUp.map(asLine),
      ...coverage.stepsNotTaken.map((kind) => `${kind} steps: none came up`),
      ...notTaken.map(asLine),
    ],
    ...(leftAlone.length > 0 && { leftAlone }),
    ...evidenceOf(subject, warnings),
  };
}

const asLine = ({ action, reason }: ActionNotTaken): string => `${action}: ${reason}`;

function warningsOf({ subject, dismissed }: BrowserPass): string[] {
  const notReported = [...dismissed].map(([law, [first]]) => {
    const steps = first?.[1].steps.map((step) => describeStep(step)).join("; ") || "open the page";
    return `${law} was broken without script, but not in the browser, and so is not reported (${steps}).`;
  });
  const late = subject.budget.isOutOfTime ? ["The browser's time ran out. Allow more, with --time."] : [];
  return [...(subject.browser?.warnings ?? []), ...notReported, ...late];
}

/** `further` are the warnings of others: about options that were of no use, or from the browser. */
function evidenceOf({ coverage, host, options }: Run, further: readonly string[]): Evidence {
  const { offered, notTaken, validation, landing, fileInputs } = coverage;
  const more = further.map((warning) => host.redact(warning));
  if (host.has.builtPage || landing === undefined) return more.length > 0 ? { warnings: more } : {};
  const taken = offered - notTaken.length;
  const refused = validation.neverPassed.map(({ title, message }) => ({
    action: host.redact(title),
    message: host.redact(message),
  }));
  const heldBack = notTaken.filter(isHeldBack);
  const warnings = [
    ...(taken === 0 && heldBack.length > 0
      ? [`No action was taken, because the settings hold back ${host.redact(listOf(heldBack))}.`]
      : []),
    ...(offered > 0 && taken === 0 && notTaken.every(({ hindrance }) => hindrance === "spared")
      ? [
          `No action was taken, because the page offers none but sign-out.${options.browser ? "" : " What its script adds is not seen."}`,
        ]
      : []),
    ...(taken > 0 && fileInputs.size > 0 && !options.browser
      ? [`No upload was tried: ${host.redact([...fileInputs].slice(0, MAX_NAMED).join(", "))} stayed empty.`]
      : []),
    ...refused.map(({ action, message }) => `No submit by ${action} got past validation (${message}).`),
    ...more,
  ];
  return {
    actions: {
      offered,
      taken,
      notTaken: notTaken.map(({ title, reason }) => ({ action: host.redact(title), reason })),
    },
    ...(validation.anyPassed !== undefined && { validation: { passed: validation.anyPassed, refused } }),
    ...(!samePage(landing, host.url) && { redirectedTo: host.redact(landing) }),
    ...(warnings.length > 0 && { warnings }),
  };
}

/** Why a pass would say nothing: the page offers actions, and the kit was unable to take any. */
export function whyUnchecked({ coverage, host, options }: Run): string | undefined {
  const { offered, notTaken } = coverage;
  if (host.has.builtPage || notTaken.length < offered) return undefined;
  const unable = notTaken.filter(({ hindrance }) => REMEDIES[hindrance] !== undefined);
  if (unable.length === 0 || notTaken.some((offer) => isHeldBack(offer) && offer.isWithinReach)) return undefined;
  const remedies = new Set(
    unable.map(({ hindrance }) => (options.browser && hindrance === "hidden" ? WHERE_SHOWN : REMEDIES[hindrance])),
  );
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
