import { accessSync, constants, statSync } from "node:fs";
import { delimiter, join } from "node:path";
import { CannotCheckError } from "../page/wire/errors.js";
import { UsageError } from "../define/outcomes.js";

export interface BrowserOptions {
  /** Runs the page's script, in the Chrome, Edge or Chromium that is on the machine. */
  readonly browser?: boolean;
  /** The browser's program, if it is not in a usual place. Default: CONTROL_CONTRACTS_BROWSER in the environment. */
  readonly browserPath?: string;
  /** Other origins from which the browser may load scripts, styles and fonts, such as "https://code.jquery.com". */
  readonly allowOrigins?: readonly string[];
}

/** Not Node's own type, which a user of the package need not have installed. */
type Environment = Readonly<Record<string, string | undefined>>;

const ON_PATH = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "microsoft-edge"];
const ON_MAC = ["Google Chrome", "Microsoft Edge", "Chromium"];
const ON_WINDOWS = [
  "Google\\Chrome\\Application\\chrome.exe",
  "Microsoft\\Edge\\Application\\msedge.exe",
  "Chromium\\Application\\chrome.exe",
];

/** Throws for a mistake in the options, or if there is no browser, so that neither costs a request. */
export function checkBrowserOptions(options: BrowserOptions): void {
  if (options.browser !== true) return;
  allowedOrigins(options);
  findBrowser(options);
}

/** A host alone stands for both of its schemes, as `//host/` in a page does. */
export function allowedOrigins({ allowOrigins = [] }: BrowserOptions): Set<string> {
  const originsOf = (given: string): string[] => {
    const addresses = given.includes("://") ? [given] : [`https://${given}`, `http://${given}`];
    if (addresses.every((address) => /^https?:\/\/[^/*@?#]+\/?$/i.test(address) && URL.canParse(address)))
      return addresses.map((address) => new URL(address).origin);
    throw new UsageError(`An origin to allow is written as https://host or https://host:port, but one is "${given}".`);
  };
  return new Set(allowOrigins.flatMap(originsOf));
}

export function findBrowser({ browserPath }: BrowserOptions, environment: Environment = process.env): string {
  const named = browserPath ?? (environment.CONTROL_CONTRACTS_BROWSER || undefined);
  const found = (named === undefined ? usualPlaces(environment) : [named]).find(isProgram);
  if (found !== undefined) return found;
  throw new CannotCheckError(
    `${named === undefined ? "No browser was found" : `The browser ${named} is not a program`}. Install Chrome, Edge ` +
      "or Chromium (on Debian: apt-get install chromium), or name its program with --browser-path (browserPath) or " +
      "CONTROL_CONTRACTS_BROWSER.",
  );
}

function usualPlaces(environment: Environment): string[] {
  const within = (folders: readonly (string | undefined)[], names: readonly string[]): string[] =>
    names.flatMap((name) => folders.flatMap((folder) => (folder ? join(folder, name) : [])));
  const { PATH = "", PROGRAMFILES, "PROGRAMFILES(X86)": programs32, LOCALAPPDATA, HOME } = environment;
  if (process.platform === "win32") return within([PROGRAMFILES, programs32, LOCALAPPDATA], ON_WINDOWS);
  const applications = ON_MAC.map((name) => `${name}.app/Contents/MacOS/${name}`);
  return [
    ...within(PATH.split(delimiter), ON_PATH),
    ...(process.platform === "darwin" ? within(["/Applications", HOME && `${HOME}/Applications`], applications) : []),
  ];
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
