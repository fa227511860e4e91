import { checkControl } from "control-contracts";
import { Button, CompositeControl, Label } from "control-contracts/controls";
import { Findings } from "../../contracts/site/findings.js";

/** It forgets its count, so that a real failure has pages, state and a trace. */
class Forgetful extends CompositeControl {
  createChildControls() {
    const count = new Label({ id: "count", text: "Count: 0 ", enableViewState: false });
    this.controls.clear();
    this.controls.add(
      count,
      new Button({ id: "up", text: "Up" }).on("click", () => {
        count.text = "Count: 1 ";
      }),
    );
  }
}

export const realFailure = () =>
  checkControl(() => new Forgetful(), { only: ["idle-postback", "unique-names", "input-kept"] });

const CONTRACTS = {
  Page: 14,
  Control: 12,
  StateManager: 5,
  Composite: 7,
  DataBound: 6,
  ListControl: 8,
  CompositeDataBound: 16,
  Hierarchy: 10,
  MasterDetail: 12,
};

/** 45 subjects against 90 laws. */
export function manyOutcomes() {
  return Array.from({ length: 45 }, (_, row) => ({
    subject: `${["GridView", "DropDownMasterDetail", "Label"][row % 3]} ${row}`,
    ok: true,
    seed: 1,
    postbacks: 2000,
    unreached: [],
    results: Object.entries(CONTRACTS).flatMap(([contract, laws], group) =>
      Array.from({ length: laws }, (__, column) => {
        const status =
          group > 1 && (row + group) % 4 > 0
            ? "not-applicable"
            : (row * 7 + column) % 9 === 0
              ? "not-exercised"
              : "passed";
        const law = `${["binds-once", "selection-survives-rebind", "stays-in-range"][column % 3]}-${group}-${column}`;
        return { law, contract, says: "it holds", status, ...(status !== "passed" && { reason: "nothing came up" }) };
      }),
    ),
  }));
}

/** A site with a defect in its master page, a crash, a known failure, and three pages that do not open. */
export function fiftyPages() {
  const failed = (law, mark, known = false) => {
    const failure = { ...outcomeOfText("Text").results[0].failure, defect: { marks: [mark], signature: mark }, known };
    return { law, contract: "Page", says: "it holds", status: "failed", failure, known };
  };
  const resultsOf = (at) =>
    at === 46
      ? [failed("first-click", "Main_Save", true)]
      : [failed("idle-postback", "#basket"), ...(at === 7 ? [failed("no-crash", "FormatException in Shop.Save")] : [])];
  const findings = new Findings(true);
  const outcomes = Array.from({ length: 50 }, (_, at) =>
    findings.add({
      subject: `http://localhost/a-folder-with-a-rather-long-name/and-another-below-it/page${at}.aspx`,
      ok: false,
      seed: 1,
      postbacks: 200,
      unreached: [],
      ...(at > 46
        ? { results: [], error: "The server answered 403." }
        : { results: resultsOf(at), actions: { offered: 4, taken: 3, notTaken: [] } }),
    }),
  );
  const subjects = outcomes.map(({ subject }) => subject);
  return { noun: "page", outcomes, findings: findings.inOrder(subjects), problems: [], interrupted: false };
}

/** An outcome with this text wherever a page or a user can put some. */
export function outcomeOfText(text, page = text) {
  const failure = {
    message: text,
    setting: [text],
    steps: [text, text],
    difference: [text, `- ${text}`, `+ ${text}`],
    cause: text,
    trace: [text],
    state: [text],
    pages: [page, page],
    replay: text,
  };
  const result = (status, more) => ({ law: `${status} ${text}`, contract: text, says: text, status, ...more });
  const results = [
    result("failed", { failure }),
    result("waived", { failure, reason: text }),
    result("not-exercised", { reason: text }),
    result("passed"),
  ];
  return {
    subject: text,
    ok: false,
    seed: 1,
    postbacks: 3,
    results,
    unreached: [`"${text}": it needs a script engine`],
    leftAlone: [{ action: `"${text}"`, reason: "it needs a script engine" }],
    error: text,
  };
}
