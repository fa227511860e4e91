import { describeWith, useSampleSite } from "../support/installed.js";
import { testVerdicts } from "./test-verdicts.js";
import { SAMPLE_VERDICTS } from "./verdicts.js";

describeWith(["Mono"], "broken twins", () => {
  testVerdicts(
    useSampleSite(),
    SAMPLE_VERDICTS.filter(({ breaks }) => breaks.length > 0),
  );
});
