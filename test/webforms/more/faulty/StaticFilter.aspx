<%@ Page Language="C#" %>
<%@ Import Namespace="System.Linq" %>
<script runat="server">
  static string depot = "Depot 1";
  void Page_Load() { if (!IsPostBack) { filter.SelectedValue = depot; Bind(); } }
  void Changed(object sender, EventArgs e) { depot = filter.SelectedValue; Bind(); }
  void Bind() { grid.DataSource = Store.Rows.Where(row => row.Distributor == depot).ToList(); grid.DataBind(); }
</script>
<!DOCTYPE html>
<html><head runat="server"><title>StaticFilter</title></head><body><form id="form" runat="server">
<asp:DropDownList ID="filter" runat="server" AutoPostBack="true" OnSelectedIndexChanged="Changed">
  <asp:ListItem>Depot 1</asp:ListItem><asp:ListItem>Depot 2</asp:ListItem><asp:ListItem>Depot 3</asp:ListItem>
</asp:DropDownList>
<asp:GridView ID="grid" runat="server" />
</form></body></html>
