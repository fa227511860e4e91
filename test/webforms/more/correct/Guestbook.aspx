<%@ Page Language="C#" %>
<%@ Import Namespace="System.Linq" %>
<%@ Import Namespace="System.Collections.Generic" %>
<script runat="server">
  static readonly List<string> entries = new List<string> { "First!" };
  void Page_Load() {
    flash.Text = (string)Session["flash"];
    Session.Remove("flash");
    if (IsPostBack) return;
    list.DataSource = entries.Skip(entries.Count - 5);
    list.DataBind();
  }
  void Sign(object sender, EventArgs e) {
    if (message.Text.Trim() == "") return;
    entries.Add(message.Text + " (no. " + entries.Count + ")");
    Session["flash"] = "Your entry is in.";
    Response.Redirect(Request.RawUrl);
  }
</script>
<!DOCTYPE html>
<html><head runat="server"><title>Guestbook</title></head><body><form id="form" runat="server">
<asp:Label ID="flash" runat="server" EnableViewState="false" />
<ul><asp:Repeater ID="list" runat="server"><ItemTemplate><li><%# Server.HtmlEncode((string)Container.DataItem) %></li></ItemTemplate></asp:Repeater></ul>
<asp:TextBox ID="message" runat="server" TextMode="MultiLine" />
<asp:Button ID="btnSign" runat="server" Text="Sign the book" OnClick="Sign" />
</form></body></html>
