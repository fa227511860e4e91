<%@ Page Language="C#" %>
<script runat="server">
  static int size = 10;
  void Few(object sender, EventArgs e) { size = 5; }
  void Many(object sender, EventArgs e) { size = 50; }
</script>
<!DOCTYPE html>
<html><head runat="server"><title>StaticPageSize</title></head><body><form id="form" runat="server">
<asp:LinkButton ID="few" runat="server" Text="Short list" OnClick="Few" /> <asp:LinkButton ID="many" runat="server" Text="Long list" OnClick="Many" />
<p>Showing <%= size %> rows</p>
</form></body></html>
