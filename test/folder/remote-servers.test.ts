// No site is started here: the guard is tested by what it reads, and by its refusal.
import { writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import iconv from "iconv-lite";
import { expect, onTestFinished, test, vi } from "vitest";
import { readConfiguration } from "../../contracts/hosts/folder/configuration.js";
import { siteFiles } from "../../contracts/hosts/folder/files.js";
import { serveFolder } from "../../contracts/hosts/folder/index.js";
import { remoteServersIn } from "../../contracts/hosts/folder/remote-servers.js";
import { folderWith, PAGE } from "./support.js";

const linesIn = (folder: string) => remoteServersIn(readConfiguration(siteFiles(folder)));
const config = (sections: string) => `<configuration>${sections}</configuration>`;
const hostsIn = (sections: string) =>
  linesIn(folderWith({ "web.config": config(sections) })).map((line) => line.replace(/.* names /, ""));
const connection = (text: string, provider = "") =>
  `<connectionStrings><add name="Shop" providerName="${provider}"
    connectionString="${text.replaceAll("&", "&amp;").replaceAll('"', "&quot;")}" /></connectionStrings>`;
const setting = (key: string, value: string) => `<appSettings><add key="${key}" value="${value}" /></appSettings>`;

test.each([
  ["Data Source=db.invalid;User ID=sa;Password=hunter2", "db.invalid"],
  ["server = tcp:db.invalid,1433 ; pwd=hunter2", "db.invalid"],
  ["Server=SQL01\\SHOP;Integrated Security=True", "SQL01"],
  ["Network Address=192.0.2.7", "192.0.2.7"],
  ["Server=np:\\\\SQL01\\pipe\\sql\\query", "SQL01"],
  ["Server=.;Failover Partner=mirror.invalid", "mirror.invalid"],
  ["Server=localhost;Server=db.invalid", "db.invalid"],
  ["Server=localhost.invalid", "localhost.invalid"],
  ["Server=127.0.0.1.invalid", "127.0.0.1.invalid"],
  ["Server=[2001:db8::1],1433", "2001:db8::1"],
  ["Password='hunter2;Server=localhost';Server=db.invalid", "db.invalid"],
  ["Host=localhost:5432,pg.invalid:5432;Username=a;Password=hunter2", "pg.invalid"],
  [
    'metadata=res://*/M.csdl;provider=System.Data.SqlClient;provider connection string="data source=ef.invalid;password=hunter2"',
    "ef.invalid",
  ],
  ["Data Source=(DESCRIPTION=(ADDRESS=(PROTOCOL=TCP)(HOST=ora.invalid)(PORT=1521)));Password=hunter2", "ora.invalid"],
  ["Data Source=scott/hunter2@ora.invalid:1521/orcl", "ora.invalid"],
  ["Data Source=//ora.invalid:1521/orcl", "ora.invalid"],
  ["Driver={SQL Server};Server=odbc.invalid;Pwd={hunter2;}}}", "odbc.invalid"],
  ["DSN=Shop;Pwd=hunter2", "the ODBC data source Shop"],
  ["Provider=Microsoft.Jet.OLEDB.4.0;Data Source=\\\\files\\share\\shop.mdb", "files"],
  ["User=SYSDBA;Database=fb.invalid:C:\\shop.fdb", "fb.invalid"],
  ["mongodb://ann:hun@ter2@mongo.invalid:27017/shop?w=1", "mongo.invalid"],
  ["postgres://pg.invalid/shop?password=a@hunter2", "pg.invalid"],
  ["cache.invalid:6380,password=hunter2,ssl=True", "cache.invalid"],
  ["DefaultEndpointsProtocol=https;AccountName=shop;AccountKey=hunter2==", "shop.core.windows.net"],
])("%s names %s", (text, host) => {
  expect(hostsIn(connection(text))).toEqual([host]);
});

test.each([
  "Data Source=.\\SQLEXPRESS;AttachDbFilename=|DataDirectory|\\Shop.mdf",
  "Data Source=(LocalDB)\\MSSQLLocalDB",
  "Server=(local);Database=Shop",
  "Server=tcp:127.0.0.1,1433",
  "Server=LOCALHOST\\SQL2019",
  "Server=::1",
  "Server=np:\\\\.\\pipe\\sql\\query",
  `Server=${hostname()}\\SQLEXPRESS`,
  "Host=/var/run/postgresql",
  'Server=.;Password="x;Server=hunter2"',
  "Data Source=|DataDirectory|\\Shop.sdf",
  "Data Source=shop.db;Version=3",
  "Data Source=:memory:",
  "Provider=Microsoft.ACE.OLEDB.12.0;Data Source=C:\\Data\\Shop.accdb;Extended Properties='Excel 12.0;HDR=YES'",
  "metadata=res://*/M.csdl;provider connection string='data source=.;initial catalog=Shop'",
  "mongodb://localhost:27017",
  "localhost:6379,password=hunter2",
  "UseDevelopmentStorage=true",
  "~/App_Data/Shop.xml",
  "",
])("%j is on this machine", (text) => {
  expect(hostsIn(connection(text))).toEqual([]);
});

test("the provider tells a file from a host", () => {
  expect(hostsIn(connection("Data Source=shop", "System.Data.SQLite"))).toEqual([]);
  expect(hostsIn(connection("Data Source=shop.db", "System.Data.SqlClient"))).toEqual(["shop.db"]);
});

const mail = (method: string) =>
  `<system.net><mailSettings><smtp deliveryMethod="${method}"><network host="far.invalid" password="hunter2" /></smtp></mailSettings></system.net>`;
const session = (attributes: string) => `<system.web><sessionState ${attributes} /></system.web>`;

test.each([
  mail("Network"),
  session('mode="StateServer" stateConnectionString="tcpip=far.invalid:42424"'),
  session('mode="SQLServer" sqlConnectionString="data source=far.invalid"'),
  setting("Db", "Server=far.invalid;Password=hunter2"),
  setting("SmtpServer", "far.invalid"),
  setting("Mail.Host", "far.invalid:587"),
  setting("SMTP", "far.invalid"),
  setting("DatabaseServer", "far.invalid"),
  setting("RedisConnectionString", "far.invalid:6379"),
  `<location path="Admin">${connection("Server=far.invalid")}</location>`,
  '<log4net><appender><connectionString value="Server=far.invalid" /></appender></log4net>',
  '<log4net><appender><smtpHost value="far.invalid" /></appender></log4net>',
  '<elmah><errorMail smtpServer="far.invalid" /></elmah>',
  '<hibernate><property name="connection.connection_string">Server=far.invalid</property></hibernate>',
  '<applicationSettings><Shop><setting name="MailServer"><value>far.invalid</value></setting></Shop></applicationSettings>',
])("%s names a server elsewhere", (sections) => {
  expect(hostsIn(sections)).toEqual(["far.invalid"]);
});

test.each([
  mail("SpecifiedPickupDirectory"),
  session('mode="InProc" stateConnectionString="tcpip=far.invalid:42424"'),
  session('mode="SQLServer" sqlConnectionString="Shop"'),
  setting("SmtpServer", "localhost"),
  setting("UseSmtpServer", "true"),
  setting("SmtpServerPassword", "hunter2"),
  setting("PasswordForSmtpServer", "hunter2"),
  setting("SmtpPassword", "host=hunter2"),
  setting("MailFrom", "shop@far.invalid"),
  setting("HelpUrl", "https://far.invalid/?server=a"),
  setting("ConnectionStringName", "Shop"),
  `<!-- ${connection("Server=far.invalid")} -->`,
])("%s names none", (sections) => {
  expect(hostsIn(sections)).toEqual([]);
});

test("follows includes in any letter case, and reads every web.config but no transform", () => {
  const outer = folderWith({
    "site/Web.Config": config(
      '<connectionStrings configSource="config\\DB.config" /><appSettings file="..\\secrets.config" />',
    ),
    "site/Config/db.config": connection("Server=one.invalid"),
    "secrets.config": setting("SmtpHost", "two.invalid"),
    "site/Admin/WEB.CONFIG": config(`\n\n${mail("Network")}`),
    "site/Web.Release.config": config(connection("Server=unused.invalid")),
  });
  expect(linesIn(join(outer, "site"))).toEqual([
    'Config/db.config, line 1: connectionStrings "Shop" names one.invalid',
    '../secrets.config, line 1: appSettings "SmtpHost" names two.invalid',
    "Admin/WEB.CONFIG, line 3: mailSettings names far.invalid",
  ]);
});

test("an encrypted section may name anything", () => {
  const sections = '<connectionStrings configProtectionProvider="Rsa"><EncryptedData /></connectionStrings>';
  expect(hostsIn(sections)).toEqual(["web.config, line 1: connectionStrings is encrypted, and may name any server"]);
});

test.each([
  ["utf-8", true, "utf-8"],
  ["utf-8", false, "utf-16"],
  ["utf-16le", true, "utf-16"],
  ["utf-16le", false, "utf-8"],
  ["utf-16be", true, "utf-16"],
  ["utf-32le", true, "utf-32"],
  ["windows-1252", false, "windows-1252"],
  ["windows-1252", false, "utf-8"],
  ["gb2312", false, "gb2312"],
])("reads %s (byte-order mark: %s) that is declared as %s", (encoding, addBOM, declared) => {
  const folder = folderWith();
  const text = `<?xml version="1.0" encoding="${declared}"?>\r\n${config(setting("Café", "Server=far.invalid"))}`;
  writeFileSync(join(folder, "web.config"), iconv.encode(text, encoding, { addBOM }));
  expect(linesIn(folder)).toEqual(['web.config, line 2: appSettings "Café" names far.invalid']);
});

test("the refusal comes before anything is started, and has no password", async () => {
  // Without a toolchain, nothing could start even if the guard failed.
  vi.stubEnv("PATH", "");
  vi.stubEnv("SystemRoot", "");
  onTestFinished(() => void vi.unstubAllEnvs());
  const folder = folderWith({ "Page.aspx": PAGE, "Web.config": config(connection("Server=db.invalid;Pwd=hunter2")) });
  await expect(serveFolder(folder, {})).rejects.toMatchObject({
    name: "CannotCheckError",
    message: [
      "The site's configuration names a server on another machine:",
      '  Web.config, line 1: connectionStrings "Shop" names db.invalid',
      "A check could change its data or send mail. Point the site at this machine, or give --allow-remote.",
    ].join("\n"),
  });
});
