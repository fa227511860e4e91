<%@ Page Language="C#" %>
<script runat="server">
  // The saying changes every two seconds, which repeating a request does not show.
  string Saying { get { return new[] { "Buy low.", "Sell high.", "Hold on." }[DateTime.Now.Second / 2 % 3]; } }
  void Page_Load() { if (!IsPostBack) symbol.Text = Request["symbol"]; }
  void Look(object sender, EventArgs e) { Response.Redirect("Quotes.aspx?symbol=" + Server.UrlEncode(symbol.Text)); }
</script>
<!DOCTYPE html>
<html><head runat="server"><title>Quotes</title></head><body><form id="form" runat="server">
<blockquote><%= Saying %></blockquote>
<asp:TextBox ID="symbol" runat="server" /><asp:Button runat="server" Text="Look up" OnClick="Look" />
<p>Quote for <%: Request.QueryString["symbol"] ?? "the index" %></p>
</form></body></html>
