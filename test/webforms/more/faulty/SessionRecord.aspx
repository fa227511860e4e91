<%@ Page Language="C#" %>
<script runat="server">
  void Chosen(object sender, EventArgs e) { Session["row"] = grid.SelectedIndex; }
  void Page_Load() { Session["started"] = true; if (!IsPostBack) { grid.DataSource = Store.Rows; grid.DataBind(); } }
  void Show(object sender, EventArgs e) { detail.Text = grid.SelectedIndex < 0 ? "" : Store.Rows[(int)(Session["row"] ?? 0)].ProductName; }
</script>
<!DOCTYPE html>
<html><head runat="server"><title>SessionRecord</title></head><body><form id="form" runat="server">
<asp:GridView ID="grid" runat="server" AutoGenerateSelectButton="true" OnSelectedIndexChanged="Chosen" />
<asp:Button runat="server" Text="Details" OnClick="Show" /><asp:Label ID="detail" runat="server" />
</form></body></html>
