import { inspect } from "node:util";
import { AsyncPostBackTrigger, PostBackTrigger, ScriptManager, UpdatePanel } from "../../../controls/ajax/index.js";
import { Button, Label } from "../../../controls/basic/index.js";
import type { Control } from "../../../controls/core/control.js";
import { Page } from "../../../controls/core/page.js";
import { type Contract, defineContract, type Law } from "../../define/contract.js";
import { example } from "../../engine/law.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { Subject } from "../../engine/visit/subject.js";
import { LocalHost } from "../../hosts/local/local-host.js";
import { openPage } from "../../open.js";
import { ControlContract } from "../control/index.js";

/** Each is also the label of the button that does it. */
type Cause =
  | "a child"
  | "a child of a nested panel"
  | "a trigger"
  | "a call of update()"
  | "a panel around it"
  | "another panel"
  | "a PostBackTrigger";

interface Row {
  readonly cause: Cause;
  readonly updateMode: UpdatePanel["updateMode"];
  readonly childrenAsTriggers?: false;
}

interface Outcome {
  readonly wasPartial: boolean;
  readonly refreshed: boolean;
  readonly refreshedOutside: boolean;
}

/**
 * The subject is the panel or the manager, and a plain one of the other kind joins it. Labels tell which request drew
 * them.
 */
function pageFor(subject: Control, { updateMode, childrenAsTriggers }: Row, request: number): Page {
  const panel = subject instanceof UpdatePanel ? subject : new UpdatePanel();
  const button = (id: string, text: Cause): Button => new Button({ id, text });
  const stamp = (place: string): Label => new Label({ text: `[${place} ${request}]` });
  const conditional = (id: string, ...controls: Control[]): UpdatePanel =>
    new UpdatePanel({ id, updateMode: "conditional", controls });
  Object.assign(panel, { updateMode, childrenAsTriggers: childrenAsTriggers ?? true });
  panel.controls.add(
    stamp("inside"),
    button("child", "a child"),
    button("full", "a PostBackTrigger"),
    conditional("nested", button("nestedChild", "a child of a nested panel")),
  );
  panel.triggers.push(new AsyncPostBackTrigger({ controlID: "trigger" }), new PostBackTrigger({ controlID: "full" }));
  const updating = button("updating", "a call of update()").on("click", () => panel.update());
  return new Page({
    controls: [
      subject instanceof ScriptManager ? subject : new ScriptManager(),
      stamp("outside"),
      button("trigger", "a trigger"),
      conditional("around", button("aroundChild", "a panel around it"), panel),
      conditional("another", button("anotherChild", "another panel"), updating),
    ],
  });
}

async function outcomeOf({ host }: Subject<LocalHost>, row: Row): Promise<Outcome> {
  let [request, subject] = [0, undefined as Control | undefined];
  const tab = await openPage(() => {
    const page = pageFor((subject = host.create()), row, ++request);
    page.controls.add(...host.siblings());
    return page;
  });
  assume(tab.text.includes("[inside 1]"));
  assume(!(subject instanceof ScriptManager) || subject.enablePartialRendering);
  const isAsAsked =
    !(subject instanceof UpdatePanel) ||
    (subject.updateMode === row.updateMode && subject.childrenAsTriggers === (row.childrenAsTriggers ?? true));
  assume(isAsAsked);
  await tab.click(row.cause);
  return {
    wasPartial: tab.wasPartial,
    refreshed: tab.text.includes("[inside 2]"),
    refreshedOutside: tab.text.includes("[outside 2]"),
  };
}

const inWords = ({ wasPartial, refreshed, refreshedOutside }: Outcome): string =>
  `a ${wasPartial ? "partial" : "full"} postback that refreshes ${refreshedOutside ? "the page" : refreshed ? "the panel" : "something else"}`;

function gives(says: string, rows: readonly Row[], expected: Outcome): Law<Control> {
  return example<LocalHost, { row: Row }>({
    says,
    about: "a panel that shows its children, and takes this mode, with partial rendering on",
    cases: () => rows.map((row) => ({ row })),
    async check(subject, { row }) {
      const found = inWords(await outcomeOf(subject, row));
      if (found === inWords(expected)) return undefined;
      return {
        given: [`the row ${inspect(row, { breakLength: Infinity })}`],
        detail: [`- ${inWords(expected)}`, `+ ${found}`],
      };
    },
  });
}

const inMode = (updateMode: Row["updateMode"], ...causes: Cause[]): Row[] =>
  causes.map((cause) => ({ updateMode, cause }));

export const UpdatePanelContract: Contract<Control> = defineContract<Control>({
  name: "UpdatePanel",
  extends: [ControlContract],
  appliesTo: (control) => control instanceof UpdatePanel || control instanceof ScriptManager,
  laws: {
    "panel-refreshes": gives(
      "a panel refreshes always, or if conditional for its children, its triggers, update() and a panel around it",
      [
        ...inMode("always", "a child", "another panel"),
        ...inMode("conditional", "a child", "a trigger", "a call of update()", "a panel around it"),
      ],
      { wasPartial: true, refreshed: true, refreshedOutside: false },
    ),
    "conditional-panel-rests": gives(
      "a conditional panel refreshes for nothing else",
      [
        ...inMode("conditional", "another panel", "a child of a nested panel"),
        { updateMode: "conditional", cause: "a child", childrenAsTriggers: false },
      ],
      { wasPartial: true, refreshed: false, refreshedOutside: false },
    ),
    "postback-trigger-is-full": gives(
      "a child that a PostBackTrigger names posts the whole page back",
      inMode("always", "a PostBackTrigger"),
      { wasPartial: false, refreshed: true, refreshedOutside: true },
    ),
  },
});
