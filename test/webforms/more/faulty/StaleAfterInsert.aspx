<%@ Page Language="C#" %>
<script runat="server">
  void Page_Load() { count.Text = Store.Rows.Count + " products"; if (!IsPostBack) Bind(); }
  void Bind() { grid.DataSource = Store.Rows; grid.DataBind(); }
  void Add(object sender, EventArgs e) { new Store().Insert(new Product { ProductName = name.Text }); Bind(); }
</script>
<!DOCTYPE html>
<html><head runat="server"><title>StaleAfterInsert</title></head><body><form id="form" runat="server">
<asp:Label ID="count" runat="server" /><asp:GridView ID="grid" runat="server" />
<asp:TextBox ID="name" runat="server" /><asp:Button runat="server" Text="Add" OnClick="Add" />
</form></body></html>
