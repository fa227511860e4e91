<%@ Page Language="C#" %>
<%@ Import Namespace="System.Linq" %>
<script runat="server">
  void Depot(object sender, EventArgs e) {
    product.Items.Clear();
    product.Items.Add(new ListItem("Choose", ""));
    foreach (var row in Store.Rows.Where(row => row.Distributor == depot.SelectedValue)) product.Items.Add(row.ProductName);
    product.Enabled = product.Items.Count > 1;
    chosen.Text = "";
  }
  void Product(object sender, EventArgs e) { chosen.Text = product.SelectedValue; }
  void All(object sender, EventArgs e) { foreach (ListItem item in extras.Items) item.Selected = all.Checked; }
</script>
<!DOCTYPE html>
<html><head runat="server"><title>Cascade</title></head><body><form id="form" runat="server">
<asp:DropDownList ID="depot" runat="server" AutoPostBack="true" OnSelectedIndexChanged="Depot">
  <asp:ListItem Value="">Choose</asp:ListItem><asp:ListItem>Depot 1</asp:ListItem><asp:ListItem>Depot 2</asp:ListItem>
</asp:DropDownList>
<asp:DropDownList ID="product" runat="server" AutoPostBack="true" Enabled="false" OnSelectedIndexChanged="Product" />
<asp:Label ID="chosen" runat="server" />
<asp:CheckBox ID="all" runat="server" Text="All extras" AutoPostBack="true" OnCheckedChanged="All" />
<asp:CheckBoxList ID="extras" runat="server"><asp:ListItem>Wrap</asp:ListItem><asp:ListItem>Card</asp:ListItem></asp:CheckBoxList>
</form></body></html>
