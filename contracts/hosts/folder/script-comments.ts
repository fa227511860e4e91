// Old pages wrap their script in <!-- and -->. .NET runs the <%= %> blocks in there, and Mono sends them as text.

export const MARKUP_FILE = /\.(?:aspx|ascx|master)$/i;

const SCRIPT = /(<script\b[^>]*>)(.*?)(?=<\/script)/gis;
const NOT_JAVASCRIPT = /\brunat\s*=|\b(?:type|language)\s*=\s*(?![\s"']*[\w/-]*(?:java|ecma|j)script)/i;

/** To JavaScript, <!-- is a comment to the end of the line, as // is. The bytes are kept, whatever they encode. */
export function withoutScriptComments(markup: Buffer): Buffer {
  const opened = (script: string, tag: string, code: string): string =>
    code.includes("<%") && !NOT_JAVASCRIPT.test(tag) ? tag + code.replace(/^([ \t]*)<!--/gm, "$1//--") : script;
  return Buffer.from(markup.toString("latin1").replace(SCRIPT, opened), "latin1");
}
