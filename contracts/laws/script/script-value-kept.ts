import {
  assume,
  type Field,
  filledByScript,
  Frame,
  isMadeByScript,
  onPage,
  property,
  sameFieldValue,
  valueOf,
} from "../kit.js";
import { describeInputs } from "../support/pages.js";
import { disabledInput, readOnlyBox, setOnEveryRequest } from "./causes.js";
import { choiceMadeByScript, type LostValue, plainHtmlField } from "./excuses.js";

export const scriptValueKept = property({
  says: "a value that script put in a field is still there after a postback",
  about: "a step after which script fills in a field",
  cases: (sequences) => onPage(sequences).filter(({ fillsByScript }) => fillsByScript),
  search: { weight: 3, browser: "only" },

  async check(subject, given): Promise<LostValue | undefined> {
    const visit = await subject.playOnPage(given);
    const { previous: before, last: filled } = visit;
    const fields = filledByScript(before, filled).filter((field) => !isMadeByScript(field, filled.screen));
    assume(fields.length > 0);
    const after = await visit.postBack();
    for (const field of fields) {
      const [entered, was, again] = [valueOf(filled.screen, field), shownIn(before, field), shownIn(after, field)];
      if (!again || !was || sameFieldValue(entered, again.initial)) continue;
      // The server may tidy or work out the value itself. It is lost when it is gone or has reverted.
      if (again.initial === "" || sameFieldValue(again.initial, was.initial))
        return { visit, field, ...describeInputs([{ field, entered, again }]) };
    }
    return undefined;
  },
  excuses: [plainHtmlField, choiceMadeByScript],
  causes: [readOnlyBox, disabledInput, setOnEveryRequest],
});

function shownIn({ screen }: Frame, { name, role }: Field): Field | undefined {
  return screen.document.fields.find((field) => field.name === name && field.role === role);
}
