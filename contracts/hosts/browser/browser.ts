import type { Browser as Chromium } from "playwright-core";
import type { DocumentCache } from "../../page/dom/document-cache.js";
import { CannotCheckError } from "../../page/wire/errors.js";
import { USER_AGENT } from "../../page/wire/http-transport.js";
import type { PageTab } from "../../page/tab.js";
import type { Transport } from "../../page/wire/transport.js";
import type { ScriptEngine, ScriptRules } from "../host.js";
import { BrowserTab } from "./browser-tab.js";
import { allowedOrigins, type BrowserOptions, findBrowser } from "../browser-options.js";
import { PageDriver } from "./page-driver.js";
import type { Relay } from "./relay.js";
import { Resources } from "./resources.js";

/** With no name that resolves, not even an address, whatever the relay does not see goes nowhere. */
const WITHOUT_NETWORK = [
  "--host-resolver-rules=MAP * ~NOTFOUND",
  "--no-proxy-server",
  "--disable-quic",
  "--force-webrtc-ip-handling-policy=disable_non_proxied_udp",
  "--webrtc-ip-handling-policy=disable_non_proxied_udp",
];
/** Each window would render the browser's own address bar, which costs more than the page. */
const NEEDLESS = [
  "WebUIOmniboxPopup",
  "WebUIOmniboxAimPopup",
  "InitialWebUI",
  "SpareRendererForSitePerProcess",
  "RenderDocument",
];
/** The browser heeds only the last list of features, so those that Playwright turns off must be in it. */
const UNWANTED = [
  "AimEnabled",
  "AvoidCorsURLLoaderRestartOnRedirect",
  "AvoidUnnecessaryBeforeUnloadCheckSync",
  "DestroyProfileOnBrowserClose",
  "HttpsFirstBalancedModeAutoEnable",
  "HttpsUpgrades",
  "LensOverlay",
  "MediaRouter",
  "OptimizationHints",
  "PaintHolding",
  "msForceBrowserSignIn",
];
const ARGUMENTS = [...WITHOUT_NETWORK, "--disable-gpu", `--disable-features=${[...NEEDLESS, ...UNWANTED].join()}`];
const VIEWPORT = { width: 1280, height: 800 };
/** A law holds up to three visits at once. A new page costs as much as several steps, so pages are used again. */
const MAX_PAGES = 3;
const DEFAULT_TIMEOUT_SECONDS = 15;

/** The machine's browser. It starts when the first tab needs it. */
export class Browser implements ScriptEngine {
  readonly #path: string;
  readonly #timeoutSeconds: number;
  readonly #resources: Resources;
  #launched: Promise<Chromium> | undefined;
  /** The one that has been idle the longest comes first. */
  #drivers: PageDriver[] = [];

  constructor(options: BrowserOptions & { readonly timeout?: number }) {
    this.#path = findBrowser(options);
    this.#timeoutSeconds = options.timeout ?? DEFAULT_TIMEOUT_SECONDS;
    this.#resources = new Resources(allowedOrigins(options), this.#timeoutSeconds);
  }

  get warnings(): string[] {
    return this.#resources.warnings;
  }

  get lacksScripts(): boolean {
    return this.#resources.lacksScripts;
  }

  newTab(transport: Transport, documents: DocumentCache, rules: ScriptRules): PageTab {
    const resources = this.#resources;
    return new BrowserTab(transport, { resources, documents, rules, driverFor: (relay) => this.#driverFor(relay) });
  }

  async close(): Promise<void> {
    const launched = this.#launched;
    this.#launched = undefined;
    this.#drivers = [];
    this.#resources.close();
    await launched?.then((browser) => browser.close()).catch(() => undefined);
  }

  async #driverFor(relay: Relay): Promise<{ driver: PageDriver; isFresh: boolean }> {
    const alive = this.#drivers.filter(({ isAlive }) => isAlive);
    const own = alive.find(({ listener }) => listener === relay);
    const driver = own ?? (alive.length < MAX_PAGES ? await this.#newDriver() : (alive[0] as PageDriver));
    this.#drivers = [...alive.filter((other) => other !== driver), driver];
    if (!own) await driver.forget();
    driver.listener = relay;
    return { driver, isFresh: !own };
  }

  async #newDriver(): Promise<PageDriver> {
    try {
      const browser = await (this.#launched ??= launch(this.#path));
      const context = await browser.newContext({
        viewport: VIEWPORT,
        userAgent: USER_AGENT,
        locale: "en-US",
        serviceWorkers: "block",
        acceptDownloads: false,
      });
      return await PageDriver.open(context, this.#timeoutSeconds);
    } catch (error) {
      const [cause] = (error as Error).message.split("\n");
      throw new CannotCheckError(`The browser ${this.#path} did not start, or has stopped: ${cause}`, { cause: error });
    }
  }
}

/** The browser ends with this process in any case. Ctrl-C is left to the caller, who has reports to write. */
async function launch(executablePath: string): Promise<Chromium> {
  const { chromium } = await import("playwright-core");
  const settings = {
    executablePath,
    args: ARGUMENTS,
    handleSIGINT: false,
    handleSIGTERM: false,
    handleSIGHUP: false,
  };
  // The sandbox cannot be had as root, nor in most containers.
  if (process.getuid?.() === 0) return chromium.launch(settings);
  return chromium.launch({ ...settings, chromiumSandbox: true }).catch(() => chromium.launch(settings));
}
