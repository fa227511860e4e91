import { resolveAddress } from "./wire/address.js";
import type { DocumentCache } from "./dom/document-cache.js";
import { locate, type Where } from "./dom/locate.js";
import type { Field } from "./dom/model.js";
import { findField, type PageReader, withReader } from "./dom/reader.js";
import { type Sent, Tab } from "./tab.js";
import type { Transport } from "./wire/transport.js";
import { viewOf } from "./dom/view.js";

/**
 * A browser tab for example tests. It reads only HTML and submits as a browser does. A server error rejects with a
 * `ServerError`.
 */
export interface Client extends PageReader {
  /** Whether the latest request was a partial postback. */
  readonly wasPartial: boolean;
  /** Goes to another address, which may be relative to this one. */
  open(address: string): Promise<void>;
  click(label: string, where?: Where): Promise<void>;
  /** Replaces the text. Like the other inputs, it posts back if the field does so by itself. */
  type(field: string, text: string, where?: Where): Promise<void>;
  /** Takes the labels or values of options. */
  choose(field: string, options: string | readonly string[], where?: Where): Promise<void>;
  tick(field: string, where?: Where): Promise<void>;
  untick(field: string, where?: Where): Promise<void>;
  /** Posts back with no cause. */
  idle(): Promise<void>;
  back(): void;
  refresh(): Promise<void>;
  expireSession(): void;
  newTab(): Promise<Client>;
  newVisitor(): Promise<Client>;
}

export interface Destination {
  readonly url: string;
  readonly documents: DocumentCache;
  newVisitor(): Transport;
}

export async function openClient(
  destination: Destination,
  transport: Transport = destination.newVisitor(),
): Promise<Client> {
  const tab = new Tab(transport, destination.documents);
  let sent = await tab.open(destination.url);
  const note = async (step: Promise<Sent>): Promise<void> => {
    const how = await step;
    if (how !== "nothing") sent = how;
  };
  const find = (wanted: string, where: Where | undefined, what: string, type: string): Field =>
    findField(tab.screen, wanted, where, what, type);
  const editable = (field: Field): Field => {
    if (field.disabled || field.readOnly)
      throw new Error(
        `The ${field.role} "${field.label || field.name}" is ${field.disabled ? "disabled" : "read-only"}.`,
      );
    return field;
  };

  return withReader<Omit<Client, keyof PageReader>>(() => tab.screen, {
    get wasPartial() {
      return sent === "partial";
    },
    open: async (address) => note(tab.open(resolveAddress(address, tab.screen.url))),
    click: async (label, where = {}) =>
      note(tab.click(locate(tab.screen.document, viewOf(tab.screen).actions, "action", label, where))),
    type: async (wanted, text, where) => note(tab.enter(editable(find(wanted, where, "text field", "string")), text)),
    async choose(wanted, options, where) {
      const field = editable(find(wanted, where, "list", "object"));
      return note(tab.enter(field, positionsOf(field, [options].flat())));
    },
    tick: async (wanted, where) => note(tab.enter(editable(find(wanted, where, "tick box", "boolean")), true)),
    untick: async (wanted, where) => note(tab.enter(editable(find(wanted, where, "tick box", "boolean")), false)),
    idle: () => note(tab.idle()),
    back: () => tab.back(),
    refresh: () => note(tab.refresh()),
    expireSession: () => transport.expireSession(),
    newTab: () => openClient(destination, transport),
    newVisitor: () => openClient(destination),
  });
}

function positionsOf(field: Field, wanted: readonly string[]): number[] {
  if (!field.multiple && wanted.length !== 1)
    throw new Error(`The ${field.role} "${field.label || field.name}" takes exactly one choice.`);
  const positions = wanted.map((option) => {
    const byLabel = field.choices.findIndex(({ label, disabled }) => label === option && !disabled);
    const position =
      byLabel >= 0 ? byLabel : field.choices.findIndex(({ value, disabled }) => value === option && !disabled);
    if (position < 0) {
      throw new Error(
        `There is no option "${option}" to choose. There are: ${field.choices.map(({ label }) => `"${label}"`).join(", ") || "none"}.`,
      );
    }
    return position;
  });
  return positions.sort((a, b) => a - b);
}
