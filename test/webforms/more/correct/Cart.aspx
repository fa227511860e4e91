<%@ Page Language="C#" %>
<%@ Import Namespace="System.Linq" %>
<%@ Import Namespace="System.Collections.Generic" %>
<script runat="server">
  List<string> Cart { get { return (List<string>)(Session["cart"] ?? (Session["cart"] = new List<string>())); } }
  void Page_Load() { if (!IsPostBack) { shelf.DataSource = Store.Rows.Take(3); shelf.DataBind(); } }
  void Page_PreRender() { lines.DataSource = Cart.Select(name => name); lines.DataBind(); count.Text = Cart.Count + " items"; }
  void Put(object sender, RepeaterCommandEventArgs e) { Cart.Add((string)e.CommandArgument); }
  void Take(object sender, RepeaterCommandEventArgs e) { Cart.Remove((string)e.CommandArgument); }
</script>
<!DOCTYPE html>
<html><head runat="server"><title>Cart</title></head><body><form id="form" runat="server">
<asp:Repeater ID="shelf" runat="server" OnItemCommand="Put"><ItemTemplate>
  <p><%# Eval("ProductName") %> <asp:ImageButton ID="imgCart" runat="server" ImageUrl="addtocart.gif" CommandArgument='<%# Eval("ProductName") %>' /></p>
</ItemTemplate></asp:Repeater>
<h2>Your cart: <asp:Label ID="count" runat="server" /></h2>
<ul><asp:Repeater ID="lines" runat="server" OnItemCommand="Take"><ItemTemplate>
  <li><%# Container.DataItem %> <asp:LinkButton runat="server" Text="Remove" CommandArgument="<%# Container.DataItem %>" /></li>
</ItemTemplate></asp:Repeater></ul>
</form></body></html>
