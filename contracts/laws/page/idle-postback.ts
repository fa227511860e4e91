import { changed, type Difference, endingOfEachPick, onPage, property } from "../kit.js";
import {
  firstRequestOnly,
  notBuiltAgain,
  panelNotRefreshed,
  renderedOneBehind,
  runsOnEveryRequest,
  setBack,
} from "./causes/idle.js";
import { answerToOnlyButton, passingNotice, shownAfterAnyPostback } from "./excuses/notices.js";
import { everyPostbackRedirects } from "./excuses/redirects.js";

export const idlePostback = property({
  says: "a postback that does nothing leaves the page as it was",
  about: "a page to post back",
  overlaps: ["partial-equals-full"],
  cases: onPage,
  search: { weight: 2, situations: endingOfEachPick, browser: "where script leads" },

  async check(subject, given): Promise<Difference | undefined> {
    const visit = await subject.playOnPage(given);
    const before = (await visit.sendInput()).last;
    const after = await visit.postBack();
    return changed({ visit, expected: before, changes: subject.changes(before.view, after.view) });
  },
  excuses: [answerToOnlyButton, shownAfterAnyPostback, passingNotice, everyPostbackRedirects],
  causes: [runsOnEveryRequest, firstRequestOnly, panelNotRefreshed, renderedOneBehind, notBuiltAgain, setBack],
});
