import type { Element } from "domhandler";
import type { DocumentCache } from "../../page/dom/document-cache.js";
import { serverErrorFrom } from "../../page/wire/error-page.js";
import { NotSentError, OutOfReachError, ScriptError } from "../../page/wire/errors.js";
import { numberOf } from "../../page/dom/live-marks.js";
import type { Action, Field, FieldValue } from "../../page/dom/model.js";
import { refuseQuietError } from "../../page/wire/quiet-errors.js";
import { sameFieldValue, type Screen, screenOf, valueOf, withHidden } from "../../page/dom/screen.js";
import { type Cause, isToPage, postsTo, submissionFor } from "../../page/wire/submission.js";
import { type PageTab, type Sent, Tab } from "../../page/tab.js";
import type { Reply, Submission, Transport } from "../../page/wire/transport.js";
import { idleCause } from "../../page/actions/ways-to-post.js";
import type { ScriptRules } from "../host.js";
import { liveScreen } from "./live-screen.js";
import type { PageDriver } from "./page-driver.js";
import { answerFrom, Relay, Traffic } from "./relay.js";
import type { Resources } from "./resources.js";

interface Arrival {
  readonly submission: Submission;
  readonly reply: Reply;
  readonly screen: Screen;
}

export interface TabServices {
  readonly resources: Resources;
  readonly documents: DocumentCache;
  readonly rules: ScriptRules;
  /** The page that the relay has, or else a fresh one. Pages are few, so an idle tab may have lost its own. */
  driverFor(relay: Relay): Promise<{ readonly driver: PageDriver; readonly isFresh: boolean }>;
}

/** A page may submit itself as it loads, but not for ever. */
const MAX_NAVIGATIONS = 5;

/** A tab in a real browser. The visitor's transport fetches each page, and the browser runs it. */
export class BrowserTab implements PageTab {
  readonly transport: Transport;
  readonly #around: TabServices;
  readonly #relay: Relay;
  readonly #history: Arrival[] = [];
  /** What the page throws whatever the visitor does. */
  readonly #errorsOnOpening = new Set<string>();
  #screen: Screen | undefined;
  /** Whether the browser shows the last arrival with nothing done to it. */
  #isAsArrived = true;

  constructor(transport: Transport, around: TabServices) {
    this.transport = transport;
    this.#around = around;
    this.#relay = new Relay(transport, around.resources, around.rules);
  }

