<%@ Page Language="C#" %>
<script runat="server">
  void Page_Load() { total.Text = (int.Parse(total.Text) + 5).ToString(); }
</script>
<!DOCTYPE html>
<html><head runat="server"><title>CountsPostbacks</title></head><body><form id="form" runat="server">
Total with postage: <asp:Label ID="total" runat="server" Text="20" /><asp:Button runat="server" Text="Recalculate" />
</form></body></html>
