import { RequestRefusedError } from "./errors.js";

/** A control's name, then the only values it offered; a name alone takes any value. */
export type SavedOffer = string | [name: string, ...values: string[]];

/** Up to this many offers, searching the list costs less than making a map. */
const MAX_UNINDEXED = 64;

/** Event validation: the targets, arguments and choices that one response offered. */
export class Offers {
  readonly #offers = new Map<string, Set<string> | "any">();

  include(saved: readonly SavedOffer[]): void {
    for (const offer of saved) {
      if (typeof offer === "string") this.#offers.set(offer, "any");
      else if (this.#offers.get(offer[0]) !== "any") this.offerOnly(offer[0], offer.slice(1));
    }
  }

  offerOnly(name: string, values: Iterable<string>): void {
    let offered = this.#offers.get(name);
    if (typeof offered !== "object") this.#offers.set(name, (offered = new Set()));
    for (const value of values) offered.add(choiceKey(value));
  }

  /** A control that named no values of its own takes any, as a text box does. */
  offerControl(name: string): void {
    if (!this.#offers.has(name)) this.#offers.set(name, "any");
  }

  save(): SavedOffer[] {
    const saved: SavedOffer[] = [];
    this.#offers.forEach((values, name) => saved.push(values === "any" ? name : [name, ...values]));
    return saved;
  }
}

/** What the previous response offered. A postback asks about few of its offers, so they are left as they were saved. */
export class EarlierOffers {
  readonly saved: readonly SavedOffer[];
  /** A check box list is asked about once for each of its boxes. */
  readonly #choices = new Map<SavedOffer, Set<string>>();
  #byName: Map<string, SavedOffer> | undefined;

  constructor(saved: readonly SavedOffer[]) {
    this.saved = saved;
  }

  has(name: string): boolean {
    return this.#find(name) !== undefined;
  }

  require(name: string, values: readonly string[]): void {
    const offer = this.#find(name);
    if (offer === undefined) throw new RequestRefusedError(`Invalid postback: the page did not offer "${name}".`);
    if (typeof offer === "string") return;
    const offered = this.#choices.get(offer) ?? new Set(offer.slice(1));
    this.#choices.set(offer, offered);
    if (!values.every((value) => offered.has(choiceKey(value))))
      throw new RequestRefusedError(`Invalid postback: "${name}" did not offer the posted argument or choice.`);
  }

  #find(name: string): SavedOffer | undefined {
    if (this.saved.length <= MAX_UNINDEXED) return this.saved.find((offer) => nameOf(offer) === name);
    return (this.#byName ??= new Map(this.saved.map((offer) => [nameOf(offer), offer]))).get(name);
  }
}

function nameOf(offer: SavedOffer): string {
  return typeof offer === "string" ? offer : offer[0];
}

/** A value as a browser posts it back: every line break becomes CRLF. */
export function asPosted(value: string): string {
  return value.includes("\n") || value.includes("\r") ? value.replace(/\r\n?|\n/g, "\r\n") : value;
}

/** Equal for a choice and what a browser posts for it, in which a NUL or half a surrogate pair has become U+FFFD. */
export function choiceKey(value: string): string {
  if (value === "" || /^[ -~]*$/.test(value)) return value;
  return asPosted(value)
    .replace(/\p{Cs}/gu, "\uFFFD")
    .replaceAll("\0", "\uFFFD");
}
