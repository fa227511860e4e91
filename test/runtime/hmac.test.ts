import { createHmac } from "node:crypto";
import { expect, test } from "vitest";
import { Hmac } from "../../controls/core/hmac.js";

const KEYS = ["sixteen letters!", "é".repeat(32), "k".repeat(65), new Uint8Array([0, 255, 54, 92])];
// The short one after the long ones would show anything that they left behind.
const BODIES = ["", "state", "€\ud800😀", "€".repeat(21_840), "€".repeat(21_846), "x".repeat(200_000), "short"];

test.each(KEYS)("a signature is the one that Node makes, with key %#", (key) => {
  const hmac = new Hmac(key);
  for (const body of BODIES)
    expect(hmac.sign("é\n", body)).toBe(createHmac("sha256", key).update("é\n").update(body).digest("base64url"));
});
