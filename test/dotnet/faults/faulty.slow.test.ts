import { checkControl } from "control-contracts";
import { expect, test } from "vitest";
import { describeWith } from "../../support/installed.js";
import { control, FAULTS } from "./faults.js";
import { typescriptIn } from "./wording.js";

const check = ({ law, faulty, declared }, options = {}) =>
  checkControl(control(`Faulty.${faulty}`), { ...declared, only: [law], ...options });

describeWith(["Mono"], "a faulty C# control", () => {
  test.each(FAULTS.filter(({ isAdvice }) => !isAdvice))("$faulty fails $law, in the words of .NET", async (fault) => {
    const { ok, results } = await check(fault);
    expect(results).toMatchObject([{ law: fault.law, status: "failed" }]);
    expect(ok).toBe(false);
    // A control that takes its host down fails any law.
    expect(results[0].failure.message).not.toMatch(/StackOverflow|did not end/);
    expect(typescriptIn(results)).toEqual([]);
  });

  test.each(FAULTS.filter(({ isAdvice }) => isAdvice))(
    "$faulty gets advice on $law, which strict makes a failure",
    async (fault) => {
      const lenient = await check(fault);
      expect(lenient).toMatchObject({ ok: true, results: [{ status: "passed" }], advice: [{ law: fault.law }] });
      expect(typescriptIn(lenient.results)).toEqual([]);

      const { difference } = lenient.advice[0];
      expect(await check(fault, { strict: true })).toMatchObject({
        ok: false,
        results: [{ status: "failed", failure: { difference } }],
        advice: [],
      });
    },
  );
});
