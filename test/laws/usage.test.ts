import { DropDownList } from "control-contracts/controls";
import { describe, expect, test } from "vitest";
import { takesProperties } from "../../contracts/laws/usage/constructors.js";
import { faulty, judged } from "./one-law.js";

/** A compiler would drop the comments, so the classes are built from text. */
const classOf = (source: string) =>
  new Function(`
    const applyOptions = Object.assign;
    class Takes { constructor(options) { applyOptions(this, options); } }
    class Drops { constructor() {} }
    class Reads { constructor(options) { this.size = options.size; } }
    return ${source};`)();

describe("a constructor takes properties as options", () => {
  test.each([
    "class extends Takes {}",
    "class extends Takes { constructor(options = {}) { super(options); } }",
    "class extends Drops { constructor(options) { super(options); } }",
    "class extends Drops { constructor(options) { super(); } }",
    "class { constructor(labelOptions) { (0, kit.applyOptions)(this, labelOptions); } }",
    "class extends Takes { constructor(options) { super(options); /* the options go to the base */ } }",
    "class extends Takes { constructor(/* any property */ options) { super( options ); } }",
    "class extends Takes { /* has no constructor(text) */ }",
    'class extends Takes { hint = "constructor(text)"; }',
    'class extends Takes { constructor(options) { super(options); this.text = "More options"; } }',
    "class extends Takes { constructor(options = defaults()) { super(options); } }",
    "class extends Takes { constructor(options = { a: 1, b: 2 }) { super(options); } }",
    "class extends Takes { constructor(options) { super(options); this.options = []; } list(options) { return options; } }",
  ])("in %s", (source) => {
    expect(takesProperties(classOf(source))).toBe(true);
  });

  test.each([
    "class {}",
    "class extends Reads {}",
    "class extends Reads { constructor(options) { super(options); } }",
    "class extends Takes { constructor(text) { super({ text }); } }",
    "class extends Takes { constructor({ text }) { super({ text }); } }",
    "class extends Takes { constructor(options, more) { super(options); } }",
    "class extends Takes { constructor(options) { super({ ...options, text: 1 }); } }",
    "class extends Takes { constructor(options) { super(options); this.kept = { options }; } }",
    "class extends Takes { /* was constructor(options) */ constructor(text) { super(); } }",
    'class extends Reads { hint = "constructor(options)"; }',
  ])("but not in %s", (source) => {
    expect(takesProperties(classOf(source))).toBe(false);
  });
});

describe("a mistake that is taken without an error", () => {
  test("is advice in a subclass", async () => {
    expect(await judged("mistakes-explained", faulty("a list that takes any format"))).toMatchObject({
      verdict: "advice",
      excuses: ["subclass-may-allow-it"],
    });
  });

  test("fails in one of the kit's own classes", async () => {
    const lenient = () =>
      Object.defineProperty(new DropDownList(), "dataTextFormatString", { value: "", writable: true });
    expect(await judged("mistakes-explained", lenient)).toMatchObject({ verdict: "failed", excuses: [] });
  });
});
