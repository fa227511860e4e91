import { createHmac, timingSafeEqual } from "node:crypto";
import { RequestRefusedError } from "./errors.js";
import { deserialize, UnserializableError } from "./serializer.js";

/** The default limit on each hidden state field, in characters. */
export const MAX_STATE_LENGTH: number = 4 * 1024 * 1024;

/** The length of a SHA-256 signature in base64url. */
const SIGNATURE_LENGTH = 43;

/** Turns serialized state into a hidden field's value and back, refusing whatever it did not write itself. */
export class StateSigner {
  readonly #key: string | Uint8Array;
  readonly #maxLength: number;

  constructor(key: string | Uint8Array, maxLength: number = MAX_STATE_LENGTH) {
    this.#key = key;
    this.#maxLength = maxLength;
  }

  /** `context` is signed too, so that a value cannot be moved to another field or page. */
  seal(field: string, context: string, serialized: string): string {
    const payload = Buffer.from(serialized).toString("base64url");
    const length = SIGNATURE_LENGTH + payload.length;
    if (length > this.#maxLength) {
      throw new RangeError(
        `${field} would be ${length} characters, over the limit of ${this.#maxLength}. Save less, or raise maxStateLength.`,
      );
    }
    return this.#sign(field, context, payload) + payload;
  }

  open(field: string, context: string, sealed: string): unknown {
    if (sealed.length > this.#maxLength) {
      throw new RequestRefusedError(
        `${field} is too large: ${sealed.length} characters, over the limit of ${this.#maxLength}.`,
        413,
      );
    }
    if (sealed.length <= SIGNATURE_LENGTH) throw new RequestRefusedError(`${field} is missing or truncated.`);
    const payload = sealed.slice(SIGNATURE_LENGTH);
    const given = Buffer.from(signatureOf(sealed));
    const expected = Buffer.from(this.#sign(field, context, payload));
    if (given.length !== expected.length || !timingSafeEqual(given, expected)) {
      throw new RequestRefusedError(
        `${field} does not match its signature: it was tampered with or truncated, or it belongs to another page or key.`,
      );
    }
    try {
      return deserialize(Buffer.from(payload, "base64url").toString());
    } catch (error) {
      throw new RequestRefusedError(
        `${field} cannot be read: it holds ${error instanceof UnserializableError ? error.message : "malformed data"}.`,
      );
    }
  }

  #sign(field: string, context: string, payload: string): string {
    return createHmac("sha256", this.#key).update(`${field}\n${context}\n`).update(payload).digest("base64url");
  }
}

export function signatureOf(sealed: string): string {
  return sealed.slice(0, SIGNATURE_LENGTH);
}
