// Runs `check` and `compare`.
import type { Screen } from "../page/dom/screen.js";
import { CannotCheckError } from "../page/wire/errors.js";
import type { Outcome } from "../report/outcome.js";
import type { Checks } from "../site/page-job.js";
import { checkSite, type SiteResult } from "../site/whole-site.js";
import type { Conclusion } from "./conclude.js";
import { NamedSite } from "./named-site.js";
import { describeError, outcomeOf } from "./outcome.js";
import { placesOf, withHosted } from "./places.js";
import { ProgressLine } from "./progress.js";
import type { CheckRequest } from "./request.js";
import { complain } from "./terminal.js";

const IN_DOUBT =
  "No page treated the user differently from a stranger, so the sign-in may have had no effect. Check the name and the password.";

/** Gives the exit code. */
export async function runPages(request: CheckRequest, conclusion: Conclusion): Promise<number> {
  const places = placesOf(request);
  const compare = request.command === "compare" ? (await import("../compare/suite.js")).compareSuite : undefined;
  // A mistake in an option or in the last address must cost no request, and start no server.
  const unhosted = new NamedSite(request, places, compare);
  for (const address of unhosted.starts) unhosted.suiteFor(address);

  const progress = new ProgressLine();
  const tell = (line: string): void => {
    progress.clear();
    complain(line);
  };
  return withHosted(places, { allowRemote: request.options.allowRemote, tell }, async (hosted) => {
    conclusion.note({ shard: request.settings.shard, runtime: hosted.find(({ served }) => served)?.served?.runtime });
    const problems = await checkPages(new NamedSite(request, hosted, compare), request, conclusion, progress)
      .catch((error: unknown) => [describeError(error)])
      .finally(() => progress.stop());
    return conclusion.finish(problems);
  });
}

/** Gives the problems that belong to no page. */
async function checkPages(
  site: NamedSite,
  request: CheckRequest,
  conclusion: Conclusion,
  progress: ProgressLine,
): Promise<string[]> {
  const signInFailure = (): Error | undefined => site.accounts.all.find(({ failure }) => failure)?.failure;
  const { interrupted } = conclusion;
  let hasToldFailure = false;

  const result = await checkSite(
    site,
    checksOf(site, conclusion, progress),
    { ...request.settings, crawl: site.crawls },
    {
      stop: interrupted,
      isStopped: () => interrupted.aborted || signInFailure() !== undefined,
      expect(addresses) {
        progress.pages.known += addresses.length;
        conclusion.expect(addresses.map((address) => site.nameOf(address)));
      },
      finding: (count) => progress.show(() => `Finding pages: ${count()} so far`),
      add(outcome: Outcome) {
        hasToldFailure ||= outcome.errorKind === "sign-in-failed";
        progress.pages.done += 1;
        progress.clear();
        conclusion.add(outcome);
      },
    },
  );
  conclusion.note({ crawl: result.crawl });
  const failure = signInFailure();
  // It is a problem of the run, so that no baseline can accept it.
  if (failure) return [hasToldFailure ? "The run was ended, since the sign-in failed." : failure.message];
  if (interrupted.aborted) return [];
  if (site.accounts.all.some(({ isInDoubt }) => isInDoubt)) complain(IN_DOUBT);
  return problemsIn(result);
}

function problemsIn({ pagesFound }: SiteResult): string[] {
  return pagesFound === 0 ? ["The crawl found no page with a form to post back, so nothing was checked."] : [];
}

function checksOf(site: NamedSite, conclusion: Conclusion, progress: ProgressLine): Checks {
  return {
    async check(address, settings, purpose) {
      const watch = (screen: Screen): void => {
        if (conclusion.interrupted.aborted) throw new CannotCheckError("The check was interrupted.");
        settings.watch?.(screen);
      };
      const suite = site.suiteFor(address, { ...settings, watch });
      if (purpose === "report") conclusion.begin(suite);
      // A piece of a text keeps the whole text in memory, and an outcome quotes many pages.
      return structuredClone(await outcomeOf(suite, progress).finally(() => conclusion.end(suite)));
    },
  };
}
