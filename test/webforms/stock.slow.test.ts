import { describeWith, useSampleSite } from "../support/installed.js";
import { testVerdicts } from "./test-verdicts.js";
import { SAMPLE_VERDICTS } from "./verdicts.js";

describeWith(["Mono"], "stock pages", () => {
  testVerdicts(
    useSampleSite(),
    SAMPLE_VERDICTS.filter(({ path }) => path.startsWith("stock/")),
  );
});
