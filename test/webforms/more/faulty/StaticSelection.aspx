<%@ Page Language="C#" %>
<script runat="server">
  static int selected;
  void Page_Load() { if (!IsPostBack) { selected = 0; grid.DataSource = Store.Rows; grid.DataBind(); } }
  void Chosen(object sender, EventArgs e) { selected = grid.SelectedIndex; }
  void Show(object sender, EventArgs e) { detail.Text = Store.Rows[selected].ProductName; }
</script>
<!DOCTYPE html>
<html><head runat="server"><title>StaticSelection</title></head><body><form id="form" runat="server">
<asp:GridView ID="grid" runat="server" AutoGenerateSelectButton="true" OnSelectedIndexChanged="Chosen" />
<asp:Button runat="server" Text="Details" OnClick="Show" /><asp:Label ID="detail" runat="server" />
</form></body></html>
