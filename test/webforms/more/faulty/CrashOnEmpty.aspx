<%@ Page Language="C#" %>
<script runat="server">
  void Total(object sender, EventArgs e) { total.Text = (int.Parse(quantity.Text) * 3).ToString(); }
</script>
<!DOCTYPE html>
<html><head runat="server"><title>CrashOnEmpty</title></head><body><form id="form" runat="server">
<asp:TextBox ID="quantity" runat="server" Text="1" /><asp:Button runat="server" Text="Total" OnClick="Total" /><asp:Label ID="total" runat="server" />
</form></body></html>
