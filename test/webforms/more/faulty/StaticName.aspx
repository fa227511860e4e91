<%@ Page Language="C#" %>
<script runat="server">
  static string customer;
  void Look(object sender, EventArgs e) { customer = name.Text; }
</script>
<!DOCTYPE html>
<html><head runat="server"><title>StaticName</title></head><body><form id="form" runat="server">
<p>Served at <%= DateTime.Now.ToString("HH:mm:ss.fff") %></p>
<asp:TextBox ID="name" runat="server" /><asp:Button runat="server" Text="Look up" OnClick="Look" />
<p>Customer: <%: customer %></p>
</form></body></html>
