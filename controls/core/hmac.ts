import { hash } from "node:crypto";

const BLOCK_BYTES = 64;
const DIGEST_BYTES = 32;
/** A longer message gets a buffer of its own, so that one large page does not hold memory for good. */
const ROOM_BYTES = 64 * 1024;
/** The most bytes that one character of a string takes in UTF-8. */
const BYTES_PER_CHARACTER = 3;

/**
 * HMAC-SHA256 as RFC 2104 defines it, with the same result as Node's `createHmac`. That function prepares the key anew
 * for every message, which costs more than hashing a page's state does, and each postback needs four signatures.
 */
export class Hmac {
  /** Each starts with the padded key, and has room after it for what is hashed with that key. */
  readonly #inner = Buffer.alloc(BLOCK_BYTES + ROOM_BYTES);
  readonly #outer = Buffer.alloc(BLOCK_BYTES + DIGEST_BYTES);

  constructor(key: string | Uint8Array) {
    const given = Buffer.from(key);
    const bytes = given.length > BLOCK_BYTES ? hash("sha256", given, "buffer") : given;
    for (let at = 0; at < BLOCK_BYTES; at++) {
      this.#inner[at] = (bytes[at] ?? 0) ^ 0x36;
      this.#outer[at] = (bytes[at] ?? 0) ^ 0x5c;
    }
  }

  /** The signature of `heading` followed by `body`, in base64url. */
  sign(heading: string, body: string): string {
    const fits = (heading.length + body.length) * BYTES_PER_CHARACTER <= ROOM_BYTES;
    const inner = fits ? this.#inner : this.#largerInner(Buffer.byteLength(heading) + Buffer.byteLength(body));
    let end = BLOCK_BYTES + inner.write(heading, BLOCK_BYTES);
    end += inner.write(body, end);
    const innerDigest = hash("sha256", new Uint8Array(inner.buffer, inner.byteOffset, end), "binary");
    this.#outer.write(innerDigest, BLOCK_BYTES, "binary");
    return hash("sha256", this.#outer, "base64url");
  }

  #largerInner(room: number): Buffer {
    const larger = Buffer.alloc(BLOCK_BYTES + room);
    this.#inner.copy(larger, 0, 0, BLOCK_BYTES);
    return larger;
  }
}
