import { withoutCookieless } from "../page/wire/address.js";
import { dropNumbers } from "../page/identity/families.js";

const ADDRESS = /(?<=^| against )(?:https?:\/\/[^/?#\s]*|(?=\/))(.*?)(?= against |$)/gi;
/** A step of a route that names a record: a number, a GUID or a token. */
const RECORD = /(?<=\/)(?:\d+|(?=[a-z-]*\d)[\da-f-]{16,}|\[redacted\])(?=\/|$)/g;

/**
 * What a baseline calls a subject. A page is its path and the names of its parameters, so that it is the same on any
 * host, and for any record. A control is its name.
 */
export function baselineName(subject: string): string {
  return subject.replace(ADDRESS, (_, rest: string) => {
    const [, path = "", query = ""] =
      /^([^?#]*)\??([^#]*)/.exec(withoutCookieless(rest.replace("/([redacted])", ""))) ?? [];
    const names = query.split("&").map((pair) => (pair.includes("=") ? pair.split("=")[0] : dropNumbers(pair)));
    const page = decoded(path)
      .toLowerCase()
      .replace(RECORD, "*")
      .replace(/\/(?:default|index)\.aspx$/, "/");
    const parameters = [...new Set(names.map((name = "") => name.toLowerCase()).filter(Boolean))].sort().join("&");
    return (page || "/") + (parameters && `?${parameters}`);
  });
}

function decoded(path: string): string {
  try {
    return decodeURI(path).normalize();
  } catch {
    return path;
  }
}