  get screen(): Screen {
    if (!this.#screen) throw new Error("The tab has not opened a page.");
    return this.#screen;
  }

  get canGoBack(): boolean {
    return this.#history.length > 1;
  }

  get cameByGet(): boolean {
    return this.#history.at(-1)?.submission.method === "GET";
  }

  open(url: string): Promise<Sent> {
    return this.#navigate({ method: "GET", url, fields: [] });
  }

  async idle(): Promise<Sent> {
    const driver = await this.#driver();
    await driver.call("prepareToPost");
    await this.#look(driver, "nothing");
    return this.#post(idleCause(this.screen));
  }

  submit(): Promise<Sent> {
    return this.#post({});
  }

  click(action: Action, allowPartial = true): Promise<Sent> {
    if (action.role === "timer") return this.postBackFor(action.name, allowPartial, action);
    return this.#act(action, action.node, null, allowPartial);
  }

  async postBackFor(target: string, allowPartial: boolean, timer?: Action): Promise<Sent> {
    const driver = await this.#driver();
    this.#relay.traffic = new Traffic(timer, !allowPartial);
    this.#isAsArrived = false;
    await driver.call("postBack", target);
    return this.#finish(driver);
  }

  clickWithoutScript(action: Action): Promise<Sent> {
    this.#screen = withHidden(this.screen, action.sets);
    return this.#post({ postBack: action.postBack, action, element: action.node });
  }

  async enter(field: Field, value: FieldValue, allowPartial = true): Promise<Sent> {
    if (sameFieldValue(valueOf(this.screen, field), value)) return "nothing";
    const button = field.role === "radio group" && typeof value === "object" && field.choices[value[0] ?? 0];
    return button
      ? this.#act(field, button.node, true, allowPartial)
      : this.#act(field, field.node, value, allowPartial);
  }

  enterOnly(field: Field, value: FieldValue): Promise<Sent> {
    return this.enter(field, value);
  }

  async back(): Promise<void> {
    if (!this.canGoBack) throw new Error("The tab has no earlier page to go back to.");
    this.#history.pop();
    this.#relay.traffic = new Traffic();
    await this.#finish(await this.#show(), "full");
  }

  async refresh(): Promise<Sent> {
    const before = this.#history.length;
    await this.#navigate((this.#history.at(-1) as Arrival).submission);
    if (this.#history.length > before) this.#history.splice(before - 1, 1);
    return "full";
  }

  /** The copy runs no script. */
  duplicate(): Tab {
    return new Tab(this.transport, this.#around.documents, this.screen);
  }

  async screenshot(marked?: Action | Field): Promise<string> {
    const driver = await this.#driver();
    await driver.call("mark", (marked && numberOf(marked.node)) ?? null);
    return driver.screenshot();
  }

  async #act(item: Action | Field, node: Element, value: FieldValue | null, allowPartial: boolean): Promise<Sent> {
    const [driver, at] = [await this.#driver(), numberOf(node)];
    this.#relay.traffic = new Traffic(item, !allowPartial);
    if (at === undefined || !(await driver.call("act", at, value, this.#around.rules.confirms(item))))
      throw new OutOfReachError("it lies behind a dialog");
    this.#isAsArrived = false;
    return this.#finish(driver);
  }

  #post(cause: Cause): Promise<Sent> {
    return this.#navigate(submissionFor(this.screen, cause, false));
  }

  async #navigate(submission: Submission): Promise<Sent> {
    this.#relay.traffic = new Traffic();
    const outcome = await this.#fetch(submission);
    if (outcome !== "arrived") return outcome === "left" ? "full" : "nothing";
    return this.#finish(await this.#show(), "full");
  }

  /** Another page is read, but not run: the sequence ends there. */
  async #fetch(submission: Submission): Promise<"arrived" | "left" | "download"> {
    const reply = await this.#relay.transport.send(submission);
    if (reply.status >= 400) throw serverErrorFrom(reply.status, reply.body, submission);
    if (this.#history.length > 0 && reply.isDownload) return "download";
    const screen = screenOf(reply, this.#around.documents.read(reply.body));
    refuseQuietError(screen, submission);
    const first = this.#history[0]?.screen ?? screen;
    this.#history.push({ reply, screen, submission: reply.redirected ?? submission });
    if (isToPage(screen.url, first) && isToPage(postsTo(screen) ?? screen.url, first)) return "arrived";
    if (!this.#screen) throw new NotSentError("The page's script leaves the page as it opens.");
    this.#screen = screen;
    return "left";
  }

  async #show(): Promise<PageDriver> {
    const { reply, screen } = this.#history.at(-1) as Arrival;
    const { driver } = await this.#around.driverFor(this.#relay);
    this.#relay.screen = screen;
    this.#isAsArrived = true;
    await driver.load(reply.url, answerFrom(reply));
    return driver;
  }

  async #driver(): Promise<PageDriver> {
    const { driver, isFresh } = await this.#around.driverFor(this.#relay);
    if (!isFresh) return driver;
    if (!this.#isAsArrived) throw new OutOfReachError("its tab had been closed to make room for others");
    this.#relay.traffic = new Traffic();
    await this.#finish(await this.#show(), "full");
    return driver;
  }

  /** Waits for the page to come to rest, following it wherever it goes, and reads it. */
  async #finish(driver: PageDriver, soFar: Sent = "nothing"): Promise<Sent> {
    const { traffic } = this.#relay;
    let [sent, isDownload] = [soFar, false];
    for (let count = 0; count <= MAX_NAVIGATIONS; count++) {
      await driver.settle(() => traffic.navigation !== undefined);
      const { navigation, ending } = traffic;
      if (ending) throw ending;
      if (!navigation) break;
      if (count === MAX_NAVIGATIONS) throw new ScriptError("The page's script loads the page again and again.", true);
      traffic.navigation = undefined;
      // The partial postback that was turned into this one has been told that it failed.
      if (traffic.isInFull) traffic.scriptErrors = [];
      const outcome = await this.#fetch(navigation);
      if (outcome === "left") return "full";
      isDownload = outcome === "download";
      if (isDownload) continue;
      await this.#show();
      sent = "full";
    }
    this.#throwScriptError(traffic);
    if (sent === "nothing") sent = traffic.sent;
    await this.#look(driver, sent, isDownload);
    return sent;
  }

  #throwScriptError({ scriptErrors }: Traffic): void {
    const messageOf = (error: string): string => error.split("\n")[0] ?? "";
    for (const error of this.#screen ? [] : scriptErrors) {
      this.#errorsOnOpening.add(messageOf(error));
      this.#around.resources.note("error", messageOf(error));
    }
    const caused = scriptErrors.find((error) => !this.#errorsOnOpening.has(messageOf(error)));
    if (caused !== undefined)
      throw new ScriptError(`A script failed with ${caused.replace("\n", ", ")}`, !this.#relay.isDeprived);
  }

  async #look(driver: PageDriver, sent: Sent, isDownload = false): Promise<void> {
    const { screen: arrived } = this.#history.at(-1) as Arrival;
    const snapshot = await driver.call("snapshot", {
      wasSent: sent === "full" || sent === "partial",
      keepsTableBodies: /<tbody/i.test(arrived.document.html),
    });
    const isWorked = sent === "script" || (sent === "nothing" && this.#relay.traffic.item?.kind === "action");
    this.#relay.screen = this.#screen = liveScreen(arrived, snapshot, this.#around.documents, {
      hasScriptState: sent !== "full" && (isWorked || this.#screen?.live?.hasScriptState === true),
      madeRequest: sent !== "nothing" || isDownload,
    });
  }
}
