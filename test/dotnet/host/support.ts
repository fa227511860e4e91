import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, beforeAll, onTestFinished } from "vitest";
import { DocumentCache } from "../../../contracts/page/dom/document-cache.js";
import { Tab } from "../../../contracts/page/tab.js";
import { viewOf } from "../../../contracts/page/dom/view.js";
import type { ControlHost, ControlHostOptions } from "../../../contracts/hosts/control-host.js";
import type { HostedFactory } from "../../../contracts/hosts/hosted-factory.js";
import type { Operation } from "../../../contracts/hosts/operations.js";
import type { Setup } from "../../../contracts/hosts/setup.js";

export const fixture = (name: string) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));

/** One host for the tests of the enclosing suite. */
export function useHost(factory: HostedFactory) {
  let host: ControlHost;
  beforeAll(async () => {
    host = await factory.source.startHost({}, 1);
  });
  afterAll(() => host?.close());
  return () => host;
}

/** A host that ends with the test. */
export async function hostOf(factory: HostedFactory, options: ControlHostOptions = {}) {
  const host = await factory.source.startHost(options, 1);
  onTestFinished(() => host.close());
  return host;
}

/** A folder with these files, which ends with the test. */
export function folderWith(files: Record<string, string> = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "dotnet-test-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

/** A new visitor on the control's page. */
export async function visit(host: ControlHost, setup: Setup = {}, operations: Operation[] = []) {
  const site = host.start({ ...(await host.usualSetup()), ...setup });
  site.operations = operations;
  const visitor = site.newVisitor();
  const tab = new Tab(visitor, new DocumentCache());
  await tab.open(host.url);
  const view = () => viewOf(tab.screen);
  return {
    site,
    visitor,
    tab,
    view,
    html: () => tab.screen.document.html,
    value: (name: string) => site.seen?.results[name]?.value,
    click: (label: string) => tab.click(view().actions.find((action) => action.label === label)!),
    type: (name: string, text: string) =>
      tab.enter(
        view().fields.find((field) => field.name.endsWith(name))!,
        text,
      ),
  };
}
