import { selectOne } from "css-select";
import { parseDocument } from "htmlparser2";
import { expect, test } from "vitest";
import { serverErrorFrom } from "../../contracts/page/wire/error-page.js";
import { ownMethodsIn, ownPlacesIn } from "../../contracts/page/wire/stack-trace.js";
import { steadyName } from "../../contracts/page/identity/families.js";
import { idsUnder, nameOfPart, partHolding, surroundingsOf } from "../../contracts/page/identity/places.js";

test.each([
  ["ctl00$Main$Orders$ctl03$Price", "Main_Orders_Price"],
  ["_ctl0:Main:Orders:_ctl12:Price", "Main_Orders_Price"],
  ["ctl00_Main_Orders_ctrl3_Price", "Main_Orders_Price"],
  ["Main_Orders_Price_7", "Main_Orders_Price"],
  ["row-0f8fad5b-d9cb-469f-a165-70867728950e", "row"],
  ["order20417", "order"],
  ["Label2", "Label2"],
])("%s is named %s", (name, steady) => expect(steadyName(name)).toBe(steady));

const FORM = (html) => parseDocument(`<html><body><form id="form1">${html}</form></body></html>`);

test.each([
  [
    "a label in a layout table",
    '<table id="layout"><tr><td><span id="total"><b>1</b></span></td></tr></table>',
    undefined,
    "#total",
  ],
  [
    "a cell of a listing",
    '<table id="grid"><tr><td><span id="grid_name_3"><b>1</b></span></td></tr></table>',
    undefined,
    "#grid",
  ],
  [
    "a panel that is gone",
    '<div id="all"><div id="panel"><b id="x">1</b></div></div>',
    '<div id="all"></div>',
    "#panel",
  ],
  ["a control that code adds", '<i id="rule1">Rule 1</i><b id="rule2">Rule 2</b>', '<i id="rule1"></i>', "#rule*"],
  ["one of two panels", '<i id="Panel1">Name</i><b id="Panel2">Address</b>', '<i id="Panel1"></i>', "#Panel2"],
  ["one of two counters", '<i id="count1">Count 1</i><b id="count2">Count 2</b>', undefined, "#count2"],
  ["a control's own text", '<p id="pager"><b>1</b><a id="pager_p2"></a></p>', undefined, "#pager"],
  ["a pager", '<p id="pager"><a id="pager_p1"></a><b id="pager_p2"></b><a id="pager_p3"></a></p>', undefined, "#pager"],
  ["an item without an id", "<div><ul><li>a</li><li><b>1</b></li></ul></div>", undefined, "the end of the page"],
  [
    "a literal",
    '<div id="all"><p><b>1</b></p><a id="list_go_0"></a><input name="ctl00$go"></div>',
    undefined,
    "before #go",
  ],
])("a change in %s", (_, html, other = html, name) => {
  const pages = [FORM(html), FORM(other)];
  const ids = pages.map(idsUnder);
  expect(nameOfPart(partHolding(selectOne("b", pages[0]), ids), ids)).toBe(name);
});

test.each([
  ["in a master page", true, (title) => `<b id="x"></b>${title}<input name="ctl00$Main$go" id="Main_go">`],
  ["in a shared control", true, (title) => `${title}<div>Basket: <b id="cart_x"></b></div>`],
  ["in the content", false, (title) => `${title}<b id="Main_x"></b><input name="ctl00$Main$go" id="Main_go">`],
  ["in content with static ids", false, (title) => `${title}<b id="x"></b><input name="ctl00$Main$go" id="go">`],
  ["on pages without a master", false, (title) => `${title}<b id="x"></b><input name="go" id="go">`],
])("an element %s is the same on two pages: %s", (_, isSame, page) => {
  const [one, other] = ["Orders", "Users"].map((title) => surroundingsOf(selectOne("b", FORM(page(title)))));
  expect(one === other).toBe(isSame);
});

test.each([
  [
    "the closing comment of .NET, in German",
    "<!-- \r\n[FormatException]: No.\r\n   bei System.Int32.Parse(String s)\r\n   bei Shop.Cart.Save(Object s) in c:\\a\\Cart.cs:Zeile 4.\r\n[HttpUnhandledException]: x\r\n   bei Other.Module.Run()\r\n-->",
  ],
  [
    "the closing comment of Mono",
    "<!--\n[System.Web.HttpUnhandledException]: x\n  at Other.Module.Run () [0x1] in <1>:0\n\n[System.FormatException]: No.  at Shop.Cart+<Save>c__AnonStorey3.<>m__0 (System.Object s) [0x1] in <2>:0\n-->",
  ],
  [
    "the trace that .NET shows below the source",
    "<b>Exception Details: </b>System.FormatException: No.<br><pre>Line 4: x\nHelper.Call(a);</pre><b>Stack Trace:</b><pre>\n[FormatException: No.]\n   System.Int32.Parse(String s) +12\n   Shop.Cart.&lt;&gt;c__DisplayClass4_0.&lt;Save&gt;b__1(Object s) in c:\\a\\Cart.cs:4\n</pre>",
  ],
])("the site's own method is read from %s", (_, body) => {
  expect(ownMethodsIn(serverErrorFrom(500, body, { url: "", fields: [] }).frames)).toEqual(["Shop.Cart.Save"]);
});

test.each([
  ["   bei Shop.Cart.Save(Object s) in c:\\my site\\Cart.aspx.cs:Zeile 4.", " (Cart.aspx.cs:4)"],
  ["   Shop.Cart.Save(Object s) in C:\\a\\Cart.ascx.vb:12", " (Cart.ascx.vb:12)"],
  ["  at Shop.Cart.Save (System.Object s) [0x0001a] in App_Code/Cart.cs:489 ", " (Cart.cs:489)"],
  ["  at Shop.Cart.Save (System.Object s) [0x0001a] in <104e65>:0 ", ""],
  ["   Shop.Cart.Save(Object s) +12", ""],
])("the place of a crash is read from %s", (frame, place) => {
  expect(ownPlacesIn(["   at System.Int32.Parse(String s)", frame, frame])).toEqual([`at Shop.Cart.Save${place}`]);
});
