// The methods that a stack trace names, without what changes from one build or machine to the next.

/** "at A.B(...)", which .NET translates, and leaves out in the part of an error page that is shown. */
const FRAME = /^\s*(?:\p{L}{1,12} )?([\p{L}_][^\s().]*\.[^\s()]+) ?\(/u;
/** In script, a handler is named after its element's class, which says nothing of whose it is. */
const FRAMEWORK = /^(?:System|Microsoft|Mono|MS|Sys|jQuery|HTML\w+)\.|\.<anonymous>$/;
/** The compiler names a lambda, an iterator or an async method after the method that it stands in, with a number. */
const GENERATED = /[.+](?:<>c\w*\.)?<+([^<>]+)>.*$/;
/** The file without its folders, and the line, whose word .NET translates. */
const SOURCE = /[\s\\/]([^\s\\/]+\.(?:cs|vb|as[pchma]x|master)):(?:\p{L}+ )?(\d+)/iu;
const MAX_PLACES = 3;

/** Such as "Shop.Cart.Save". */
export function methodIn(frame: string): string | undefined {
  return FRAME.exec(frame)?.[1]
    ?.replace(/`\d+|\[[^\]]*\]/g, "")
    .replace(GENERATED, ".$1")
    .replace(/(?<=\.__\w*?)_*control\d+$/i, "");
}

/** The methods that are not the framework's, the innermost first. */
export function ownMethodsIn(frames: readonly string[]): string[] {
  return frames.flatMap((frame) => methodIn(frame) ?? []).filter((method) => !FRAMEWORK.test(method));
}

/** The first few frames that are not the framework's, such as "at Shop.Cart.Save (Cart.aspx.cs:12)". */
export function ownPlacesIn(frames: readonly string[]): string[] {
  const places = frames.flatMap((frame) => {
    const [, file, line] = SOURCE.exec(frame) ?? [];
    return ownMethodsIn([frame]).map((method) => `at ${method}${file ? ` (${file}:${line})` : ""}`);
  });
  return [...new Set(places)].slice(0, MAX_PLACES);
}
