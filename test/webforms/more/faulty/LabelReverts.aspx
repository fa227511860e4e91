<%@ Page Language="C#" %>
<script runat="server">
  void Page_Load() { price.Text = "Price: 10"; }
  void Pick(object sender, EventArgs e) { price.Text = "Price: " + size.SelectedValue; }
</script>
<!DOCTYPE html>
<html><head runat="server"><title>LabelReverts</title></head><body><form id="form" runat="server">
<asp:DropDownList ID="size" runat="server" AutoPostBack="true" OnSelectedIndexChanged="Pick">
  <asp:ListItem Value="10">Small</asp:ListItem><asp:ListItem Value="15">Large</asp:ListItem>
</asp:DropDownList><asp:Label ID="price" runat="server" />
</form></body></html>
