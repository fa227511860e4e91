import type { FieldValues } from "../../../controls/data/records.js";
import { SUBJECT_REGION } from "../../hosts/control-host.js";
import type { Write } from "../../hosts/data/store.js";
import type { Observation } from "../../hosts/observation.js";
import type { Result } from "../../hosts/operations.js";
import type { Intent } from "../../page/actions/intent.js";
import type { Action, Field } from "../../page/dom/model.js";
import { contentRange, type Screen } from "../../page/dom/screen.js";
import { type View, viewOf } from "../../page/dom/view.js";
import type { Sent } from "../../page/tab.js";
import { assume } from "./inconclusive.js";
import type { Step } from "./steps.js";

/** The page after one step, and what the step did. */
export class Frame {
  /** Nothing, for the opening. */
  declare readonly step: Step | undefined;
  declare readonly item: Action | Field | undefined;
  /** For a click, or an input that posts by itself. It is "stores" whenever a write was seen to reach the data. */
  declare readonly intent: Intent | undefined;
  declare readonly sent: Sent;
  declare readonly screen: Screen;
  declare readonly view: View;
  /** What happened inside the request, if the step made one and the host can tell. */
  declare readonly seen: Observation | undefined;
  /** Where the kit supplies the data: the records after the step, and the writes that it made. */
  declare readonly records: readonly FieldValues[];
  declare readonly writes: readonly Write[];

  constructor(parts: Omit<Frame, "result" | "value" | "ownView" | "ownHtml">) {
    Object.assign(this, parts);
  }

  /** The result of the operation with this name. Without one, the case is inconclusive. */
  result(name: string): Result {
    const result = this.seen?.results[name];
    assume(result);
    return result;
  }

  /** The value that the operation with this name gave. If it threw, the case is inconclusive. */
  value<Value = unknown>(name: string): Value {
    const { value, threw } = this.result(name);
    assume(!threw, threw && `asking the control for its ${name} threw ${threw.message}`);
    return value as Value;
  }

  /** What the control itself shows, without its siblings. */
  get ownView(): View {
    return viewOf(this.screen, SUBJECT_REGION);
  }

  get ownHtml(): string {
    const { html, elementsById } = this.screen.document;
    const region = elementsById.get(SUBJECT_REGION);
    return region ? html.slice(...contentRange(html, region)) : "";
  }
}
