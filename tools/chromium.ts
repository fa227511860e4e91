import { type Browser, chromium } from "playwright-core";
import { findBrowser } from "../contracts/hosts/browser-options.js";

/** The one that the kit itself would use. */
export const chromiumPath: string | undefined = installedBrowser();

function installedBrowser(): string | undefined {
  try {
    return findBrowser({});
  } catch {
    return undefined;
  }
}

/** A headless Chromium that talks to nothing but loopback. */
export function launchChromium(): Promise<Browser> {
  if (chromiumPath === undefined)
    throw new Error(
      "Chromium is not on PATH. Install it (apt-get install chromium), or set CONTROL_CONTRACTS_BROWSER.",
    );
  const args = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
  ];
  return chromium.launch({
    executablePath: chromiumPath,
    args: [...args, "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost"],
  });
}
