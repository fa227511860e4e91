import { filledByScript, onPage } from "../../engine/cases/cases.js";
import { Frame } from "../../engine/visit/frame.js";
import { assume } from "../../engine/visit/inconclusive.js";
import type { Field } from "../../page/dom/model.js";
import { sameFieldValue, valueOf } from "../../page/dom/screen.js";
import { describeField } from "../../page/dom/view.js";
import { isMadeByScript, isPlainHtml } from "../../page/forms/plain-inputs.js";
import { law } from "../support/old-shape.js";

export const scriptValueKept = law({
  says: "a value that script put in a field is still there after a postback",
  needs: "a step after which script fills in a field",
  inBrowser: "only",
  weight: 3,
  cases: (sequences) => onPage(sequences).filter(({ fillsByScript }) => fillsByScript),

  async check(visit) {
    const { previous: before, last: filled } = visit;
    const fields = filledByScript(before, filled).filter((field) => !isMadeByScript(field, filled.screen));
    assume(fields.length > 0);
    const after = await visit.postBack();
    for (const field of fields) {
      const [put, was, now] = [valueOf(filled.screen, field), shownIn(before, field), shownIn(after, field)];
      if (!now || !was || sameFieldValue(put, now.initial)) continue;
      // The server may tidy or work out the value itself. It is lost when it is gone or has reverted.
      if (now.initial !== "" && !sameFieldValue(now.initial, was.initial)) continue;
      const isPlain = isPlainHtml(field, filled.screen.document);
      return {
        detail: [`- ${describeField(field, put)}`, `+ ${describeField(now, now.initial)}`],
        at: [now.node],
        cause: causeOf(field, isPlain),
        isAdvice: isPlain || (!field.readOnly && !field.disabled && typeof put !== "string"),
      };
    }
    return undefined;
  },
});

function shownIn({ screen }: Frame, { name, role }: Field): Field | undefined {
  return screen.document.fields.find((field) => field.name === name && field.role === role);
}

function causeOf({ readOnly, disabled }: Field, isPlain: boolean): string {
  if (isPlain)
    return 'the input is plain HTML, so nothing puts its value back. If it should be kept, give it runat="server".';
  if (readOnly) return 'a TextBox with ReadOnly="true" ignores what is posted. Set Attributes["readonly"] instead.';
  if (disabled) return "a browser does not post a disabled input. Make it read-only with an attribute instead.";
  return "the input is set again on every request, after the posted value was loaded.";
}
