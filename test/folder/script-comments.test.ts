import { expect, test } from "vitest";
import { withoutScriptComments } from "../../contracts/hosts/folder/script-comments.js";
import { describeWith } from "../support/installed.js";
import { folderWith, get, serveForTest } from "./support.js";

test.each([
  "<script><!--\nplain();\n//--></script>",
  '<script type = "text/html"><!-- <%= 1 %> --></script>',
  '<script runat="server">\n<!-- <% --></script>',
  '<script>write("<!--" + <%= 1 %>);</script>',
  "<!-- <%= 1 %> -->\xe9\xff",
])("%j is left as it is", (text) => {
  const markup = Buffer.from(text, "latin1");
  expect(withoutScriptComments(markup)).toEqual(markup);
});

describeWith(["Mono"], "a script that is wrapped in a comment", () => {
  test("has its code blocks run, as on .NET Framework", async () => {
    const script = (tag) => `<script${tag}>\r\n  <!--//\r\nsum = <%= 1 + 2 %>;\r\n//--></script>`;
    const tags = ["", ' type = "text/javascript"', " language=JavaScript1.2"];
    const site = await serveForTest(
      folderWith({ "Default.aspx": `<%@ Page Language="C#" %>${tags.map(script).join("")}` }),
    );
    expect((await get(site.url, "/")).text.match(/sum = .*;/g)).toEqual(tags.map(() => "sum = 3;"));
  });
});
