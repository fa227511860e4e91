const SCRIPT_SCHEME = /^(?:javascript:|vbscript:|data:(?!image\/(?:png|gif|jpeg|webp|avif)[;,]))/i;

/** The URL, or `undefined` if it is empty or would run script. Pass every `href` and `src` from data through it. */
export function safeUrl(url: string): string | undefined {
  // Browsers skip spaces and control characters when they read a scheme.
  return url === "" || SCRIPT_SCHEME.test(url.replace(/[\p{Cc} ]/gu, "")) ? undefined : url;
}

/** A CSS `url()` for an image, or "" if the URL is refused. */
export function cssUrl(url: string): string {
  const safe = safeUrl(url)?.replace(/[\s"'();{}<>\\*]/g, percentEncode);
  return safe === undefined ? "" : `url(${safe})`;
}

function percentEncode(character: string): string {
  return Buffer.from(character).toString("hex").replace(/../g, "%$&");
}

/** A JavaScript string literal that is safe in a script element, a handler and a `javascript:` URL alike. */
export function scriptString(text: string): string {
  if (text === "" || /^[\w$]*$/.test(text)) return `'${text}'`;
  return `'${text.replace(/[\p{Cc}\\'"<>&%\u2028\u2029]/gu, unicodeEscape)}'`;
}

function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}
