import { inspect, isDeepStrictEqual } from "node:util";
import {
  AsyncPostBackTrigger,
  Button,
  type Control,
  Label,
  Page,
  PostBackTrigger,
  ScriptManager,
  UpdatePanel,
} from "../../../controls/index.js";
import { ControlContract } from "../control/index.js";
import {
  assume,
  type Contract,
  defineContract,
  example,
  type ExampleLaw,
  type LocalHost,
  type LocalSubject,
  openPage,
} from "../local.js";
import { contrast } from "../support/examples.js";

/** What posts back. Each is also the label of its button. */
type Sender =
  | "a child"
  | "a child of a nested panel"
  | "a trigger"
  | "a call of update()"
  | "a panel around it"
  | "another panel"
  | "a PostBackTrigger";

interface Row {
  readonly cause: Sender;
  readonly updateMode: UpdatePanel["updateMode"];
  readonly childrenAsTriggers?: false;
}

interface Outcome {
  readonly wasPartial: boolean;
  readonly refreshes: "the page" | "the panel" | "something else";
}

/**
 * The subject is the panel or the manager, and a plain one of the other kind joins it. Labels tell which request drew
 * them.
 */
function pageFor(subject: Control, { updateMode, childrenAsTriggers }: Row, request: number): Page {
  const panel = subject instanceof UpdatePanel ? subject : new UpdatePanel();
  const button = (id: string, text: Sender): Button => new Button({ id, text });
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

async function outcomeOf({ host }: LocalSubject, row: Row): Promise<Outcome> {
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
  const { wasPartial, text } = tab;
  if (text.includes("[outside 2]")) return { wasPartial, refreshes: "the page" };
  return { wasPartial, refreshes: text.includes("[inside 2]") ? "the panel" : "something else" };
}

const inWords = ({ wasPartial, refreshes }: Outcome): string =>
  `a ${wasPartial ? "partial" : "full"} postback that refreshes ${refreshes}`;

/** The postback of each row has this outcome. */
function eachGives(
  expected: Outcome,
  rows: readonly Row[],
): Pick<ExampleLaw<LocalHost, { row: Row }>, "about" | "cases" | "check"> {
  return {
    about: "a panel that shows its children, and takes this mode, with partial rendering on",
    cases: () => rows.map((row) => ({ row })),
    async check(subject, { row }) {
      const found = await outcomeOf(subject, row);
      if (isDeepStrictEqual(found, expected)) return undefined;
      const given = [`the row ${inspect(row, { breakLength: Infinity })}`];
      return { given, detail: contrast(inWords(expected), inWords(found)) };
    },
  };
}

const inMode = (updateMode: Row["updateMode"], ...causes: Sender[]): Row[] =>
  causes.map((cause) => ({ updateMode, cause }));

export const UpdatePanelContract: Contract<Control> = defineContract<Control>({
  name: "UpdatePanel",
  extends: [ControlContract],
  appliesTo: (control) => control instanceof UpdatePanel || control instanceof ScriptManager,
  laws: {
    "panel-refreshes": example({
      says: "a panel refreshes always, or if conditional for its children, its triggers, update() and a panel around it",
      ...eachGives({ wasPartial: true, refreshes: "the panel" }, [
        ...inMode("always", "a child", "another panel"),
        ...inMode("conditional", "a child", "a trigger", "a call of update()", "a panel around it"),
      ]),
    }),
    "conditional-panel-rests": example({
      says: "a conditional panel refreshes for nothing else",
      ...eachGives({ wasPartial: true, refreshes: "something else" }, [
        ...inMode("conditional", "another panel", "a child of a nested panel"),
        { updateMode: "conditional", cause: "a child", childrenAsTriggers: false },
      ]),
    }),
    "postback-trigger-is-full": example({
      says: "a child that a PostBackTrigger names posts the whole page back",
      ...eachGives({ wasPartial: false, refreshes: "the page" }, inMode("always", "a PostBackTrigger")),
    }),
  },
});
