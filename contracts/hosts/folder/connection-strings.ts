// Finds the servers that a connection string names. Only their names leave this file, and never a password.
import { hostname } from "node:os";

const SERVER_KEY =
  /^(?:datasource|servers?|servername|hosts?|hostname|addr|address|networkaddress|failoverpartner|contactpoints|system|dbq|(?:account|blob|table|queue|file)?endpoint|url|uri)$/;
const NESTED_KEY = /^(?:providerconnectionstring|extendedproperties)$/;
/** A value is in quotes or braces, where a doubled end stands for itself, or else runs to the semicolon. */
const PAIR = /([^=;]+)=\s*(?:"((?:[^"]|"")*)"|'((?:[^']|'')*)'|\{((?:[^}]|\}\})*)\}|([^;]*))/g;
const FILE_PROVIDER = /sqlite|sqlserverce|\bjet\b|\bace\b|vistadb|vfpoledb|microsoft (?:access|excel|text)/i;
const SERVER_PROVIDER = /sqlclient|sqloledb|sqlncli|mysql|npgsql|oracle/i;
const DATABASE_FILE = /\.(?:mdf|mdb|accdb|sdf|db3?|s3db|sqlite3?|vdb\d|fdb|gdb|xlsx?|dbf|xml|csv)$/i;
const LOCAL_PATH = /^(?:\|DataDirectory\||~|\.{0,2}[/\\]|[a-z]:[/\\]|:memory:|file:)/i;
const SCHEME = /^(?:jdbc:)?([a-z][a-z\d+.-]*):\/\//i;
const THIS_MACHINE = /^(?:\.|\(local\)|\(localdb\)|localhost\.?|127(?:\.\d+){3}|0\.0\.0\.0|::1|)$/i;

export function isElsewhere(host: string): boolean {
  const ownName = hostname().toLowerCase();
  return !THIS_MACHINE.test(host) && ![ownName, ownName.split(".")[0]].includes(host.toLowerCase());
}

export function serversIn(connection: string, provider = ""): string[] {
  const text = connection.trim();
  if (SCHEME.test(text)) return hostsIn(text);
  // Redis lists its servers, and then its options, between commas.
  if (/^[\w.[\]:-]+\s*(?:,|$)/.test(text) && !DATABASE_FILE.test(text) && /[:,.]/.test(text)) {
    return hostsIn(text.replace(/,[^,]*=[^]*/, ""));
  }
  const pairs = pairsIn(text);
  const driver = [provider, pairs.get("provider"), pairs.get("driver")].join(" ");
  return [...pairs].flatMap(([key, value]) => {
    if (NESTED_KEY.test(key)) return serversIn(value, driver);
    if (SERVER_KEY.test(key)) return isFile(value, driver) ? sharesIn(value) : hostsIn(value);
    if (key === "attachdbfilename") return sharesIn(value);
    // Where these lead is written down outside the site.
    if (key === "dsn" || key === "filedsn") return [`the ODBC data source ${nameAtStart(value)}`];
    if (key === "accountname" && pairs.has("accountkey") && !value.startsWith("devstoreaccount"))
      return [`${nameAtStart(value)}.core.windows.net`];
    // Firebird writes server:path, or server/port:path.
    return key === "database" ? (/^([\w.-]{2,})(?:\/\d+)?:(?=[/\\a-z])/i.exec(value)?.slice(1) ?? []) : [];
  });
}

export function looksLikeConnectionString(text: string): boolean {
  if (/^(?:jdbc:\w+|mongodb(?:\+srv)?|rediss?|postgres(?:ql)?|mysql|mssql|sqlserver|smtps?):\/\//i.test(text))
    return true;
  const isTelling = (key: string): boolean => SERVER_KEY.test(key) && !/^(?:url|uri|system|address)$/.test(key);
  const keys = [...pairsIn(text).keys()];
  return keys.some((key) => isTelling(key) || NESTED_KEY.test(key) || /^(?:dsn|accountkey)$/.test(key));
}

/** The names in "tcp:db,1433", "db\SQL2008", "one:27017,two", "user/secret@db:1521/orcl" or an Oracle descriptor. */
export function hostsIn(address: string): string[] {
  if (/^\(\s*DESCRIPTION/i.test(address))
    return [...address.matchAll(/\(\s*HOST\s*=\s*([\w.:-]+)/gi)].map(([, host]) => host as string);
  const withoutQuery = address.replace(/\?\w+=[^]*|;[^@]*$/, "");
  const servers = withoutQuery
    .trim()
    .replace(SCHEME, "")
    .replace(/^[^]*@/, "")
    .replace(/^(?:(?:tcp|np|lpc|admin):)?[/\\]*/i, "")
    .replace(/\/[^]*/, "");
  const isPort = (part: string): boolean => /^\d*$/.test(part);
  return servers
    .split(/\s*,\s*/)
    .filter((part) => !isPort(part))
    .map(nameAtStart);
}

function nameAtStart(server: string): string {
  const [, bracketed, bare] = /^(?:\[([\da-f:.]+)\]|([\da-f]*:[\da-f]*:[\da-f:]+$|[^\s:\\;=]*))/i.exec(server) ?? [];
  return bracketed ?? bare ?? "";
}

function pairsIn(text: string): Map<string, string> {
  const pairs = new Map<string, string>();
  for (const [, key = "", double, single, braced, plain = ""] of text.matchAll(PAIR)) {
    const value = double?.replaceAll('""', '"') ?? single?.replaceAll("''", "'") ?? braced ?? plain;
    pairs.set(key.toLowerCase().replace(/\s/g, ""), value.trim());
  }
  return pairs;
}

function isFile(value: string, driver: string): boolean {
  // Oracle's short form begins with two slashes.
  if (/^\/\/\w/.test(value)) return false;
  if (LOCAL_PATH.test(value) || FILE_PROVIDER.test(driver)) return true;
  return DATABASE_FILE.test(value) && !SERVER_PROVIDER.test(driver);
}

/** A file on \\server\share is elsewhere too. */
function sharesIn(path: string): string[] {
  return /^\\\\+([^\\?]+)\\/.exec(path)?.slice(1) ?? [];
}
