import { Crash, oneStepFurther, orCrash, property } from "../kit.js";
import { countsOnSession, pageSendsItsOwnMarkup, writesToResponse } from "./causes/crashes.js";
import { likelyCrashes } from "./crash-cases.js";
import { crashWithLostData, describeCrash } from "./crashes.js";
import {
  onlyIdlePostbackCrashes,
  scriptErrorNoVisitorMeets,
  scriptWasDenied,
  stateOfAnotherSession,
  stoppedByOwnScript,
} from "./excuses/crashes.js";

export const noCrash = property({
  says: "no action that the page offers ends in an error",
  about: "a page",
  overlaps: ["partial-equals-full", "unique-names"],
  crashes: "all",
  cases: likelyCrashes,
  search: { situations: oneStepFurther, browser: "always" },

  async check(subject, { setup, steps }) {
    const ending = await orCrash(subject.play(setup, steps));
    return ending instanceof Crash ? describeCrash(subject, ending) : undefined;
  },
  excuses: [
    scriptErrorNoVisitorMeets,
    scriptWasDenied,
    onlyIdlePostbackCrashes,
    stoppedByOwnScript,
    stateOfAnotherSession,
  ],
  causes: [pageSendsItsOwnMarkup, writesToResponse, countsOnSession],
  review: crashWithLostData,
});
