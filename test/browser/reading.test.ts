import { expect, test } from "vitest";
import { readDocument } from "../../contracts/page/dom/read-document.js";
import { screenOf } from "../../contracts/page/dom/screen.js";
import { submissionOf } from "../../contracts/hosts/browser/submissions.js";
import { partsForBrowser } from "../../contracts/page/script/own-script.js";
import { readRequest } from "../../contracts/page/script/requests.js";
import { formOf } from "./mock.js";

const PAGE = "http://127.0.0.1/Shop/Page.aspx?mode=add";
const screenWith = (content: string) => {
  const body = formOf(content).replace('action="Page.aspx"', 'action="Page.aspx?mode=add"');
  return screenOf({ status: 200, url: PAGE, type: "text/html", body }, readDocument(body));
};

test.each([
  `<script>var theForm = document.forms['form']; function __doPostBack(a, b) { if (!theForm.onsubmit || (theForm.onsubmit() != false)) { theForm.__EVENTTARGET.value = a; theForm.submit(); } }</script>`,
  `<script src="/WebResource.axd?d=a&t=1"></script><script>var Page_Validators = new Array(document.getElementById("v"));</script>`,
  `<script>if (typeof(Sys) === 'undefined') throw new Error('Not loaded.'); Sys.WebForms.PageRequestManager._initialize('sm', 'form', [], [], [], 90, '');</script>`,
  `<select name="s" onchange="javascript:setTimeout('__doPostBack(\\'s\\',\\'\\')', 0)"></select>`,
  `<input type="submit" onclick="WebForm_DoPostBackWithOptions(new WebForm_PostBackOptions('b', '', true, '', '', false, false))">`,
  `<script type="application/ld+json">{ "name": "Shop (main)" }</script>`,
])("the client stands in for %s", (content) => {
  expect(partsForBrowser(screenWith(content))).toEqual([]);
});

test.each([
  `<script src="site.js"></script>`,
  `<script>start();</script>`,
  `<script>document.getElementById("box").style.display = "none";</script>`,
  `<script>document.getElementById("box").value = "1";</script>`,
  `<script>Sys.Application.add_init(function() { $create(Acme.Tabs, null, null, null, $get("tabs")); });</script>`,
  `<a href="javascript:toggle('more')">More</a>`,
  `<input type="submit" onclick="return confirm('Sure?')">`,
  `<input type="file" name="picture">`,
  `<button type="button" onclick="for (;;) {}">Spin</button>`,
])("%s takes a browser", (content) => {
  expect(partsForBrowser(screenWith(content))).toHaveLength(1);
});

test.each([
  ["GET", "images/delete.png", "", "reads"],
  ["GET", "Register.aspx", "", "reads"],
  ["GET", "Rows.ashx?page=2", "", "reads"],
  ["POST", "Page.aspx/Rows", "{}", "reads"],
  ["POST", "Posts.asmx/GetPost", '{"id":1}', "reads"],
  ["POST", "Page.aspx?mode=add", "__CALLBACKID=grid&__CALLBACKPARAM=1%7C0&note=delete+me", "reads"],
  ["GET", "Rows.ashx?action=delete&id=2", "", "writes"],
  ["GET", "Page.aspx?delete=2", "", "writes"],
  ["GET", "Vote.ashx?id=2", "", "writes"],
  ["POST", "Page.aspx/SetColour", "{}", "writes"],
  ["POST", "Page.aspx?mode=add", '{"command":"removeRow"}', "writes"],
  ["POST", "Page.aspx?mode=add", "__EVENTTARGET=grid&__EVENTARGUMENT=Delete%242", "writes"],
  ["POST", "Page.aspx?mode=add", "Button1=x", "writes"],
  ["PUT", "api/rows/2", "{}", "writes"],
  ["POST", "Other.aspx", "a=1", "elsewhere"],
  ["GET", "Page.aspx?do=logout", "", "signs out"],
])("%s %s with '%s' %s", (method, address, body, purpose) => {
  const request = {
    type: "XHR",
    url: new URL(address, PAGE).href,
    method,
    headers: {},
    body: body ? Buffer.from(body) : undefined,
  };
  const screen = screenWith('<input type="submit" name="Button1" value="Save">');
  expect(readRequest(submissionOf(request), screen).purpose).toBe(purpose);
});
