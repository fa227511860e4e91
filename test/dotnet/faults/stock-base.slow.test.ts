import { checkControl } from "control-contracts";
import { dotnet } from "control-contracts/dotnet";
import { expect, test } from "vitest";
import { describeWith } from "../../support/installed.js";
import { control } from "./faults.js";

describeWith(["Mono"], "a control that uses what Mono lacks", () => {
  test("is told so, and is not blamed", async () => {
    expect(await checkControl(control("Sound.BeyondMono"), { only: ["no-crash"] })).toMatchObject({
      ok: true,
      advice: [{ law: "no-crash", cause: expect.stringContaining("Mono has not implemented") }],
    });
  });
});

describeWith(["Mono"], "a class that derives from a stock one", () => {
  const only = ["text-stays-text", "input-kept"];
  const shared = { law: "text-stays-text", status: "passed", reason: expect.stringContaining("RadioButtonList") };

  test("has a base that breaks a law, which is advice", async () => {
    const report = await checkControl(dotnet("System.Web", "RadioButtonList"), { only });
    expect(report).toMatchObject({ ok: true, advice: [{ law: "text-stays-text" }] });
  });

  test("is not blamed for that, even under strict", async () => {
    const { results } = await checkControl(control("Sound.Options"), { only, strict: true });
    expect(results).toMatchObject([{ law: "input-kept", status: "passed" }, shared]);
  });

  test("is blamed for its own fault beside it", async () => {
    const { results } = await checkControl(control("Faulty.OptionsResetInLoad"), { only });
    expect(results).toMatchObject([{ law: "input-kept", status: "failed" }, shared]);
  });

  test("is blamed for its own fault under the very law that its base breaks", async () => {
    const options = { only: ["strings-stay-text"], strict: true };
    const [base] = (await checkControl(control("Sound.Notice"), options)).results;
    expect(base).toMatchObject({ status: "passed", reason: expect.stringContaining("Label") });
    const [own] = (await checkControl(control("Faulty.NoticeWithRawIcon"), options)).results;
    expect(own).toMatchObject({ status: "failed", failure: { setting: [expect.stringMatching(/^Severity is/)] } });
  });
});
