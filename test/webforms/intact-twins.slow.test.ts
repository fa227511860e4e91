import { describeWith, useSampleSite } from "../support/installed.js";
import { testVerdicts } from "./test-verdicts.js";
import { SAMPLE_VERDICTS } from "./verdicts.js";

describeWith(["Mono"], "intact twins", () => {
  testVerdicts(
    useSampleSite(),
    SAMPLE_VERDICTS.filter(({ path, breaks }) => path.startsWith("twins/") && breaks.length === 0),
  );
});
