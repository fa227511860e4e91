<%@ Application Language="C#" %>
<script runat="server">
  void Application_Start() {
    System.Web.Routing.RouteTable.Routes.MapPageRoute("product", "products/{name}", "~/home.aspx");
  }

  void Application_Error() {
    if (Request.QueryString["hide"] == null) return;
    Server.ClearError();
    Response.Redirect(Request.QueryString["hide"] == "home" ? "~/" : "~/Oops.htm");
  }
</script>
