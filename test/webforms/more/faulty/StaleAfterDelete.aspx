<%@ Page Language="C#" %>
<script runat="server">
  void Page_Load() { if (!IsPostBack) { list.DataSource = Store.Rows; list.DataBind(); } }
  void Command(object sender, RepeaterCommandEventArgs e) { Store.Rows.RemoveAll(row => row.ProductName == (string)e.CommandArgument); }
</script>
<!DOCTYPE html>
<html><head runat="server"><title>StaleAfterDelete</title></head><body><form id="form" runat="server">
<ul><asp:Repeater ID="list" runat="server" OnItemCommand="Command"><ItemTemplate>
  <li><%# Eval("ProductName") %> <asp:ImageButton runat="server" ImageUrl="images/delete.png" CommandArgument='<%# Eval("ProductName") %>' /></li>
</ItemTemplate></asp:Repeater></ul>
</form></body></html>
