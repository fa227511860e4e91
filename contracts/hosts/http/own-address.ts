import { samePage } from "../../page/wire/address.js";
import type { DocumentCache } from "../../page/dom/document-cache.js";
import { NotSentError, ServerError } from "../../page/wire/errors.js";
import type { PageDocument } from "../../page/dom/read-document.js";
import type { Screen } from "../../page/dom/screen.js";
import { postsTo } from "../../page/wire/submission.js";
import type { Transport } from "../../page/wire/transport.js";

/** Where the page's form goes, provided that this is the page itself under some name. */
export async function ownAddress(
  screen: Screen,
  transport: Transport,
  documents: DocumentCache,
): Promise<{ readonly address: string } | { readonly obstacle: string }> {
  const address = postsTo(screen);
  if (address === undefined) return { obstacle: "The form's action is not a valid address." };
  const [action, page] = [new URL(address), new URL(screen.url)];
  if (action.origin !== page.origin)
    return { obstacle: `The form posts to ${action.origin}, which is another origin.` };
  // A folder's default page may have any name.
  const isInFolder = action.pathname.slice(0, action.pathname.lastIndexOf("/") + 1) === page.pathname;
  if (
    samePage(address, screen.url) ||
    isInFolder ||
    (await isRewritten(screen.document, address, transport, documents))
  )
    return { address };
  return { obstacle: `The form posts to another page, ${action.pathname}.` };
}

/** Behind a rewritten address, the form's action is the page's real one, so opening that gives the same form. */
async function isRewritten(
  page: PageDocument,
  address: string,
  transport: Transport,
  documents: DocumentCache,
): Promise<boolean> {
  if (!page.fields.some(({ name }) => name === "__VIEWSTATE")) return false;
  const open = async (): Promise<string[] | undefined> => {
    const { status, body } = await transport.send({ method: "GET", url: address, fields: [] });
    return status === 200 ? identityOf(documents.read(body)) : undefined;
  };
  try {
    const [own, other] = [identityOf(page), await open()];
    if (other?.length !== own.length) return false;
    if (other.join() === own.join()) return true;
    // To put off spammers, a form may give a box a new name each time.
    const again = await open();
    return again?.length === own.length && own.every((name, at) => name === other[at] || other[at] !== again[at]);
  } catch (error) {
    if (error instanceof NotSentError || error instanceof ServerError) return false;
    throw error;
  }
}

/** Since 4.5.2 a hidden field names the page's class. Before that, the names in its form must do. */
function identityOf({ fields, items }: PageDocument): string[] {
  const generator = fields.find(({ name }) => name === "__VIEWSTATEGENERATOR");
  const named = [...fields, ...items.filter((item) => item.kind === "action")];
  return generator ? [String(generator.initial)] : named.map(({ name }) => name);
}
