<%@ Application Language="C#" %>
<script runat="server">
  // Mono has no encoding for one folder or page alone, and the form is read before any page runs.
  void Application_BeginRequest() { if (Request.Path.EndsWith("CodePage.aspx")) Request.ContentEncoding = Encoding.GetEncoding(1252); }
</script>
