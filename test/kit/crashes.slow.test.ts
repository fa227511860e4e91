// Vitest fails the run on any unhandled rejection or exception, so these tests also show that none reaches it.
import { setTimeout as sleep } from "node:timers/promises";
import { checkControl, openControl } from "control-contracts";
import { Control, Label } from "control-contracts/controls";
import { describe, expect, test } from "vitest";
import { failuresIn } from "../faults/fault.js";
import { button, Tally, Widget } from "../faults/twins.js";

/** A correct counter with one more button, which does the mischief. */
const withButton = (mischief) => () =>
  new (class Risky extends Tally {
    build() {
      return [...super.build(), button("risk", "Risk", () => mischief(this))];
    }
  })();

const fail = () => {
  throw new Error("out of ink");
};

async function expectBlamedOnTheClick(factory, complaint) {
  const report = await checkControl(factory);
  const failures = failuresIn(report);
  expect(failures.map(({ law }) => law)).toEqual(["no-crash"]);
  expect(failures[0].failure.steps).toEqual(['click button "Risk" (risky$risk)']);
  expect(failures[0].failure.difference[0]).toMatch(complaint);
  const passed = report.results.filter(({ status }) => status === "passed").map(({ law }) => law);
  expect(passed).toEqual(expect.arrayContaining(["idle-postback", "properties-survive", "idempotent-child-creation"]));
  return failures[0].failure;
}

describe("the step is blamed, and the other laws still run, when a handler", () => {
  test.each([
    ["throws", fail],
    [
      "throws a string",
      () => {
        throw "out of ink";
      },
    ],
    ["is async and throws", async () => fail()],
    [
      "is async and throws after a wait",
      async () => {
        await sleep(5);
        fail();
      },
    ],
    ["leaves a rejected promise", () => void Promise.reject(new Error("out of ink"))],
    [
      "leaves one that rejects after a timer",
      () => void new Promise((_, reject) => setTimeout(reject, 20, new Error("out of ink"))),
    ],
    ["sets a timer that leaves one", () => void setTimeout(() => Promise.reject(new Error("out of ink")), 5)],
    ["sets a timer that throws", () => void setTimeout(fail, 5)],
    ["queues a microtask that throws", () => queueMicrotask(fail)],
  ])("%s", (_, mischief) => expectBlamedOnTheClick(withButton(mischief), /out of ink/).then(() => undefined));
});

test("the failure points at the author's line, even when the runtime threw", async () => {
  const { difference } = await expectBlamedOnTheClick(
    withButton((control) => control.controls.add("text")),
    /Only a control/,
  );
  expect(difference[1]).toContain("crashes.slow.test.ts");
});

test("a late rejection is found though the same click was harmless before", async () => {
  const factory = () =>
    new (class Tired extends Tally {
      async increment() {
        const count = (this.count += 1);
        await sleep(2);
        if (count === 4) fail();
      }
    })();
  const [{ failure }] = failuresIn(await checkControl(factory, { only: ["idle-postback", "first-click", "no-crash"] }));
  expect(failure.steps).toEqual(Array(4).fill('click button "+" (tired$up)'));
});

test("a constructor's rejection is blamed on opening the page", async () => {
  const factory = () =>
    new (class Hasty extends Widget {
      loading = Promise.reject(new Error("out of ink"));
    })();
  expect(failuresIn(await checkControl(factory))).toMatchObject([{ law: "no-crash", failure: { steps: [] } }]);
});

test("handled rejections, harmless timers and a promise that never settles break nothing", async () => {
  const { setTimeout: before } = globalThis;
  const factory = withButton(() => {
    Promise.reject(new Error("expected")).catch(() => undefined);
    sleep(10)
      .then(fail)
      .catch(() => undefined);
    clearTimeout(setTimeout(fail, 10));
    void new Promise(() => undefined);
  });
  expect(failuresIn(await checkControl(factory))).toEqual([]);
  expect(globalThis.setTimeout).toBe(before);
});

describe("an endless loop is an error, when", () => {
  class Spawner extends Control {
    onLoad() {
      this.parent.controls.add(new Spawner());
    }
  }
  class Usurper extends Control {
    onPreRender() {
      const { controls } = this.parent;
      controls.clear();
      controls.add(new Usurper());
    }
  }
  class Matryoshka extends Widget {
    build() {
      return [new Matryoshka()];
    }
  }
  const addForever = (control) => {
    for (;;) control.controls.add(new Label());
  };

  test.each([
    ["a handler never stops adding children", addForever, /never got past postBackEvent/],
    ["a child keeps replacing itself", (control) => control.controls.add(new Usurper()), /never settle/],
    ["a control contains itself", (control) => control.controls.add(new Matryoshka()), /one of its own kind/],
  ])("%s", (_, mischief, complaint) => expectBlamedOnTheClick(withButton(mischief), complaint).then(() => undefined));

  test("each child adds a sibling during load", async () => {
    const factory = () =>
      new (class Crowd extends Control {
        onInit() {
          this.controls.add(new Spawner());
        }
      })();
    expect(failuresIn(await checkControl(factory))).toMatchObject([
      { law: "no-crash", failure: { cause: expect.stringContaining("no end") } },
    ]);
  });

  test("the runtime serves the page without the kit watching", async () => {
    const page = await openControl(withButton(addForever));
    await expect(page.click("Risk")).rejects.toThrow(/loop that never ends/);
  });
});
