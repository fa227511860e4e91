// A check presses buttons, so it must not run against a shared database, or send mail, unless the user says so.
import type { Configuration } from "./configuration.js";
import { hostsIn, isElsewhere, looksLikeConnectionString, serversIn } from "./connection-strings.js";
import type { XmlElement } from "./xml.js";

interface ServerSetting {
  readonly key: string;
  readonly hosts: readonly string[];
}

const CONNECTION_KEY = /conn(?:ection)?[._ -]?str/i;
const SECRET_KEY = /passw|pwd|secret|token/i;
const MAIL_HOST_KEY = /(?:smtp|mail|pop3?|imap).*(?:host|server|relay|gateway)(?:[._ -]?(?:name|address|ip))?$/i;
const SHORT_MAIL_HOST_KEY = /(?:^|[._:-])(?:smtp|pop3|imap)(?:[._ -]?address)?$/i;
const DATABASE_HOST_KEY = /(?:db|database|sql|redis|mongo)[._: -]?(?:host|server)(?:[._ -]?(?:name|address|ip))?$/i;
const HOST_AND_PORT = /^(?!(?:true|false|yes|no|on|off|none|\d+)$)[\w.:,[\]()\\-]+$/i;

const MAY_NAME_SERVERS = /^(?:connectionStrings|appSettings|sessionState|smtp)$/;

/** A line for each server on another machine, with the file and the key that name it. */
export function remoteServersIn({ webConfigs }: Configuration): string[] {
  return [...new Set(webConfigs.flatMap(({ root }) => root.children.flatMap((child) => linesFor(child, root))))];
}

function linesFor(element: XmlElement, parent: XmlElement): string[] {
  const where = `${element.file}, line ${element.line}`;
  if (element.attributes.configProtectionProvider !== undefined && MAY_NAME_SERVERS.test(element.name))
    return [`${where}: ${element.name} is encrypted, and may name any server`];
  const own = settingsIn(element, parent).flatMap(({ key, hosts }) =>
    hosts.filter(isElsewhere).map((host) => `${where}: ${key} names ${host}`),
  );
  return [...own, ...element.children.flatMap((child) => linesFor(child, element))];
}

function settingsIn(element: XmlElement, parent: XmlElement): ServerSetting[] {
  const { name, attributes } = element;
  if (name === "sessionState") return sessionServers(attributes);
  if (name === "network" && parent.name === "smtp") {
    const isSent = !/^SpecifiedPickupDirectory$/i.test(parent.attributes.deliveryMethod ?? "");
    return isSent ? [{ key: "mailSettings", hosts: hostsIn(attributes.host ?? "") }] : [];
  }
  if (parent.name === "connectionStrings") {
    const hosts = serversIn(attributes.connectionString ?? "", attributes.providerName);
    return [{ key: `connectionStrings "${attributes.name}"`, hosts }];
  }
  // Libraries keep theirs in sections of their own, as an attribute, a key and a value, or an element's text.
  const label = attributes.key ?? attributes.name ?? name;
  const isLeaf = element.children.every((child) => child.name === "value");
  const value = attributes.value ?? (isLeaf ? element.text : "");
  const inAttributes = Object.entries(attributes).filter(([key]) => key !== "value");
  return [
    ...(name === "value" ? [] : [{ key: `${parent.name} "${label}"`, hosts: hostsInSetting(label, value) }]),
    ...inAttributes.map(([key, text]) => ({
      key: `${name} "${key}"`,
      hosts: hostsInSetting(key === "host" ? `${label}.host` : key, text),
    })),
  ];
}

/** Each of the two strings counts only in its own mode. Old templates have both. */
function sessionServers(attributes: Record<string, string>): ServerSetting[] {
  const { mode = "", stateConnectionString = "", sqlConnectionString = "" } = attributes;
  if (/^StateServer$/i.test(mode))
    return [{ key: "sessionState", hosts: hostsIn(stateConnectionString.replace(/^\s*tcpip\s*=/i, "")) }];
  const isInSql = /^SQLServer$/i.test(mode) && sqlConnectionString.includes("=");
  return isInSql ? [{ key: "sessionState", hosts: serversIn(sqlConnectionString) }] : [];
}

function hostsInSetting(key: string, given: string): string[] {
  const value = given.trim();
  // A password can look like a host, and a host is shown.
  if (SECRET_KEY.test(key) && !CONNECTION_KEY.test(key) && !value.includes(";")) return [];
  if (looksLikeConnectionString(value)) return serversIn(value);
  // Without a port or an option, it is the name of an entry in connectionStrings.
  if (CONNECTION_KEY.test(key)) return /[=:]/.test(value) ? serversIn(value) : [];
  const namesHost = [MAIL_HOST_KEY, SHORT_MAIL_HOST_KEY, DATABASE_HOST_KEY].some((pattern) => pattern.test(key));
  return namesHost && HOST_AND_PORT.test(value) ? hostsIn(value) : [];
}
