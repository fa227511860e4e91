import { once } from "node:events";
import { createServer } from "node:http";
import { expect, onTestFinished, test } from "vitest";
import { obstaclePage } from "../../contracts/page/wire/build-errors.js";
import { checkPage } from "../../contracts/index.js";

/** The layout of .NET Framework's error pages, from the facts in System.Web/ErrorFormatter.cs. */
const framework = (title: string, sections: string, trace: string) =>
  `<html><head><title>${title}</title></head><body><span><H1>Server Error in '/' Application.</H1>\r\n` +
  `<h2> <i>${title}</i> </h2></span>\r\n${sections}</body></html>\r\n<!-- \r\n${trace}\r\n-->`;
const section = (label: string, text: string) => `<b> ${label}: </b>${text}<br><br>\r\n`;
const place = (file: string) => `<b> Source File: </b> ${file}<b> &nbsp;&nbsp; Line: </b> 12\r\n<br><br>\r\n`;
const mono = (title: string, type: string, message: string, more = "") =>
  `<html><head><title>${title}</title></head><body><h1>${type}</h1><h2 class="exceptionMessage">${message}</h2>` +
  `${more}</body></html>\n<!--\n[${type}]: ${message}\n-->`;
const FORM =
  '<form method="post"><input type="hidden" name="__VIEWSTATE" value="a"><input type="submit" name="go" value="Go"></form>';

async function check(answer: (method: string) => [number, string]) {
  const server = createServer((request, response) => {
    const [status, body] = answer(request.method);
    request.resume().on("end", () => response.writeHead(status, { "content-type": "text/html" }).end(body));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return checkPage(`http://127.0.0.1:${server.address().port}/Page.aspx`, { only: ["no-crash"] });
}

test.each([
  [
    "Compilation error: c:\\site\\Page.aspx(12): CS0103: The name 'x' does not exist",
    framework(
      "Compilation Error",
      section("Compiler Error Message", "CS0103: The name &#39;x&#39; does not exist") + place("c:\\site\\Page.aspx"),
      "",
    ),
  ],
  [
    "Parser error: /Page.aspx(12): Could not load type 'Shop.Page'.",
    framework(
      "Parser Error",
      section("Parser Error Message", "Could not load type 'Shop.Page'.") + place("/Page.aspx"),
      "[HttpParseException]: Could not",
    ),
  ],
  [
    "Configuration error: web.config(12): Unrecognized attribute 'a'.",
    framework(
      "Configuration Error",
      section("Parser Error Message", "Unrecognized attribute 'a'.") + place("web.config"),
      "",
    ),
  ],
  [
    "Parser error: Der Typ konnte nicht geladen werden.",
    framework("Parserfehler", "", "[HttpParseException]: Der Typ konnte nicht geladen werden."),
  ],
  [
    "An assembly is missing or cannot be loaded: Could not load file or assembly 'Acme'.",
    framework("Could not load", "", "[FileNotFoundException]: Could not load file or assembly &#39;Acme&#39;."),
  ],
  [
    "Compilation error: App_Code/A.cs(2): CS0029: Cannot convert",
    mono(
      "Compilation Error",
      "System.Web.Compilation.CompilationException",
      "CS0029: Cannot convert",
      "<p><strong>Error source file: </strong>App_Code/A.cs</p>\n<p><strong>Error lines:</strong> 2</p>",
    ),
  ],
  [
    "Parser error: Cannot find type A",
    mono("Parser Error", "System.Web.Compilation.ParseException", "Cannot find type A"),
  ],
  ["Configuration error: Bad", mono("Error 500", "System.Configuration.ConfigurationErrorsException", "Bad")],
  ["CS1525: Unexpected symbol `<b>&amp;'", obstaclePage("CS1525: Unexpected symbol `<b>&amp;'")],
])("a page cannot be checked: %s", async (message, page) => {
  await expect(check(() => [500, page])).rejects.toMatchObject({ name: "CannotCheckError", message });
});

test.each([
  framework("Compilation Error", "", "[InvalidOperationException]: Compilation Error"),
  framework("Could not find file", "", "[FileNotFoundException]: Could not find file 'rates.xml'."),
  mono("Error 500", "System.Xml.XmlException", "Parser Error in the feed"),
])("the site's own exception on opening is still a crash (%#)", async (page) => {
  expect((await check(() => [500, page])).ok).toBe(false);
});

test("an action that needs a missing assembly is a crash on a server, and no verdict in a hosted folder", async () => {
  const onPost = (page: string) => check((method) => (method === "GET" ? [200, FORM] : [500, page]));
  const missing = framework("Could not load", "", "[FileNotFoundException]: Could not load file or assembly 'Acme'.");
  expect((await onPost(missing)).ok).toBe(false);
  await expect(onPost(obstaclePage("Acme is missing."))).rejects.toThrow("Acme is missing.");
});
