import { expect, test } from "vitest";
import { knownMonoFault } from "../../contracts/report/mono-faults.js";

const faultIn = (line: string) => knownMonoFault({ law: "no-crash", difference: [line] });
const unresolved = (type: string, assembly: string) =>
  `500 System.TypeLoadException: Could not resolve type with token 01000002 from typeref (expected class '${type}' in assembly '${assembly}, Version=4.0.0.0')`;

test.each([
  [
    "500 System.MissingMethodException: Method not found: void System.Web.UI.ScriptManager.Newer(int)",
    "ScriptManager.Newer,",
  ],
  [
    "500 System.MissingFieldException: Field not found: int System.Web.HttpContext.Count Due to: no field",
    "HttpContext.Count,",
  ],
  [unresolved("System.Web.UI.Novel", "System.Web.Extensions"), "System.Web.UI.Novel,"],
  [
    "500 System.NotImplementedException: In Mono's System.Web.HttpResponse.AddCacheDependency: The method",
    "AddCacheDependency,",
  ],
  [
    "500 System.NullReferenceException: In Mono's System.Web.UI.WebControls.ChangePassword.ProcessChangePasswordEvent: Object",
    "FailureText",
  ],
])("%s is Mono's", (line, words) => {
  expect(faultIn(line)).toContain(words);
});

test.each([
  "500 System.NotImplementedException: The method or operation is not implemented.",
  "500 System.NullReferenceException: Object reference not set to an instance of an object",
  "500 System.MissingMethodException: Method not found: System.String Shop.Cart.Total(System.Int32)",
  "500 System.MissingMethodException: Method not found: System.Collections.Generic.List`1<int> Shop.Cart.Ids()",
  "500 System.MissingMethodException: Method not found: void System.Web.Optimization.Bundle.Include(string)",
  "500 System.MissingMethodException: Default constructor not found for type System.String",
  unresolved("Shop.Cart", "Shop"),
  "+ MissingMethodException: Method not found: void System.Web.UI.Page.Newer()",
])("%s is the site's", (line) => {
  expect(faultIn(line)).toBeUndefined();
});
