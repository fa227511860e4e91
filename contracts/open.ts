import type { Control } from "../controls/core/control.js";
import { Page } from "../controls/core/page.js";
import { type Client, openClient } from "./page/client.js";
import { DocumentCache } from "./page/dom/document-cache.js";
import { Sockets } from "./page/wire/exchange.js";
import { HttpTransport } from "./page/wire/http-transport.js";
import { type HostedFactory, isHostedFactory } from "./hosts/hosted-factory.js";
import { checkedUrl, type ConnectionOptions, httpSettings } from "./hosts/http/settings.js";
import { LOCAL_URL, LocalTransport } from "./hosts/local/transport.js";

/** Opens a page on a server by its address, or one that the function builds anew for each request. */
export async function openPage(page: string | (() => Page), options: ConnectionOptions = {}): Promise<Client> {
  const documents = new DocumentCache();
  if (typeof page !== "string")
    return openClient({
      url: LOCAL_URL,
      documents,
      newVisitor: () => new LocalTransport(() => ({ createPage: page })),
    });
  const url = checkedUrl(page, options);
  const settings = httpSettings(url, options, new Sockets());
  return openClient({ url: url.href, documents, newVisitor: () => new HttpTransport(settings) });
}

/** Opens a page that holds the control, or the controls, that the factory builds for each request. */
export async function openControl(factory: (() => Control | readonly Control[]) | HostedFactory): Promise<Client> {
  if (!isHostedFactory(factory)) return openPage(() => new Page({ controls: [factory()].flat() }));
  // A client has no end, so its host idles until the process does.
  const host = await factory.source.startHost({}, 1);
  const site = host.start(await host.usualSetup());
  return openClient({ url: host.url, documents: new DocumentCache(), newVisitor: () => site.newVisitor() });
}
