// Postbacks per second. First loads are not counted, though their time is.
import { checkContract, checkPage, PageContract, type Report } from "control-contracts";
import type { Browser } from "playwright-core";
import { DocumentCache } from "../../contracts/client/document-cache.js";
import { Tab } from "../../contracts/client/tab.js";
import type { Reply, Submission } from "../../contracts/client/transport.js";
import { viewOf } from "../../contracts/client/view.js";
import { LOCAL_URL } from "../../contracts/subjects/local-server.js";
import { PostData } from "../../controls/core/post-data.js";
import { servePage } from "../../controls/core/serve-page.js";
import { Session } from "../../controls/core/session.js";
import { StateSigner } from "../../controls/core/state-signer.js";
import { gridFactory, pageFactory, ROWS, SORT_LINKS } from "./subject.js";

/** Does some postbacks, and says how many. */
export type Work = () => number | Promise<number>;

export async function rate(work: Work, seconds: number): Promise<number> {
  const start = performance.now();
  let postbacks = 0;
  do postbacks += await work();
  while (performance.now() - start < seconds * 1000);
  return (1000 * postbacks) / (performance.now() - start);
}

export function postbacksOf(report: Report): number {
  const broken = report.results.find(({ status }) => status === "failed");
  if (broken) throw new Error(`The benchmark's page must hold to the laws, but:\n${broken.failure?.message}`);
  return report.postbacks;
}

/** Whole default runs of the page laws, each on a new seed and with nothing kept from the last. */
export function kitInProcess(): Work {
  let seed = 0;
  const factory = gridFactory(ROWS);
  return async () => postbacksOf(await checkContract(PageContract, factory, { seed: ++seed }));
}

export function kitOverHttp(url: string): Work {
  let seed = 0;
  return async () => postbacksOf(await checkPage(url, { seed: ++seed }));
}

/** Clicks the sort links in turn, waits for each new page and reads it, as a browser test would. */
export async function browserClicks(browser: Browser, url: string): Promise<Work> {
  const page = await browser.newPage();
  await page.goto(url);
  let clicks = 0;
  return async () => {
    const link = page.getByRole("link", { name: SORT_LINKS[clicks++ % SORT_LINKS.length] ?? "" });
    await Promise.all([page.waitForEvent("load"), link.click()]);
    if (!(await page.locator("#grid").innerText()).includes("Gumbo")) throw new Error("The browser did not get the grid.");
    return 1;
  };
}

/** The runtime alone, serving sort and idle postbacks that were prepared beforehand. Nothing reads its replies. */
export async function bareRuntime(): Promise<Work> {
  const createPage = pageFactory(ROWS);
  const signer = new StateSigner("a key for the benchmark alone");
  const session = new Session();
  const url = new URL(LOCAL_URL);
  const serve = (form: PostData): string => {
    const reply = servePage(createPage, { url, form, isPartial: false, session: () => session }, signer);
    return reply.kind === "redirect" ? "" : reply.body;
  };

  const prepared: PostData[] = [];
  const send = async ({ fields }: Submission): Promise<Reply> => {
    if (fields.length > 0) prepared.push(new PostData(fields));
    return { status: 200, url: LOCAL_URL, type: "text/html", body: serve(new PostData(fields)) };
  };
  const tab = new Tab({ send, expireSession: () => undefined }, new DocumentCache());
  await tab.open(LOCAL_URL);
  for (const index of [...SORT_LINKS.keys(), ...SORT_LINKS.keys()]) {
    const link = viewOf(tab.screen).actions[index];
    if (link) await tab.click(link);
    await tab.idle();
  }
  // Measuring the reply in bytes makes the engine join its pieces, as sending it would.
  return () => prepared.filter((form) => Buffer.byteLength(serve(form)) > 0).length;
}
