const TRUST =
  "Export the certificate as Base-64 (IIS Express keeps its own under Personal in certlm.msc) and name the file in " +
  "NODE_EXTRA_CA_CERTS, or check the site's http:// address.";
const UNTRUSTED = /^(?:DEPTH_ZERO_SELF_SIGNED_CERT|SELF_SIGNED_CERT_IN_CHAIN|UNABLE_TO_(?:VERIFY_LEAF|GET_ISSUER)\w+)$/;

/** `words` complete a sentence that begins with the server's origin. */
export function describeFailure(error: unknown): { words: string; isUnreachable: boolean } {
  const reason = (error instanceof Error && error.cause instanceof Error ? error.cause : error) as
    NodeJS.ErrnoException | undefined;
  const code = String(reason?.code);
  const message = reason?.message?.trim() || code;
  const words = describeFaultyAnswer(code, message);
  return { words: words ?? `cannot be reached: ${message}.`, isUnreachable: words === undefined };
}

/** Nothing, if the error does not show that a server is there. */
function describeFaultyAnswer(code: string, message: string): string | undefined {
  if (UNTRUSTED.test(code)) return `has a certificate that Node does not trust, whether or not Windows does. ${TRUST}`;
  if (code === "CERT_HAS_EXPIRED")
    return "has a certificate that has expired. Renew it, or check the site's http:// address.";
  if (code === "ERR_TLS_CERT_ALTNAME_INVALID")
    return "has a certificate for another host name. Use that name in the address: for IIS Express it is localhost.";
  if (/wrong.version.number|packet.length.too.long/i.test(`${code} ${message}`))
    return "does not speak https on this port. Begin the address with http://.";
  if (code === "ECONNRESET") return "closed the connection before it had answered.";
  if (/^(?:Z_|ERR__ERROR)/.test(code)) return `sent a reply that cannot be decompressed: ${message}.`;
  return undefined;
}
