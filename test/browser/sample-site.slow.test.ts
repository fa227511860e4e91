import { describeWith, useSampleSite } from "../support/installed.js";
import { testVerdicts } from "../webforms/test-verdicts.js";
import { SAMPLE_VERDICTS } from "../webforms/verdicts.js";

describeWith(["Mono", "Chromium"], "the sample site in a browser", () => {
  testVerdicts(useSampleSite(), SAMPLE_VERDICTS, () => ({ browser: true }));
});
